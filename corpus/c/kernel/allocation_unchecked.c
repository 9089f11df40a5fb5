/* kmalloc may fail. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct waiter {
	int ticket;
	struct hlist_node node;
};

static HLIST_HEAD(waiters);
static DEFINE_SPINLOCK(waiters_lock);

void waiter_enqueue(int ticket)
{
	struct waiter *w = kmalloc(sizeof(*w), GFP_ATOMIC);

	w->ticket = ticket; // error: null-dereference
	spin_lock(&waiters_lock);
	hlist_add_head_rcu(&w->node, &waiters);
	spin_unlock(&waiters_lock);
}
