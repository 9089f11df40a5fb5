// expect: unsupported
// reason: raw-store
/* A store to `next` outside the list primitives leaves a `prev` pointing at the freed node. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct chunk {
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(chunks);
static DEFINE_SPINLOCK(chunks_lock);

void chunk_skip_first(void)
{
	struct chunk *c;

	spin_lock(&chunks_lock);
	c = list_first_or_null_rcu(&chunks, struct chunk, list);
	if (c) {
		rcu_assign_pointer(chunks.next, c->list.next);
		kfree_rcu(c, rcu);
	}
	spin_unlock(&chunks_lock);
}
