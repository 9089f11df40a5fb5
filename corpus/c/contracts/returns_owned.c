// expect: verified
// args: --strict
/* Nodes leave the file: after a grace period, or with the duty to wait for one. */
#include <linux/rculist.h>
#include <linux/spinlock.h>

struct request {
	int tag;
	struct list_head queue;
};

static LIST_HEAD(pending);
static DEFINE_SPINLOCK(pending_lock);

/* vcgen: gives rq */
void request_recycle(struct request *rq);

static struct request *pop(void)
{
	struct request *rq;

	spin_lock(&pending_lock);
	rq = list_first_entry_or_null(&pending, struct request, queue);
	if (rq)
		list_del_rcu(&rq->queue);
	spin_unlock(&pending_lock);
	return rq;
}

/* vcgen: returns owned */
struct request *request_take(void)
{
	struct request *rq = pop();

	synchronize_rcu();
	return rq;
}

/* vcgen: returns owned unlinked */
struct request *request_take_nowait(void)
{
	return pop();
}

void request_discard(void)
{
	struct request *rq = pop();

	if (!rq)
		return;
	synchronize_rcu();
	request_recycle(rq);
}
