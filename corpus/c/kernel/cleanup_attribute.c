/* The cleanup function frees the node even after it has been published. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct banner {
	int width;
};

static struct banner __rcu *banner;

static void banner_drop(struct banner **b)
{
	kfree(*b); // error: use-after-free
}

int banner_set(int width)
{
	struct banner *b __attribute__((cleanup(banner_drop))) = kmalloc(sizeof(*b), GFP_KERNEL);
	struct banner *old;

	if (!b)
		return -ENOMEM;
	b->width = width;
	old = unrcu_pointer(xchg(&banner, RCU_INITIALIZER(b)));
	synchronize_rcu();
	kfree(old);
	return 0;
}
