/* Two threads can find the same node as readers, and then both delete it. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct binding {
	u16 port;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(bindings);
static DEFINE_SPINLOCK(bindings_lock);

void unbind(u16 port)
{
	struct binding *b;

	rcu_read_lock();
	list_for_each_entry_rcu(b, &bindings, list) {
		if (b->port != port)
			continue;
		spin_lock(&bindings_lock);
		list_del_rcu(&b->list); // error: section
		spin_unlock(&bindings_lock);
		kfree_rcu(b, rcu);
		break;
	}
	rcu_read_unlock();
}
