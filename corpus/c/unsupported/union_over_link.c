// expect: unsupported
// reason: union
/* A store to the integer overwrites the link. */
#include <linux/rcupdate.h>
#include <linux/spinlock.h>

struct cell {
	union {
		struct cell __rcu *next;
		unsigned long poison;
	};
	struct rcu_head rcu;
};

static struct cell __rcu *cells;
static DEFINE_SPINLOCK(cells_lock);

void cell_pop(void)
{
	struct cell *c;

	spin_lock(&cells_lock);
	c = rcu_dereference_protected(cells, 1);
	if (c) {
		rcu_assign_pointer(cells, rcu_dereference_protected(c->next, 1));
		c->poison = 0xdead;
		kfree_rcu(c, rcu);
	}
	spin_unlock(&cells_lock);
}
