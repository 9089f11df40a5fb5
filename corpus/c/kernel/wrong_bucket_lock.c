/* The index changes between the lock and the update. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct slot_entry {
	struct hlist_node node;
	u32 key;
};

static struct {
	spinlock_t lock;
	struct hlist_head head;
	unsigned int len;
} slots[16];

void slot_insert(u32 key)
{
	struct slot_entry *e = kzalloc(sizeof(*e), GFP_KERNEL);
	unsigned int i = key % 16;
	spinlock_t *lock = &slots[i].lock;

	if (!e)
		return;
	e->key = key;
	spin_lock(lock);
	if (slots[i].len > 8)
		i = (i + 1) % 16;
	hlist_add_head_rcu(&e->node, &slots[i].head); // error: section
	slots[i].len++;
	spin_unlock(lock);
}
