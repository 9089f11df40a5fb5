/* Two updaters agree on the lock, and the third takes another. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct quirk {
	u32 device;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(quirks);
static DEFINE_MUTEX(quirks_mutex);
static DEFINE_MUTEX(sysfs_mutex);

void quirk_add(u32 device)
{
	struct quirk *q = kzalloc(sizeof(*q), GFP_KERNEL);

	if (!q)
		return;
	q->device = device;
	mutex_lock(&quirks_mutex);
	list_add_rcu(&q->list, &quirks);
	mutex_unlock(&quirks_mutex);
}

void quirk_clear(void)
{
	struct quirk *q, *n;

	mutex_lock(&quirks_mutex);
	list_for_each_entry_safe(q, n, &quirks, list) {
		list_del_rcu(&q->list);
		kfree_rcu(q, rcu);
	}
	mutex_unlock(&quirks_mutex);
}

void quirk_store(u32 device)
{
	struct quirk *q = kzalloc(sizeof(*q), GFP_KERNEL);

	if (!q)
		return;
	q->device = device;
	mutex_lock(&sysfs_mutex);
	list_add_tail_rcu(&q->list, &quirks); // error: section
	mutex_unlock(&sysfs_mutex);
}
