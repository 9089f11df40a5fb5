// expect: verified
// args: --strict
/* The caller gets a handle, lends it to one function and passes it back to another. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct client {
	int id;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(clients);
static DEFINE_SPINLOCK(clients_lock);

/* vcgen: returns handle */
struct client *client_open(int id)
{
	struct client *c = kmalloc(sizeof(*c), GFP_KERNEL);

	if (c) {
		c->id = id;
		spin_lock(&clients_lock);
		list_add_rcu(&c->list, &clients);
		spin_unlock(&clients_lock);
	}
	return c;
}

/* vcgen: borrows c */
int client_id(const struct client *c)
{
	return c->id;
}

/* vcgen: removes c */
void client_close(struct client *c)
{
	spin_lock(&clients_lock);
	list_del_rcu(&c->list);
	spin_unlock(&clients_lock);
	kfree_rcu(c, rcu);
}
