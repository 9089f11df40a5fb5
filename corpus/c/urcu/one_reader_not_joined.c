/* main joins one of its two readers, and then acts as if it were alone. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu/urcu-bp.h>

struct limit {
	long bytes;
};

static struct limit *limit;

static void *watch(void *arg)
{
	long bytes = 0;

	urcu_bp_read_lock();
	struct limit *l = rcu_dereference(limit);
	if (l)
		bytes = l->bytes;
	urcu_bp_read_unlock();
	return (void *)bytes;
}

int main(void)
{
	struct limit *l = calloc(1, sizeof(*l));
	pthread_t a, b;

	if (!l)
		return 1;
	rcu_assign_pointer(limit, l);
	if (pthread_create(&a, NULL, watch, NULL) || pthread_create(&b, NULL, watch, NULL))
		exit(1);
	pthread_join(a, NULL);
	l = limit;
	rcu_assign_pointer(limit, NULL);
	free(l); // error: early-free
	pthread_join(b, NULL);
	return 0;
}
