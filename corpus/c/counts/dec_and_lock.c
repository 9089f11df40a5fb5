// expect: verified
// args: --strict
/* The list has no reference. The last put takes the lock and unlinks the node. */
#include <linux/rculist.h>
#include <linux/refcount.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct account {
	u32 uid;
	long files;
	refcount_t count;
	struct hlist_node node;
	struct rcu_head rcu;
};

static HLIST_HEAD(accounts);
static DEFINE_SPINLOCK(accounts_lock);

/* vcgen: returns counted */
struct account *account_get(u32 uid)
{
	struct account *a;

	rcu_read_lock();
	hlist_for_each_entry_rcu(a, &accounts, node)
		if (a->uid == uid && refcount_inc_not_zero(&a->count))
			break;
	rcu_read_unlock();
	if (a)
		return a;

	a = kzalloc(sizeof(*a), GFP_KERNEL);
	if (!a)
		return NULL;
	a->uid = uid;
	refcount_set(&a->count, 1);
	spin_lock(&accounts_lock);
	hlist_add_head_rcu(&a->node, &accounts);
	spin_unlock(&accounts_lock);
	return a;
}

/* vcgen: pins a */
void account_charge(struct account *a)
{
	a->files++;
}

/* vcgen: puts a */
void account_put(struct account *a)
{
	if (!refcount_dec_and_lock(&a->count, &accounts_lock))
		return;
	hlist_del_rcu(&a->node);
	spin_unlock(&accounts_lock);
	kfree_rcu(a, rcu);
}
