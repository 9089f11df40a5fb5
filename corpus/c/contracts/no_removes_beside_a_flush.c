/* A flush may have removed the caller's node already, so `removes` is not inferred. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct alarm {
	u64 at;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(alarms);
static DEFINE_SPINLOCK(alarms_lock);

void alarm_cancel(struct alarm *a)
{
	spin_lock(&alarms_lock);
	list_del_rcu(&a->list); // error: double-free
	spin_unlock(&alarms_lock);
	kfree_rcu(a, rcu);
}

void alarm_expire(u64 now)
{
	struct alarm *a, *n;

	spin_lock(&alarms_lock);
	list_for_each_entry_safe(a, n, &alarms, list) {
		if (a->at <= now) {
			list_del_rcu(&a->list);
			kfree_rcu(a, rcu);
		}
	}
	spin_unlock(&alarms_lock);
}
