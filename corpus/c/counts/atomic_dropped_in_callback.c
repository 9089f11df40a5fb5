// expect: verified
/* The table's reference is dropped by the callback, so readers may simply increment. */
#include <linux/atomic.h>
#include <linux/hashtable.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct inode_tag {
	unsigned long ino;
	u32 flags;
	atomic_t users;
	struct hlist_node hash;
	struct rcu_head rcu;
};

static DEFINE_HASHTABLE(tags, 4);
static DEFINE_SPINLOCK(tags_lock);

static void tag_put(struct inode_tag *tag)
{
	if (atomic_dec_and_test(&tag->users))
		kfree(tag);
}

static void tag_put_rcu(struct rcu_head *rcu)
{
	tag_put(container_of(rcu, struct inode_tag, rcu));
}

void tag_add(unsigned long ino)
{
	struct inode_tag *tag = kzalloc(sizeof(*tag), GFP_KERNEL);

	if (!tag)
		return;
	tag->ino = ino;
	atomic_set(&tag->users, 1);
	spin_lock(&tags_lock);
	hash_add_rcu(tags, &tag->hash, ino);
	spin_unlock(&tags_lock);
}

u32 tag_flags(unsigned long ino)
{
	struct inode_tag *tag;
	u32 flags;

	rcu_read_lock();
	hash_for_each_possible_rcu(tags, tag, hash, ino) {
		if (tag->ino == ino) {
			atomic_inc(&tag->users);
			break;
		}
	}
	rcu_read_unlock();
	if (!tag)
		return 0;
	flags = tag->flags;
	tag_put(tag);
	return flags;
}

void tag_remove(unsigned long ino)
{
	struct inode_tag *tag;

	spin_lock(&tags_lock);
	hash_for_each_possible(tags, tag, hash, ino) {
		if (tag->ino == ino) {
			hash_del_rcu(&tag->hash);
			call_rcu(&tag->rcu, tag_put_rcu);
			break;
		}
	}
	spin_unlock(&tags_lock);
}
