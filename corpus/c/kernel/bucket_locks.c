// expect: verified
/* Each bucket has its own lock, and its nodes come from a cache. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

#define NEIGH_BUCKETS 32

struct neigh {
	struct hlist_node hash;
	u32 addr;
	u8 port;
	struct rcu_head rcu;
};

struct neigh_bucket {
	struct hlist_head chain;
	spinlock_t lock;
};

static struct neigh_bucket buckets[NEIGH_BUCKETS];
struct kmem_cache *neigh_cache;

static inline struct neigh_bucket *bucket_of(u32 addr)
{
	return &buckets[(addr ^ addr >> 16) & (NEIGH_BUCKETS - 1)];
}

static void neigh_free_rcu(struct rcu_head *head)
{
	kmem_cache_free(neigh_cache, container_of(head, struct neigh, rcu));
}

int neigh_port(u32 addr)
{
	struct neigh *n;
	int port = -ENOENT;

	rcu_read_lock_bh();
	hlist_for_each_entry_rcu_bh(n, &bucket_of(addr)->chain, hash)
		if (n->addr == addr)
			port = n->port;
	rcu_read_unlock_bh();
	return port;
}

int neigh_learn(u32 addr, u8 port)
{
	struct neigh_bucket *b = bucket_of(addr);
	struct neigh *n = kmem_cache_alloc(neigh_cache, GFP_KERNEL);
	unsigned long flags;

	if (!n)
		return -ENOMEM;
	n->addr = addr;
	n->port = port;
	spin_lock_irqsave(&b->lock, flags);
	hlist_add_head_rcu(&n->hash, &b->chain);
	spin_unlock_irqrestore(&b->lock, flags);
	return 0;
}

void neigh_port_down(u8 port)
{
	struct hlist_node *tmp;
	struct neigh *n;
	int i;

	for (i = 0; i < ARRAY_SIZE(buckets); i++) {
		spin_lock_irq(&buckets[i].lock);
		hlist_for_each_entry_safe(n, tmp, &buckets[i].chain, hash) {
			if (n->port != port)
				continue;
			hlist_del_init_rcu(&n->hash);
			call_rcu(&n->rcu, neigh_free_rcu);
		}
		spin_unlock_irq(&buckets[i].lock);
	}
}
