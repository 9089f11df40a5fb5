// expect: verified
/* A reader's plain load of a link that can change is a warning, not an error. */
#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct mark {
	int value;
	struct mark *next;
};

static struct mark *marks;
static DEFINE_SPINLOCK(marks_lock);

int mark_sum(void)
{
	struct mark *m;
	int sum = 0;

	rcu_read_lock();
	for (m = marks; m; m = m->next)
		sum += m->value;
	rcu_read_unlock();
	return sum;
}

void mark_push(int value)
{
	struct mark *m = kmalloc(sizeof(*m), GFP_KERNEL);

	if (!m)
		return;
	m->value = value;
	spin_lock(&marks_lock);
	m->next = marks;
	rcu_assign_pointer(marks, m);
	spin_unlock(&marks_lock);
}
