// expect: verified
/* A configuration is duplicated, changed and swapped in. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/string.h>

struct shaper_cfg {
	u32 rate;
	u32 burst;
	struct rcu_head rcu;
};

static struct shaper_cfg __rcu *shaper;
static DEFINE_MUTEX(shaper_mutex);

bool shaper_admits(u32 len)
{
	const struct shaper_cfg *cfg;
	bool ok;

	rcu_read_lock();
	cfg = rcu_dereference(shaper);
	ok = !cfg || len <= cfg->burst;
	rcu_read_unlock();
	return ok;
}

bool shaper_enabled(void)
{
	return rcu_access_pointer(shaper) != NULL;
}

int shaper_set_rate(u32 rate)
{
	struct shaper_cfg *old, *new;

	mutex_lock(&shaper_mutex);
	old = rcu_dereference_protected(shaper, lockdep_is_held(&shaper_mutex));
	new = old ? kmemdup(old, sizeof(*old), GFP_KERNEL) : kzalloc(sizeof(*new), GFP_KERNEL);
	if (unlikely(!new)) {
		mutex_unlock(&shaper_mutex);
		return -ENOMEM;
	}
	new->rate = rate;
	rcu_assign_pointer(shaper, new);
	mutex_unlock(&shaper_mutex);
	if (old)
		kfree_rcu(old, rcu);
	return 0;
}

void shaper_disable(void)
{
	struct shaper_cfg *old;

	mutex_lock(&shaper_mutex);
	old = rcu_replace_pointer(shaper, NULL, lockdep_is_held(&shaper_mutex));
	mutex_unlock(&shaper_mutex);
	synchronize_rcu();
	kfree(old);
}
