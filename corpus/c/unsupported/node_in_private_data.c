// expect: unsupported
// reason: kept
/* A pointer with no count is kept in untracked memory, and used later. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct layout {
	int columns;
	struct rcu_head rcu;
};

struct viewer {
	unsigned long cookie;
};

static struct layout __rcu *layout;

void viewer_open(struct viewer *v)
{
	rcu_read_lock();
	v->cookie = (unsigned long)rcu_dereference(layout);
	rcu_read_unlock();
}

int viewer_columns(struct viewer *v)
{
	return v->cookie ? ((struct layout *)v->cookie)->columns : 80;
}

void layout_reset(void)
{
	struct layout *l = unrcu_pointer(xchg(&layout, NULL));

	if (l)
		kfree_rcu(l, rcu);
}
