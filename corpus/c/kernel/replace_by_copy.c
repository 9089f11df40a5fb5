// expect: verified
/* An entry is changed by replacing it with a copy. Helpers fail with error pointers. */
#include <linux/err.h>
#include <linux/rculist.h>
#include <linux/rtnetlink.h>
#include <linux/slab.h>

struct route {
	struct list_head list;
	u32 prefix;
	u32 metric;
	struct rcu_head rcu;
};

static LIST_HEAD(routes);

static struct route *route_lookup(u32 prefix)
{
	struct route *rt;

	list_for_each_entry_rcu(rt, &routes, list, lockdep_rtnl_is_held())
		if (rt->prefix == prefix)
			return rt;
	return ERR_PTR(-ESRCH);
}

static struct route *route_clone(const struct route *rt)
{
	struct route *copy;

	if (IS_ERR(rt))
		return ERR_CAST(rt);
	copy = kmalloc(sizeof(*copy), GFP_KERNEL);
	if (!copy)
		return ERR_PTR(-ENOMEM);
	*copy = *rt;
	return copy;
}

int route_set_metric(u32 prefix, u32 metric)
{
	struct route *old, *new;

	rtnl_lock();
	old = route_lookup(prefix);
	new = route_clone(old);
	if (!IS_ERR(new)) {
		new->metric = metric;
		list_replace_rcu(&old->list, &new->list);
		kfree_rcu(old, rcu);
	}
	rtnl_unlock();
	return PTR_ERR_OR_ZERO(new);
}

long route_metric(u32 prefix)
{
	struct route *rt;
	long ret;

	rcu_read_lock();
	rt = route_lookup(prefix);
	ret = IS_ERR(rt) ? PTR_ERR(rt) : rt->metric;
	rcu_read_unlock();
	return ret;
}
