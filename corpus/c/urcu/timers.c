// expect: verified
/* A sorted list, edited through a pointer to a pointer. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>

struct deadline {
	struct deadline *later;
	int when;
	struct rcu_head rcu;
};

static struct deadline *soonest;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void reclaim(struct rcu_head *head)
{
	free(caa_container_of(head, struct deadline, rcu));
}

void deadline_set(int when)
{
	struct deadline **pp, *d = malloc(sizeof(*d));

	if (!d)
		return;
	d->when = when;
	pthread_mutex_lock(&mutex);
	for (pp = &soonest; *pp && (*pp)->when < when; pp = &(*pp)->later)
		continue;
	d->later = *pp;
	rcu_assign_pointer(*pp, d);
	pthread_mutex_unlock(&mutex);
}

int deadline_cancel(int when)
{
	struct deadline **pp = &soonest, *d;
	int cancelled = 0;

	pthread_mutex_lock(&mutex);
	while ((d = *pp) != NULL) {
		if (d->when == when) {
			rcu_assign_pointer(*pp, d->later);
			call_rcu(&d->rcu, reclaim);
			cancelled++;
		} else {
			pp = &d->later;
		}
	}
	pthread_mutex_unlock(&mutex);
	return cancelled;
}

int deadlines_due(int now)
{
	int due = 0;

	rcu_read_lock();
	for (struct deadline *d = rcu_dereference(soonest); d && d->when <= now;
	     d = rcu_dereference(d->later))
		due++;
	rcu_read_unlock();
	return due;
}
