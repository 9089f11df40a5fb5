/* Frees a node that a reader may still hold. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct job {
	int id;
	struct list_head link;
};

static LIST_HEAD(jobs);
static DEFINE_MUTEX(jobs_lock);

int job_total(void)
{
	struct job *job;
	int total = 0;

	rcu_read_lock();
	list_for_each_entry_rcu(job, &jobs, link)
		total += job->id;
	rcu_read_unlock();
	return total;
}

void job_pop(void)
{
	struct job *first;

	mutex_lock(&jobs_lock);
	first = list_first_entry_or_null(&jobs, struct job, link);
	if (first) {
		list_del_rcu(&first->link);
		kfree(first);
	}
	mutex_unlock(&jobs_lock);
}
