// expect: verified
/* The list has the first reference and drops it at once. */
#include <linux/rculist.h>
#include <linux/refcount.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct conn {
	u32 id;
	u64 bytes;
	refcount_t refs;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(conns);
static DEFINE_SPINLOCK(conns_lock);

static void conn_put(struct conn *c)
{
	if (refcount_dec_and_test(&c->refs))
		kfree_rcu(c, rcu);
}

int conn_open(u32 id)
{
	struct conn *c = kzalloc(sizeof(*c), GFP_KERNEL);

	if (!c)
		return -ENOMEM;
	c->id = id;
	refcount_set(&c->refs, 1);
	spin_lock(&conns_lock);
	list_add_rcu(&c->list, &conns);
	spin_unlock(&conns_lock);
	return 0;
}

int conn_send(u32 id, u32 len)
{
	struct conn *c;

	rcu_read_lock();
	list_for_each_entry_rcu(c, &conns, list)
		if (c->id == id && refcount_inc_not_zero(&c->refs))
			goto found;
	rcu_read_unlock();
	return -ENOTCONN;
found:
	rcu_read_unlock();
	might_sleep();
	c->bytes += len;
	conn_put(c);
	return 0;
}

void conn_reset_first(void)
{
	struct conn *c;

	/* Under the lock the list's own reference keeps the count above zero. */
	spin_lock(&conns_lock);
	c = list_first_entry_or_null(&conns, struct conn, list);
	if (c)
		refcount_inc(&c->refs);
	spin_unlock(&conns_lock);
	if (c) {
		c->bytes = 0;
		conn_put(c);
	}
}

void conn_close_all(void)
{
	struct conn *c, *n;

	spin_lock(&conns_lock);
	list_for_each_entry_safe(c, n, &conns, list) {
		list_del_rcu(&c->list);
		conn_put(c);
	}
	spin_unlock(&conns_lock);
}
