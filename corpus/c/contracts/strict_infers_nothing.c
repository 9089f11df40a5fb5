// args: --strict
/* Without --strict, `reader` would be inferred. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct mtu_hint {
	int bytes;
	struct rcu_head rcu;
};

static struct mtu_hint __rcu *mtu_hint;

int mtu_get(void)
{
	struct mtu_hint *h = rcu_dereference(mtu_hint);

	return h ? h->bytes : 1500; // error: section
}

void mtu_reset(void)
{
	struct mtu_hint *h = unrcu_pointer(xchg(&mtu_hint, NULL));

	if (h)
		kfree_rcu(h, rcu);
}
