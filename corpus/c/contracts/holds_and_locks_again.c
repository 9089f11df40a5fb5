/* The caller holds the lock that a helper takes. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct dns_zone {
	int id;
	struct list_head list;
};

static LIST_HEAD(zones);
DEFINE_MUTEX(zone_mutex);

static void zone_link(struct dns_zone *z)
{
	mutex_lock(&zone_mutex); // error: section
	list_add_rcu(&z->list, &zones);
	mutex_unlock(&zone_mutex);
}

/* vcgen: holds zone_mutex */
void zone_create(int id)
{
	struct dns_zone *z = kmalloc(sizeof(*z), GFP_KERNEL);

	if (z) {
		z->id = id;
		zone_link(z);
	}
}
