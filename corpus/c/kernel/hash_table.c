// expect: verified
/* hashtable.h, with a flush that walks every bucket. */
#include <linux/hashtable.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct flow {
	u32 id;
	unsigned long packets;
	struct hlist_node hnode;
	struct rcu_head rcu;
};

static DEFINE_HASHTABLE(flows, 6);
static DEFINE_SPINLOCK(flows_lock);

static struct flow *flow_find(u32 id)
{
	struct flow *f;

	hash_for_each_possible_rcu(flows, f, hnode, id)
		if (f->id == id)
			return f;
	return NULL;
}

int flow_account(u32 id)
{
	struct flow *f;
	int err = 0;

	rcu_read_lock();
	f = flow_find(id);
	if (likely(f))
		goto count;

	spin_lock_bh(&flows_lock);
	f = flow_find(id);
	if (!f) {
		f = kzalloc(sizeof(*f), GFP_ATOMIC);
		if (f) {
			f->id = id;
			hash_add_rcu(flows, &f->hnode, id);
		}
	}
	spin_unlock_bh(&flows_lock);
	if (!f) {
		err = -ENOMEM;
		goto out;
	}
count:
	WRITE_ONCE(f->packets, f->packets + 1);
out:
	rcu_read_unlock();
	return err;
}
EXPORT_SYMBOL_GPL(flow_account);

void flow_flush(void)
{
	struct hlist_node *tmp;
	struct flow *f;
	int bkt;

	spin_lock_bh(&flows_lock);
	hash_for_each_safe(flows, bkt, tmp, f, hnode) {
		hash_del_rcu(&f->hnode);
		kfree_rcu(f, rcu);
	}
	spin_unlock_bh(&flows_lock);
}
EXPORT_SYMBOL_GPL(flow_flush);

MODULE_LICENSE("GPL");
