/* One case falls into the next, and the node is retired twice. */
#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct trace_buf {
	size_t used;
	struct rcu_head rcu;
};

static struct trace_buf __rcu *trace_buf;
static DEFINE_SPINLOCK(trace_lock);

void trace_stop(int how)
{
	struct trace_buf *buf;

	spin_lock(&trace_lock);
	buf = rcu_replace_pointer(trace_buf, NULL, true);
	spin_unlock(&trace_lock);
	if (!buf)
		return;

	switch (how) {
	case 0:
		kfree_rcu(buf, rcu);
	default:
		synchronize_rcu();
		kfree(buf); // error: double-free
	}
}
