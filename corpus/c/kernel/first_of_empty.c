/* list_first_entry of an empty list is the head in disguise. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct credit {
	struct list_head list;
	int amount;
	struct rcu_head rcu;
};

static LIST_HEAD(credits);
static DEFINE_SPINLOCK(credits_lock);

int credit_take(void)
{
	struct credit *c;
	int amount;

	if (list_empty(&credits))
		return 0;
	spin_lock(&credits_lock);
	c = list_first_entry(&credits, struct credit, list);
	amount = c->amount; // error: null-dereference
	list_del_rcu(&c->list);
	spin_unlock(&credits_lock);
	kfree_rcu(c, rcu);
	return amount;
}
