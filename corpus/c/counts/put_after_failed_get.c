/* The put runs whether or not the get succeeded. */
#include <linux/atomic.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct dest {
	atomic_t refcnt;
	int mtu;
	struct rcu_head rcu;
};

static struct dest __rcu *cached_dest;

int dest_mtu(void)
{
	struct dest *d;
	int mtu = 0;

	rcu_read_lock();
	d = rcu_dereference(cached_dest);
	if (d) {
		if (atomic_inc_not_zero(&d->refcnt))
			mtu = d->mtu;
		if (atomic_dec_and_test(&d->refcnt)) // error: count
			kfree_rcu(d, rcu);
	}
	rcu_read_unlock();
	return mtu;
}

void dest_invalidate(void)
{
	struct dest *d = unrcu_pointer(xchg(&cached_dest, NULL));

	if (d && atomic_dec_and_test(&d->refcnt))
		kfree_rcu(d, rcu);
}
