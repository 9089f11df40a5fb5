/* A function that sleeps cannot have been called in a read section. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct geometry {
	size_t sector;
	struct rcu_head rcu;
};

static struct geometry __rcu *geometry;

void *sector_buffer(void)
{
	struct geometry *g = rcu_dereference(geometry);
	size_t size = g ? g->sector : 512; // error: section

	return kmalloc(size, GFP_KERNEL);
}

void geometry_forget(void)
{
	struct geometry *g = unrcu_pointer(xchg(&geometry, NULL));

	if (g)
		kfree_rcu(g, rcu);
}
