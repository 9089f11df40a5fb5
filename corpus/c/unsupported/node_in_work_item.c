// expect: unsupported
// reason: kept
/* A reader queues work on a node, which outlives its section. */
#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

struct stats {
	u64 flushed;
	struct work_struct flush;
	struct rcu_head rcu;
};

static struct stats __rcu *stats;

static void stats_flush(struct work_struct *work)
{
	container_of(work, struct stats, flush)->flushed++;
}

void stats_kick(void)
{
	struct stats *s;

	rcu_read_lock();
	s = rcu_dereference(stats);
	if (s)
		schedule_work(&s->flush);
	rcu_read_unlock();
}

void stats_restart(void)
{
	struct stats *s = kzalloc(sizeof(*s), GFP_KERNEL);

	if (!s)
		return;
	INIT_WORK(&s->flush, stats_flush);
	s = unrcu_pointer(xchg(&stats, RCU_INITIALIZER(s)));
	if (s)
		kfree_rcu(s, rcu);
}
