/* A mutex is no read section, so the node may be gone before the walk steps off it. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct grant {
	int owner;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(grants);
static DEFINE_MUTEX(grants_mutex);

void grant_revoke(int owner)
{
	struct grant *g;

	mutex_lock(&grants_mutex);
	list_for_each_entry(g, &grants, list) { // error: use-after-free
		if (g->owner == owner) {
			list_del_rcu(&g->list);
			kfree_rcu(g, rcu);
		}
	}
	mutex_unlock(&grants_mutex);
}
