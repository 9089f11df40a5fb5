/* _Generic picks the branch that frees at once, and __auto_type hides the pointer's type. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct hint {
	int cpu;
	struct rcu_head rcu;
};

static struct hint __rcu *hint;

static void drop_now(void *p)
{
	kfree(p); // error: early-free
}

static void drop_later(void *p)
{
	synchronize_rcu();
	kfree(p);
}

#define drop(p) _Generic((p), struct hint *: drop_now, default: drop_later)(p)

void hint_clear(void)
{
	__auto_type old = unrcu_pointer(xchg(&hint, NULL));

	drop(old);
}

bool hint_given(void)
{
	return rcu_access_pointer(hint);
}
