// expect: unsupported
// reason: container
/* The nodes are in a library's container. */
#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/xarray.h>

struct context {
	int priority;
	struct rcu_head rcu;
};

static DEFINE_XARRAY(contexts);

int context_priority(unsigned long id)
{
	struct context *ctx;
	int priority;

	rcu_read_lock();
	ctx = xa_load(&contexts, id);
	priority = ctx ? ctx->priority : -ENOENT;
	rcu_read_unlock();
	return priority;
}

void context_destroy(unsigned long id)
{
	struct context *ctx = xa_erase(&contexts, id);

	if (ctx)
		kfree_rcu(ctx, rcu);
}
