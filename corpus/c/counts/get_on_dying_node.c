/* The list has no reference, so a node that is still on it may be dying. */
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct bus {
	int nr;
	struct kref kref;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(buses);
static DEFINE_MUTEX(buses_mutex);

static void bus_release(struct kref *kref)
{
	struct bus *bus = container_of(kref, struct bus, kref);

	mutex_lock(&buses_mutex);
	list_del_rcu(&bus->list);
	mutex_unlock(&buses_mutex);
	kfree_rcu(bus, rcu);
}

/* vcgen: returns counted */
struct bus *bus_get(int nr)
{
	struct bus *bus, *found = NULL;

	mutex_lock(&buses_mutex);
	list_for_each_entry(bus, &buses, list) {
		if (bus->nr == nr) {
			kref_get(&bus->kref); // error: count
			found = bus;
			break;
		}
	}
	mutex_unlock(&buses_mutex);
	return found;
}

/* vcgen: puts bus */
void bus_put(struct bus *bus)
{
	kref_put(&bus->kref, bus_release);
}
