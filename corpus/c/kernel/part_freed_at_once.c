/* The node waits for its grace period, but its name does not. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/string.h>

struct volume {
	char *label;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(volumes);
static DEFINE_MUTEX(volumes_mutex);

bool volume_exists(const char *label)
{
	struct volume *v;
	bool exists = false;

	rcu_read_lock();
	list_for_each_entry_rcu(v, &volumes, list)
		if (strcmp(v->label, label) == 0)
			exists = true;
	rcu_read_unlock();
	return exists;
}

int volume_create(const char *label)
{
	struct volume *v = kzalloc(sizeof(*v), GFP_KERNEL);

	if (!v)
		return -ENOMEM;
	v->label = kstrdup(label, GFP_KERNEL);
	if (!v->label) {
		kfree(v);
		return -ENOMEM;
	}
	mutex_lock(&volumes_mutex);
	list_add_rcu(&v->list, &volumes);
	mutex_unlock(&volumes_mutex);
	return 0;
}

void volume_destroy_all(void)
{
	struct volume *v, *n;

	mutex_lock(&volumes_mutex);
	list_for_each_entry_safe(v, n, &volumes, list) {
		list_del_rcu(&v->list);
		kfree(v->label); // error: early-free
		kfree_rcu(v, rcu);
	}
	mutex_unlock(&volumes_mutex);
}
