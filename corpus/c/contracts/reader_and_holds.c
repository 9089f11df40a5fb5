// expect: verified
// args: --strict
/* Callers bring the section or the lock, and a lookup's result lives as long as their section. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct label {
	u32 id;
	u32 level;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(labels);
DEFINE_MUTEX(label_mutex);

/* vcgen: reader, returns seen */
struct label *label_find(u32 id)
{
	struct label *l;

	list_for_each_entry_rcu(l, &labels, list)
		if (l->id == id)
			return l;
	return NULL;
}

/* vcgen: holds label_mutex */
void label_prune(u32 level)
{
	struct label *l, *n;

	list_for_each_entry_safe(l, n, &labels, list) {
		if (l->level < level) {
			list_del_rcu(&l->list);
			kfree_rcu(l, rcu);
		}
	}
}
