// expect: verified
/* The pointer starts at a static node, which is never freed. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct backoff {
	unsigned int min_ms, max_ms;
	struct rcu_head rcu;
};

static struct backoff default_backoff = { .min_ms = 10, .max_ms = 1000 };
static struct backoff __rcu *backoff = RCU_INITIALIZER(&default_backoff);
static DEFINE_MUTEX(backoff_mutex);

unsigned int backoff_limit(void)
{
	unsigned int ms;

	rcu_read_lock();
	ms = rcu_dereference(backoff)->max_ms;
	rcu_read_unlock();
	return ms;
}

int backoff_tune(unsigned int min_ms, unsigned int max_ms)
{
	struct backoff *b = kmalloc(sizeof(*b), GFP_KERNEL);

	if (!b)
		return -ENOMEM;
	b->min_ms = min_ms;
	b->max_ms = max_ms;
	mutex_lock(&backoff_mutex);
	b = rcu_replace_pointer(backoff, b, lockdep_is_held(&backoff_mutex));
	mutex_unlock(&backoff_mutex);
	if (b != &default_backoff)
		kfree_rcu(b, rcu);
	return 0;
}
