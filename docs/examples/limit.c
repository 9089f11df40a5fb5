#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

static struct limit { int value; } __rcu *limit;
static DEFINE_SPINLOCK(lock);

int get_limit(void) {
	rcu_read_lock();
	struct limit *l = rcu_dereference(limit);
	int value = l ? l->value : 0;
	rcu_read_unlock();
	return value;
}

void clear_limit(void) {
	spin_lock(&lock);
	struct limit *old = rcu_replace_pointer(limit, NULL, true);
	spin_unlock(&lock);
	kfree(old);
}
