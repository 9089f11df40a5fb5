// expect: conditional
/* An object is alone while it is made and while it is destroyed; between, its head is never null. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct limits {
	u32 depth;
	struct rcu_head rcu;
};

struct queue {
	struct mutex lock;
	struct limits __rcu *limits;
};

struct queue *queue_create(void)
{
	struct queue *q = kzalloc(sizeof(*q), GFP_KERNEL);
	struct limits *lim = kzalloc(sizeof(*lim), GFP_KERNEL);

	if (!q || !lim) {
		kfree(lim);
		kfree(q);
		return NULL;
	}
	mutex_init(&q->lock);
	lim->depth = 32;
	RCU_INIT_POINTER(q->limits, lim);
	return q;
}

u32 queue_depth(struct queue *q)
{
	u32 depth;

	rcu_read_lock();
	depth = rcu_dereference(q->limits)->depth;
	rcu_read_unlock();
	return depth;
}

int queue_set_depth(struct queue *q, u32 depth)
{
	struct limits *lim = kmalloc(sizeof(*lim), GFP_KERNEL);

	if (!lim)
		return -ENOMEM;
	lim->depth = depth;
	mutex_lock(&q->lock);
	lim = rcu_replace_pointer(q->limits, lim, lockdep_is_held(&q->lock));
	mutex_unlock(&q->lock);
	kfree_rcu(lim, rcu);
	return 0;
}

void queue_destroy(struct queue *q)
{
	kfree(rcu_dereference_protected(q->limits, 1));
	mutex_destroy(&q->lock);
	kfree(q);
}
