// expect: verified
/* The QSBR flavour, with threads that both read and write. */
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>
#include <urcu/urcu-qsbr.h>

#define WORKERS 3
#define ROUNDS 100

struct frame {
	int depth;
	struct frame *below;
};

static struct frame *top;
static pthread_mutex_t top_lock = PTHREAD_MUTEX_INITIALIZER;

static void push(int depth)
{
	struct frame *f = malloc(sizeof(*f));

	assert(f != NULL);
	f->depth = depth;
	pthread_mutex_lock(&top_lock);
	f->below = top;
	rcu_assign_pointer(top, f);
	pthread_mutex_unlock(&top_lock);
}

static void pop(void)
{
	struct frame *f;

	pthread_mutex_lock(&top_lock);
	f = top;
	if (f)
		rcu_assign_pointer(top, f->below);
	pthread_mutex_unlock(&top_lock);
	urcu_qsbr_synchronize_rcu();
	free(f);
}

static void *work(void *arg)
{
	long deepest = 0;

	urcu_qsbr_register_thread();
	for (int round = 0; round < ROUNDS; round++) {
		push(round);
		urcu_qsbr_read_lock();
		for (struct frame *f = rcu_dereference(top); f; f = rcu_dereference(f->below))
			if (f->depth > deepest)
				deepest = f->depth;
		urcu_qsbr_read_unlock();
		urcu_qsbr_quiescent_state();
		pop();
	}
	urcu_qsbr_unregister_thread();
	return (void *)deepest;
}

int main(void)
{
	pthread_t workers[WORKERS];
	int i;

	for (i = 0; i < WORKERS; i++)
		if (pthread_create(&workers[i], NULL, work, NULL))
			abort();
	for (i = 0; i < WORKERS; i++)
		pthread_join(workers[i], NULL);
	return 0;
}
