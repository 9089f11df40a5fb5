// expect: verified
/* A bounded cache drops its tail. The spinlock is a read section too. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

#define CACHE_MAX 64

struct verdict {
	u64 cookie;
	bool allow;
	struct list_head lru;
	struct rcu_head rcu;
};

static LIST_HEAD(cache);
static unsigned int cache_len;
static DEFINE_RAW_SPINLOCK(cache_lock);

int verdict_cached(u64 cookie)
{
	struct verdict *v;
	int ret = -ENOENT;

	preempt_disable();
	list_for_each_entry_rcu(v, &cache, lru) {
		if (v->cookie == cookie) {
			ret = v->allow;
			break;
		}
	}
	preempt_enable();
	return ret;
}

void verdict_remember(u64 cookie, bool allow)
{
	struct verdict *v = kmalloc(sizeof(*v), GFP_NOWAIT | __GFP_NOWARN);

	if (!v)
		return;
	*v = (struct verdict){ .cookie = cookie, .allow = allow };

	raw_spin_lock(&cache_lock);
	list_add_rcu(&v->lru, &cache);
	if (++cache_len > CACHE_MAX) {
		v = list_last_entry(&cache, struct verdict, lru);
		list_del_rcu(&v->lru);
		kfree_rcu(v, rcu);
		cache_len--;
	}
	raw_spin_unlock(&cache_lock);
}

void verdict_forget_all(void)
{
	struct verdict *v;

	raw_spin_lock(&cache_lock);
	list_for_each_entry(v, &cache, lru) {
		list_del_rcu(&v->lru);
		kfree_rcu(v, rcu);
	}
	cache_len = 0;
	raw_spin_unlock(&cache_lock);
}
