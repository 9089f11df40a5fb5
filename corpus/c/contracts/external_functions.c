// expect: verified
// args: --strict
/* One external function only borrows a node, and another always finds the same object. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct realm;

struct server {
	u32 addr;
	struct list_head list;
};

struct realm_data {
	struct mutex lock;
	struct list_head servers;
};

/* vcgen: pure */
struct realm_data *realm_data(struct realm *realm);

/* vcgen: borrows srv */
void server_print(const struct server *srv);

int server_add(struct realm *realm, u32 addr)
{
	struct server *srv = kmalloc(sizeof(*srv), GFP_KERNEL);

	if (!srv)
		return -ENOMEM;
	srv->addr = addr;
	mutex_lock(&realm_data(realm)->lock);
	list_add_rcu(&srv->list, &realm_data(realm)->servers);
	mutex_unlock(&realm_data(realm)->lock);
	return 0;
}

void server_show_all(struct realm *realm)
{
	struct realm_data *data = realm_data(realm);
	struct server *srv;

	rcu_read_lock();
	list_for_each_entry_rcu(srv, &data->servers, list)
		server_print(srv);
	rcu_read_unlock();
}
