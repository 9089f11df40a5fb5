// expect: verified
/* main is the only updater, so it needs no lock; once it has joined its readers it is alone. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <urcu/urcu-memb.h>

struct rate {
	int per_second;
};

static struct rate *rate;

static void *meter(void *unused)
{
	long total = 0;

	urcu_memb_register_thread();
	for (int i = 0; i < 2000; i++) {
		urcu_memb_read_lock();
		struct rate *r = rcu_dereference(rate);
		if (r)
			total += r->per_second;
		urcu_memb_read_unlock();
	}
	urcu_memb_unregister_thread();
	printf("%ld\n", total);
	return NULL;
}

int main(void)
{
	pthread_t first, second;

	if (pthread_create(&first, NULL, meter, NULL) || pthread_create(&second, NULL, meter, NULL))
		exit(EXIT_FAILURE);

	for (int i = 1; i <= 200; i++) {
		struct rate *old = rate, *r = malloc(sizeof(*r));

		if (!r)
			break;
		r->per_second = i;
		rcu_assign_pointer(rate, r);
		urcu_memb_synchronize_rcu();
		free(old);
	}

	pthread_join(first, NULL);
	pthread_join(second, NULL);
	struct rate *last = rate;
	rate = NULL;
	free(last);
	return 0;
}
