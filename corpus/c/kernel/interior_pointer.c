/* A pointer into a node dies with the section, as the node's own does. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct counters {
	u64 rx, tx;
};

struct port_state {
	int up;
	struct counters totals;
	struct rcu_head rcu;
};

static struct port_state __rcu *state;

u64 port_traffic(void)
{
	const struct counters *c = NULL;
	struct port_state *s;

	rcu_read_lock();
	s = rcu_dereference(state);
	if (s)
		c = &s->totals;
	rcu_read_unlock();
	return c ? c->rx + c->tx : 0; // error: use-after-free
}

void port_reset(void)
{
	struct port_state *s = kzalloc(sizeof(*s), GFP_KERNEL);

	s = unrcu_pointer(xchg(&state, RCU_INITIALIZER(s)));
	if (s)
		kfree_rcu(s, rcu);
}
