// expect: conditional
/* Nothing is written down: `reader`, `holds`, `takes`, `removes` and `borrows` are inferred. */
#include <linux/mutex.h>
#include <linux/rculist.h>

struct proto {
	u8 number;
	int (*input)(const struct proto *self, void *packet);
	struct list_head list;
};

static LIST_HEAD(protos);
DEFINE_MUTEX(proto_mutex);

int proto_deliver(u8 number, void *packet)
{
	struct proto *p;

	list_for_each_entry_rcu(p, &protos, list)
		if (p->number == number)
			return p->input(p, packet);
	return -1;
}

void __proto_register(struct proto *p)
{
	list_add_rcu(&p->list, &protos);
}

void proto_unregister(struct proto *p)
{
	mutex_lock(&proto_mutex);
	list_del_rcu(&p->list);
	mutex_unlock(&proto_mutex);
	synchronize_rcu();
}
