// expect: unsupported
// reason: nulls
/* The end of an hlist_nulls chain carries a value. */
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/rculist_nulls.h>
#include <linux/spinlock.h>

struct tuple {
	u32 hash;
	struct hlist_nulls_node node;
	struct rcu_head rcu;
};

static struct hlist_nulls_head chain;
static DEFINE_SPINLOCK(chain_lock);

void tuple_delete(u32 hash)
{
	struct hlist_nulls_node *pos;
	struct tuple *t;

	spin_lock(&chain_lock);
	hlist_nulls_for_each_entry_rcu(t, pos, &chain, node) {
		if (t->hash == hash) {
			hlist_nulls_del_rcu(&t->node);
			kfree_rcu(t, rcu);
			break;
		}
	}
	spin_unlock(&chain_lock);
}
