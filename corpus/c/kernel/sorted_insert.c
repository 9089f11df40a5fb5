// expect: verified
/* Insertion before a cursor that may have run to the head, and beside an hlist node. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct hook {
	int prio;
	struct list_head list;
};

struct prefix {
	int len;
	struct hlist_node node;
};

static LIST_HEAD(hooks);
static HLIST_HEAD(prefixes);
static DEFINE_RWLOCK(order_lock);

void hook_add(int prio)
{
	struct hook *pos, *h = kmalloc(sizeof(*h), GFP_KERNEL);

	BUG_ON(!h);
	h->prio = prio;
	write_lock(&order_lock);
	list_for_each_entry(pos, &hooks, list)
		if (pos->prio > prio)
			break;
	list_add_tail_rcu(&h->list, &pos->list);
	write_unlock(&order_lock);
}

void prefix_add(int len)
{
	struct prefix *pos, *last = NULL, *p = kmalloc(sizeof(*p), GFP_KERNEL);

	if (WARN_ON(!p))
		return;
	p->len = len;
	write_lock_bh(&order_lock);
	hlist_for_each_entry(pos, &prefixes, node) {
		if (pos->len < len)
			break;
		last = pos;
	}
	if (pos)
		hlist_add_before_rcu(&p->node, &pos->node);
	else if (last)
		hlist_add_behind_rcu(&p->node, &last->node);
	else
		hlist_add_head_rcu(&p->node, &prefixes);
	write_unlock_bh(&order_lock);
}

int hooks_after(int prio)
{
	struct hook *h;
	int n = 0;

	local_bh_disable();
	list_for_each_entry_rcu(h, &hooks, list)
		if (h->prio == prio)
			break;
	if (!list_entry_is_head(h, &hooks, list))
		list_for_each_entry_continue_rcu(h, &hooks, list)
			n++;
	local_bh_enable();
	return n;
}
