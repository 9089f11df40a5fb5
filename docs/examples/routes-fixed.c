#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct route {
	int address, port;
	struct list_head link;
	struct rcu_head rcu;
};

static LIST_HEAD(routes);
static DEFINE_MUTEX(routes_mutex);

int route_port(int address)
{
	struct route *r;

	list_for_each_entry_rcu(r, &routes, link)
		if (r->address == address)
			return r->port;
	return -ENOENT;
}

int route_add(int address, int port)
{
	struct route *r = kmalloc(sizeof(*r), GFP_KERNEL);

	if (!r)
		return -ENOMEM;
	r->address = address;
	r->port = port;
	mutex_lock(&routes_mutex);
	list_add_rcu(&r->link, &routes);
	mutex_unlock(&routes_mutex);
	return 0;
}

void route_remove(int port)
{
	struct route *r, *next;

	mutex_lock(&routes_mutex);
	list_for_each_entry_safe(r, next, &routes, link)
		if (r->port == port) {
			list_del_rcu(&r->link);
			kfree_rcu(r, rcu);
		}
	mutex_unlock(&routes_mutex);
}
