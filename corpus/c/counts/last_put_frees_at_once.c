/* A reader may be about to try the count of a node that the last put frees. */
#include <linux/rculist.h>
#include <linux/refcount.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct label_map {
	u32 doi;
	refcount_t refs;
	struct list_head list;
};

static LIST_HEAD(maps);
static DEFINE_SPINLOCK(maps_lock);

/* vcgen: returns counted */
struct label_map *label_map_get(u32 doi)
{
	struct label_map *m, *found = NULL;

	rcu_read_lock();
	list_for_each_entry_rcu(m, &maps, list) {
		if (m->doi == doi && refcount_inc_not_zero(&m->refs)) {
			found = m;
			break;
		}
	}
	rcu_read_unlock();
	return found;
}

/* vcgen: puts m */
void label_map_put(struct label_map *m)
{
	if (refcount_dec_and_lock(&m->refs, &maps_lock)) {
		list_del_rcu(&m->list);
		spin_unlock(&maps_lock);
		kfree(m); // error: early-free
	}
}
