// expect: unsupported
// reason: flavour
/* The writer waits for the readers of another flavour. */
#include <stdlib.h>
#include <urcu/urcu-bp.h>
#include <urcu/urcu-memb.h>

struct quota {
	int left;
};

static struct quota *quota;

int quota_left(void)
{
	struct quota *q;
	int left;

	urcu_bp_read_lock();
	q = rcu_dereference(quota);
	left = q ? q->left : 0;
	urcu_bp_read_unlock();
	return left;
}

void quota_reset(int left)
{
	struct quota *q = malloc(sizeof(*q));

	if (!q)
		return;
	q->left = left;
	q = rcu_xchg_pointer(&quota, q);
	urcu_memb_synchronize_rcu();
	free(q);
}
