/* A node must be valid while an external function borrows it. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct identity {
	char name[16];
	struct rcu_head rcu;
};

static struct identity __rcu *identity;

/* vcgen: borrows id */
void audit_identity(const struct identity *id);

void identity_audit(void)
{
	struct identity *id;

	rcu_read_lock();
	id = rcu_dereference(identity);
	rcu_read_unlock();
	if (id)
		audit_identity(id); // error: use-after-free
}

void identity_forget(void)
{
	struct identity *id = unrcu_pointer(xchg(&identity, NULL));

	if (id)
		kfree_rcu(id, rcu);
}
