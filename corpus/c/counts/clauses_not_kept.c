/* One function drops a reference that it only pins, and another keeps one that it should put. */
#include <linux/rcupdate.h>
#include <linux/refcount.h>
#include <linux/slab.h>

struct ticket {
	refcount_t refs;
	bool revoked;
	struct rcu_head rcu;
};

static struct ticket __rcu *ticket;

/* vcgen: pins t */
bool ticket_valid(struct ticket *t)
{
	if (!t->revoked)
		return true;
	if (refcount_dec_and_test(&t->refs)) // error: count
		kfree_rcu(t, rcu);
	return false;
}

/* vcgen: puts t */
void ticket_done(struct ticket *t)
{
	if (t->revoked)
		return; // error: count
	if (refcount_dec_and_test(&t->refs))
		kfree_rcu(t, rcu);
}

void ticket_withdraw(void)
{
	struct ticket *t = unrcu_pointer(xchg(&ticket, NULL));

	if (t && refcount_dec_and_test(&t->refs))
		kfree_rcu(t, rcu);
}

bool ticket_issued(void)
{
	return rcu_access_pointer(ticket);
}
