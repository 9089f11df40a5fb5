// expect: verified
/* Sections, locks and an allocation that end with their scope. */
#include <linux/cleanup.h>
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct sensor {
	int id;
	int millideg;
	struct list_head node;
};

static LIST_HEAD(sensors);
static DEFINE_MUTEX(sensors_lock);

int sensor_read(int id)
{
	struct sensor *s;

	guard(rcu)();
	list_for_each_entry_rcu(s, &sensors, node)
		if (s->id == id)
			return READ_ONCE(s->millideg);
	return -ENODEV;
}

int sensor_register(int id)
{
	struct sensor *new __free(kfree) = kzalloc(sizeof(*new), GFP_KERNEL);
	struct sensor *s;

	if (!new)
		return -ENOMEM;
	new->id = id;

	guard(mutex)(&sensors_lock);
	list_for_each_entry(s, &sensors, node)
		if (s->id == id)
			return -EEXIST;
	list_add_rcu(&no_free_ptr(new)->node, &sensors);
	return 0;
}

void sensor_unregister_first(void)
{
	struct sensor *s = NULL;

	scoped_guard(mutex, &sensors_lock) {
		if (list_empty(&sensors))
			return;
		s = list_first_entry(&sensors, struct sensor, node);
		list_del_rcu(&s->node);
	}
	synchronize_rcu();
	kfree(s);
}
