/* main is no longer alone once it has started a thread. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <urcu.h>

struct motd {
	int serial;
};

static struct motd *motd;

static void *greet(void *arg)
{
	long sum = 0;

	rcu_register_thread();
	for (int i = 0; i < 5000; i++) {
		rcu_read_lock();
		struct motd *m = rcu_dereference(motd);
		sum += m ? m->serial : 0;
		rcu_read_unlock();
	}
	rcu_unregister_thread();
	printf("%ld\n", sum);
	return arg;
}

int main(void)
{
	pthread_t greeter;

	if (pthread_create(&greeter, NULL, greet, NULL))
		return 1;
	for (int serial = 0; serial < 5000; serial++) {
		struct motd *old = motd, *m = malloc(sizeof(*m));

		if (!m)
			break;
		m->serial = serial;
		rcu_assign_pointer(motd, m);
		free(old); // error: early-free
	}
	pthread_join(greeter, NULL);
	return 0;
}
