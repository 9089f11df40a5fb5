/* One store makes the head null, so no reader may assume that it never is. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct cipher {
	u32 block_size;
	struct rcu_head rcu;
};

struct tunnel {
	struct mutex lock;
	struct cipher __rcu *cipher;
};

u32 tunnel_padding(struct tunnel *t, u32 len)
{
	rcu_read_lock();
	len %= rcu_dereference(t->cipher)->block_size; // error: null-dereference
	rcu_read_unlock();
	return len;
}

void tunnel_go_plain(struct tunnel *t)
{
	struct cipher *c;

	mutex_lock(&t->lock);
	c = rcu_replace_pointer(t->cipher, NULL, true);
	mutex_unlock(&t->lock);
	if (c)
		kfree_rcu(c, rcu);
}
