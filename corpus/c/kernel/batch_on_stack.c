// expect: verified
/* Removed nodes wait on a head on the stack, through a link that no reader follows. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct mapping {
	unsigned long start;
	struct list_head live;
	struct list_head doomed;
};

static LIST_HEAD(mappings);
static DEFINE_MUTEX(mappings_mutex);

bool is_mapped(unsigned long start)
{
	struct mapping *m;
	bool mapped = false;

	rcu_read_lock();
	list_for_each_entry_rcu(m, &mappings, live)
		if (m->start == start)
			mapped = true;
	rcu_read_unlock();
	return mapped;
}

void unmap_above(unsigned long limit)
{
	struct mapping *m, *next;
	LIST_HEAD(batch);

	mutex_lock(&mappings_mutex);
	list_for_each_entry_safe(m, next, &mappings, live) {
		if (m->start >= limit) {
			list_del_rcu(&m->live);
			list_add(&m->doomed, &batch);
		}
	}
	mutex_unlock(&mappings_mutex);

	synchronize_rcu();
	list_for_each_entry_safe(m, next, &batch, doomed)
		kfree(m);
}
