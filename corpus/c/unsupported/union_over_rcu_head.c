// expect: unsupported
// reason: union
/* Queuing the callback overwrites a field that readers still use. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct stamp {
	union {
		u64 nanoseconds;
		struct rcu_head rcu;
	};
};

static struct stamp __rcu *stamp;

u64 stamp_read(void)
{
	struct stamp *s;
	u64 ns;

	rcu_read_lock();
	s = rcu_dereference(stamp);
	ns = s ? s->nanoseconds : 0;
	rcu_read_unlock();
	return ns;
}

void stamp_clear(void)
{
	struct stamp *s = unrcu_pointer(xchg(&stamp, NULL));

	if (s)
		kfree_rcu(s, rcu);
}
