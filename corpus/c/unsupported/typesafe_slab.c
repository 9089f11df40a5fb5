// expect: unsupported
// reason: typesafe
/* The cache reuses an object at once, and keeps only its type for a grace period. */
#include <linux/init.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct fence {
	u64 seqno;
};

static struct kmem_cache *fence_cache;
static struct fence __rcu *last_fence;

int __init fence_cache_init(void)
{
	fence_cache = kmem_cache_create("fence", sizeof(struct fence), 0, SLAB_TYPESAFE_BY_RCU, NULL);
	return fence_cache ? 0 : -ENOMEM;
}

u64 fence_hint(void)
{
	struct fence *f;
	u64 seqno;

	rcu_read_lock();
	f = rcu_dereference(last_fence);
	seqno = f ? READ_ONCE(f->seqno) : 0;
	rcu_read_unlock();
	return seqno;
}

void fence_retire(void)
{
	struct fence *f = unrcu_pointer(xchg(&last_fence, NULL));

	if (f)
		kmem_cache_free(fence_cache, f);
}
