/* The reference is dropped one line too soon. */
#include <linux/rcupdate.h>
#include <linux/refcount.h>
#include <linux/slab.h>

struct cred_set {
	refcount_t usage;
	u32 uid;
	struct rcu_head rcu;
};

static struct cred_set __rcu *creds;

static void cred_set_put(struct cred_set *c)
{
	if (refcount_dec_and_test(&c->usage))
		kfree_rcu(c, rcu);
}

u32 cred_set_uid(void)
{
	struct cred_set *c;

	rcu_read_lock();
	c = rcu_dereference(creds);
	if (c && !refcount_inc_not_zero(&c->usage))
		c = NULL;
	rcu_read_unlock();
	if (!c)
		return 0;
	cred_set_put(c);
	return c->uid; // error: use-after-free
}

void cred_set_revoke(void)
{
	struct cred_set *c = unrcu_pointer(xchg(&creds, NULL));

	if (c)
		cred_set_put(c);
}
