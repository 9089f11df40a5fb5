/* The caller is promised a reference that nobody took. */
#include <linux/rcupdate.h>
#include <linux/refcount.h>
#include <linux/slab.h>

struct namespace {
	refcount_t count;
	struct rcu_head rcu;
};

static struct namespace __rcu *default_ns;

/* vcgen: returns counted */
struct namespace *namespace_get_default(void)
{
	struct namespace *ns;

	rcu_read_lock();
	ns = rcu_dereference(default_ns);
	if (ns && !refcount_read(&ns->count))
		ns = NULL;
	rcu_read_unlock();
	return ns; // error: use-after-free
}

void namespace_clear_default(void)
{
	struct namespace *ns = unrcu_pointer(xchg(&default_ns, NULL));

	if (ns && refcount_dec_and_test(&ns->count))
		kfree_rcu(ns, rcu);
}
