// expect: verified
/* Each bridge has a list and a lock of its own. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct vlan {
	u16 vid;
	struct list_head list;
	struct rcu_head rcu;
};

struct bridge {
	int ifindex;
	spinlock_t lock;
	struct list_head vlans;
};

bool bridge_has_vlan(const struct bridge *br, u16 vid)
{
	const struct vlan *v;
	bool found = false;

	rcu_read_lock();
	list_for_each_entry_rcu(v, &br->vlans, list) {
		found = v->vid == vid;
		if (found)
			break;
	}
	rcu_read_unlock();
	return found;
}

int bridge_add_vlan(struct bridge *br, u16 vid)
{
	struct vlan *v = kzalloc(sizeof(*v), GFP_KERNEL);

	if (!v)
		return -ENOMEM;
	v->vid = vid;
	INIT_LIST_HEAD(&v->list);
	spin_lock_bh(&br->lock);
	list_add_tail_rcu(&v->list, &br->vlans);
	spin_unlock_bh(&br->lock);
	return 0;
}

void bridge_flush_vlans(struct bridge *br)
{
	spin_lock_bh(&br->lock);
	while (!list_empty(&br->vlans)) {
		struct vlan *v = list_entry(br->vlans.next, struct vlan, list);

		list_del_rcu(&v->list);
		kfree_rcu(v, rcu);
	}
	spin_unlock_bh(&br->lock);
}
