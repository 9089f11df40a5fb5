/* The section ends when the helper returns, and its caller goes on using the node. */
#include <linux/cleanup.h>
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct clock {
	int id;
	unsigned long hz;
	struct list_head node;
	struct rcu_head rcu;
};

static LIST_HEAD(clocks);
static DEFINE_SPINLOCK(clocks_lock);

static struct clock *clock_find(int id)
{
	struct clock *c;

	guard(rcu)();
	list_for_each_entry_rcu(c, &clocks, node)
		if (c->id == id)
			return c;
	return NULL;
}

unsigned long clock_rate(int id)
{
	struct clock *c = clock_find(id);

	return c ? c->hz : 0; // error: use-after-free
}

void clock_remove_all(void)
{
	struct clock *c, *n;

	guard(spinlock)(&clocks_lock);
	list_for_each_entry_safe(c, n, &clocks, node) {
		list_del_rcu(&c->node);
		kfree_rcu(c, rcu);
	}
}
