/* A module that is still registered is not alone. */
#include <linux/init.h>
#include <linux/module.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct threshold {
	int celsius;
};

static struct threshold __rcu *threshold;

int register_thermal_check(bool (*too_hot)(int celsius));
void unregister_thermal_check(void);

static bool too_hot(int celsius)
{
	struct threshold *t;
	bool hot;

	rcu_read_lock();
	t = rcu_dereference(threshold);
	hot = t && celsius > t->celsius;
	rcu_read_unlock();
	return hot;
}

static int __init thermal_init(void)
{
	return register_thermal_check(too_hot);
}

static void __exit thermal_exit(void)
{
	kfree(unrcu_pointer(xchg(&threshold, NULL))); // error: early-free
	unregister_thermal_check();
}

module_init(thermal_init);
module_exit(thermal_exit);
