/* Grace periods of the memb flavour do not wait for a thread that has not registered. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu/urcu-memb.h>

struct epoch {
	long number;
};

static struct epoch *epoch;

static void *observer(void *arg)
{
	struct epoch *e;
	long seen = 0;

	urcu_memb_read_lock(); // error: section
	e = rcu_dereference(epoch);
	if (e)
		seen = e->number;
	urcu_memb_read_unlock();
	return (void *)seen;
}

int main(void)
{
	pthread_t thread;

	if (pthread_create(&thread, NULL, observer, NULL))
		return 1;
	for (long n = 0; n < 10; n++) {
		struct epoch *e = malloc(sizeof(*e));

		if (!e)
			break;
		e->number = n;
		e = rcu_xchg_pointer(&epoch, e);
		urcu_memb_synchronize_rcu();
		free(e);
	}
	return pthread_join(thread, NULL);
}
