// expect: verified
// args: --strict
/* Teardown with no lock: at once when nobody else is left, and deferred when readers may be. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct extent {
	u64 block;
	struct list_head list;
	struct rcu_head rcu;
};

struct extent_map {
	spinlock_t lock;
	struct list_head extents;
};

int extent_add(struct extent_map *map, u64 block)
{
	struct extent *e = kmalloc(sizeof(*e), GFP_NOFS);

	if (!e)
		return -ENOMEM;
	e->block = block;
	spin_lock(&map->lock);
	list_add_rcu(&e->list, &map->extents);
	spin_unlock(&map->lock);
	return 0;
}

/* vcgen: alone */
void extent_map_abort(struct extent_map *map)
{
	struct extent *e, *n;

	list_for_each_entry_safe(e, n, &map->extents, list) {
		list_del(&e->list);
		kfree(e);
	}
}

/* vcgen: last */
void extent_map_close(struct extent_map *map)
{
	struct extent *e, *n;

	list_for_each_entry_safe(e, n, &map->extents, list) {
		list_del_rcu(&e->list);
		kfree_rcu(e, rcu);
	}
}
