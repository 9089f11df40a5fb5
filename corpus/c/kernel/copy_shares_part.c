/* The duplicate points at the same table as the original, which is then freed with it. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/string.h>

struct weights {
	u8 of_queue[8];
};

struct policy {
	int quantum;
	struct weights *weights;
};

static struct policy __rcu *policy;
static DEFINE_MUTEX(policy_mutex);

int policy_share(unsigned int queue)
{
	struct policy *p;
	int share = 0;

	rcu_read_lock();
	p = rcu_dereference(policy);
	if (p && p->weights)
		share = p->quantum * p->weights->of_queue[queue & 7];
	rcu_read_unlock();
	return share;
}

void policy_set_quantum(int quantum)
{
	struct policy *old, *new;

	mutex_lock(&policy_mutex);
	old = rcu_dereference_protected(policy, 1);
	new = old ? kmemdup(old, sizeof(*old), GFP_KERNEL) : NULL;
	if (new) {
		new->quantum = quantum;
		rcu_assign_pointer(policy, new);
		synchronize_rcu();
		kfree(old->weights); // error: early-free
		kfree(old);
	}
	mutex_unlock(&policy_mutex);
}
