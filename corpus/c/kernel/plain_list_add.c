/* list_add publishes with a plain store. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct probe {
	unsigned long addr;
	struct list_head list;
};

static LIST_HEAD(probes);
static DEFINE_SPINLOCK(probes_lock);

bool probed(unsigned long addr)
{
	struct probe *p;
	bool hit = false;

	rcu_read_lock_sched();
	list_for_each_entry_rcu(p, &probes, list)
		hit = hit || p->addr == addr;
	rcu_read_unlock_sched();
	return hit;
}

int probe_arm(unsigned long addr)
{
	struct probe *p = kmalloc(sizeof(*p), GFP_KERNEL);

	if (!p)
		return -ENOMEM;
	p->addr = addr;
	spin_lock(&probes_lock);
	list_add(&p->list, &probes); // error: ordering
	spin_unlock(&probes_lock);
	return 0;
}
