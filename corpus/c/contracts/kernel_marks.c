// expect: verified
// args: --strict
/* The kernel's own marks are contracts. */
#include <linux/lockdep.h>
#include <linux/rculist.h>
#include <linux/rtnetlink.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct filter {
	u16 proto;
	struct list_head list;
	struct rcu_head rcu;
};

struct offload {
	u32 features;
	struct rcu_head rcu;
};

struct nic {
	spinlock_t lock;
	struct list_head filters;
	struct offload __rcu *offload;
};

int nic_add_filter(struct nic *nic, u16 proto)
	__must_hold(&nic->lock)
{
	struct filter *f = kmalloc(sizeof(*f), GFP_ATOMIC);

	if (!f)
		return -ENOMEM;
	f->proto = proto;
	list_add_rcu(&f->list, &nic->filters);
	return 0;
}

void nic_clear_filters(struct nic *nic)
{
	struct filter *f, *n;

	lockdep_assert_held(&nic->lock);
	list_for_each_entry_safe(f, n, &nic->filters, list) {
		list_del_rcu(&f->list);
		kfree_rcu(f, rcu);
	}
}

void nic_stop_offload(struct nic *nic)
{
	struct offload *o;

	ASSERT_RTNL();
	o = rtnl_dereference(nic->offload);
	RCU_INIT_POINTER(nic->offload, NULL);
	if (o)
		kfree_rcu(o, rcu);
}
