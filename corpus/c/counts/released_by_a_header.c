// expect: verified
// args: --strict
/* Other files drop references with an inline function, which calls port_close after the last. */
#include <linux/rculist.h>
#include <linux/refcount.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct port {
	int number;
	refcount_t refs;
	struct list_head link;
	struct rcu_head rcu;
};

static LIST_HEAD(ports);
static DEFINE_SPINLOCK(ports_lock);

/* vcgen: returns counted */
struct port *port_find(int number)
{
	struct port *p, *found = NULL;

	rcu_read_lock();
	list_for_each_entry_rcu(p, &ports, link)
		if (p->number == number && refcount_inc_not_zero(&p->refs)) {
			found = p;
			break;
		}
	rcu_read_unlock();
	return found;
}

/* vcgen: gets p */
void port_hold(struct port *p)
{
	refcount_inc(&p->refs);
}

/* vcgen: releases p */
void port_close(struct port *p)
{
	spin_lock(&ports_lock);
	list_del_rcu(&p->link);
	spin_unlock(&ports_lock);
	kfree_rcu(p, rcu);
}
