// expect: unsupported
// reason: container
/* The nodes are in a resizable hash table. */
#include <linux/rhashtable.h>
#include <linux/slab.h>

struct station {
	u32 addr;
	struct rhash_head node;
	struct rcu_head rcu;
};

static const struct rhashtable_params station_params = {
	.key_len = sizeof(u32),
	.key_offset = offsetof(struct station, addr),
	.head_offset = offsetof(struct station, node),
};

void station_forget(struct rhashtable *stations, u32 addr)
{
	struct station *sta;

	rcu_read_lock();
	sta = rhashtable_lookup(stations, &addr, station_params);
	if (sta && !rhashtable_remove_fast(stations, &sta->node, station_params))
		kfree_rcu(sta, rcu);
	rcu_read_unlock();
}
