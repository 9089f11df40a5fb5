// expect: conditional
/* A module is alone before it registers and after it unregisters. */
#include <linux/init.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct blocked {
	u16 port;
	struct list_head list;
};

static LIST_HEAD(blocklist);
static DEFINE_MUTEX(blocklist_mutex);

int register_port_check(bool (*check)(u16 port), int (*block)(u16 port));
void unregister_port_check(void);

static bool port_allowed(u16 port)
{
	struct blocked *b;
	bool allowed = true;

	rcu_read_lock();
	list_for_each_entry_rcu(b, &blocklist, list)
		if (b->port == port)
			allowed = false;
	rcu_read_unlock();
	return allowed;
}

static int __port_block(u16 port)
{
	struct blocked *b = kmalloc(sizeof(*b), GFP_KERNEL);

	if (!b)
		return -ENOMEM;
	b->port = port;
	list_add_rcu(&b->list, &blocklist);
	return 0;
}

static int port_block(u16 port)
{
	int err;

	mutex_lock(&blocklist_mutex);
	err = __port_block(port);
	mutex_unlock(&blocklist_mutex);
	return err;
}

static int __init blocklist_init(void)
{
	return __port_block(23) ?: register_port_check(port_allowed, port_block);
}

static void __exit blocklist_exit(void)
{
	struct blocked *b, *n;

	unregister_port_check();
	list_for_each_entry_safe(b, n, &blocklist, list) {
		list_del(&b->list);
		kfree(b);
	}
}

module_init(blocklist_init);
module_exit(blocklist_exit);
MODULE_LICENSE("GPL");
