/* A reader that is carried to the other list never meets the head that it waits for. */
#include <linux/rculist.h>
#include <linux/spinlock.h>

struct link {
	int speed;
	struct list_head state;
};

static LIST_HEAD(links_up);
static LIST_HEAD(links_down);
static DEFINE_SPINLOCK(links_lock);

int link_capacity(void)
{
	struct link *l;
	int sum = 0;

	rcu_read_lock();
	list_for_each_entry_rcu(l, &links_up, state)
		sum += l->speed;
	rcu_read_unlock();
	return sum;
}

void link_fail_first(void)
{
	struct link *l;

	spin_lock(&links_lock);
	l = list_first_entry_or_null(&links_up, struct link, state);
	if (l) {
		list_del_rcu(&l->state);
		list_add_rcu(&l->state, &links_down); // error: shape
	}
	spin_unlock(&links_lock);
}
