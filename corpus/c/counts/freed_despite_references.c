/* A grace period waits for readers, not for those who hold a reference. */
#include <linux/rcupdate.h>
#include <linux/refcount.h>
#include <linux/slab.h>

struct backend {
	refcount_t refs;
	int weight;
	struct rcu_head rcu;
};

static struct backend __rcu *backend;

int backend_weight(void)
{
	struct backend *b;
	int weight;

	rcu_read_lock();
	b = rcu_dereference(backend);
	if (!b || !refcount_inc_not_zero(&b->refs)) {
		rcu_read_unlock();
		return 0;
	}
	rcu_read_unlock();
	weight = b->weight;
	if (refcount_dec_and_test(&b->refs))
		kfree_rcu(b, rcu);
	return weight;
}

void backend_remove(void)
{
	struct backend *b = unrcu_pointer(xchg(&backend, NULL));

	synchronize_rcu();
	kfree(b); // error: count
}
