// expect: unsupported
// reason: kept
/* The timer keeps a pointer to the node, and may fire after it has been freed. */
#include <linux/jiffies.h>
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/timer.h>

struct lease {
	bool stale;
	struct timer_list timer;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(leases);
static DEFINE_SPINLOCK(leases_lock);

static void lease_timeout(struct timer_list *t)
{
	struct lease *l = container_of(t, struct lease, timer);

	l->stale = true;
}

void lease_start(void)
{
	struct lease *l = kzalloc(sizeof(*l), GFP_KERNEL);

	if (!l)
		return;
	timer_setup(&l->timer, lease_timeout, 0);
	mod_timer(&l->timer, jiffies + HZ);
	spin_lock_bh(&leases_lock);
	list_add_rcu(&l->list, &leases);
	spin_unlock_bh(&leases_lock);
}

void lease_stop_all(void)
{
	struct lease *l, *n;

	spin_lock_bh(&leases_lock);
	list_for_each_entry_safe(l, n, &leases, list) {
		list_del_rcu(&l->list);
		kfree_rcu(l, rcu);
	}
	spin_unlock_bh(&leases_lock);
}
