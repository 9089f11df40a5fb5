/* spin_trylock is true when it takes the lock. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct event {
	struct list_head list;
	int code;
};

static LIST_HEAD(events);
static DEFINE_SPINLOCK(events_lock);

void event_log(int code)
{
	struct event *e = kmalloc(sizeof(*e), GFP_ATOMIC);

	if (!e)
		return;
	e->code = code;
	if (spin_trylock(&events_lock)) {
		kfree(e);
		return; // error: section
	}
	list_add_tail_rcu(&e->list, &events); // error: section
	spin_unlock(&events_lock);
}
