// expect: verified
/* A task moves to another list, after a grace period in neither. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rculist.h>

struct task {
	int weight;
	struct cds_list_head queue;
};

static CDS_LIST_HEAD(waiting);
static CDS_LIST_HEAD(running);
static pthread_mutex_t sched_lock = PTHREAD_MUTEX_INITIALIZER;

static void enqueue(struct task *t, struct cds_list_head *queue)
{
	pthread_mutex_lock(&sched_lock);
	cds_list_add_tail_rcu(&t->queue, queue);
	pthread_mutex_unlock(&sched_lock);
}

static struct task *dequeue(struct cds_list_head *queue)
{
	struct task *t = NULL;

	pthread_mutex_lock(&sched_lock);
	if (!cds_list_empty(queue)) {
		t = cds_list_first_entry(queue, struct task, queue);
		cds_list_del_rcu(&t->queue);
	}
	pthread_mutex_unlock(&sched_lock);
	synchronize_rcu();
	return t;
}

void task_submit(int weight)
{
	struct task *t = malloc(sizeof(*t));

	if (t) {
		t->weight = weight;
		enqueue(t, &waiting);
	}
}

void task_start(void)
{
	struct task *t = dequeue(&waiting);

	if (t)
		enqueue(t, &running);
}

void task_finish(void)
{
	free(dequeue(&running));
}

int task_load(int only_running)
{
	struct task *t;
	int load = 0;

	rcu_read_lock();
	cds_list_for_each_entry_rcu(t, &running, queue)
		load += t->weight;
	if (!only_running)
		cds_list_for_each_entry_rcu(t, &waiting, queue)
			load += t->weight;
	rcu_read_unlock();
	return load;
}
