/* list_del poisons the link that a reader is about to follow. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct listener {
	int port;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(listeners);
static DEFINE_MUTEX(listeners_mutex);

bool port_in_use(int port)
{
	struct listener *l;
	bool used = false;

	rcu_read_lock();
	list_for_each_entry_rcu(l, &listeners, list)
		used |= l->port == port;
	rcu_read_unlock();
	return used;
}

void listener_close(int port)
{
	struct listener *l, *tmp;

	mutex_lock(&listeners_mutex);
	list_for_each_entry_safe(l, tmp, &listeners, list) {
		if (l->port == port) {
			list_del(&l->list); // error: shape
			kfree_rcu(l, rcu);
		}
	}
	mutex_unlock(&listeners_mutex);
}
