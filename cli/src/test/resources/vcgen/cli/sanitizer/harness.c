/*
 * Calls a program's entry points from several threads, unless it has a main of its own. The
 * compiler reports each basic block of the program, and the thread may be held up there, so that
 * rare interleavings become common.
 */
#include <errno.h>
#include <pthread.h>
#include <sanitizer/lsan_interface.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#include <urcu/urcu-bp.h>
#include <urcu/urcu-memb.h>

#define THREADS 6
#define LEAST_CALLS 40
#define LEAST_MS 150

/* Made for each program: calls one of its entry points. */
void harness_call(unsigned which, int a, int b, int c) __attribute__((weak));

static __thread unsigned seed;
static __thread int mutexes_held;
static unsigned threads_seen;

static unsigned draw(void)
{
	if (!seed)
		seed = __atomic_add_fetch(&threads_seen, 2654435761u, __ATOMIC_RELAXED) | 1;
	seed ^= seed << 13;
	seed ^= seed >> 17;
	seed ^= seed << 5;
	return seed >> 4;
}

static void fault(const char *what)
{
	fprintf(stderr, "SUMMARY: harness: %s\n", what);
	_exit(1);
}

void __sanitizer_cov_trace_pc(void)
{
	unsigned dice = draw();

	/* A long sleep outlasts a batch of callbacks, which liburcu collects for 10 ms. */
	if (dice % 2048 == 0)
		usleep(25000);
	else if (dice % 16 == 0)
		usleep(dice % 256 == 0 ? 500 : 20);
}

int harness_unlucky(void)
{
	return draw() % 16 == 0;
}

int harness_locked(int error)
{
	if (error == EDEADLK)
		fault("mutex-taken-twice");
	mutexes_held += !error;
	return error;
}

int harness_unlocked(int error)
{
	if (error)
		fault("mutex-not-held");
	mutexes_held--;
	return 0;
}

static long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void *caller(void *unused)
{
	long start = now_ms();

	urcu_memb_register_thread();
	for (int calls = 0; calls < LEAST_CALLS || now_ms() - start < LEAST_MS; calls++) {
		harness_call(draw(), draw() % 6, draw() % 6, draw() % 6);
		if (mutexes_held || urcu_memb_read_ongoing() || urcu_bp_read_ongoing())
			fault("section-left-open");
	}
	urcu_memb_unregister_thread();
	return unused;
}

__attribute__((weak)) int main(void)
{
	pthread_t threads[THREADS];

	for (int i = 0; i < THREADS; i++)
		if (pthread_create(&threads[i], NULL, caller, NULL))
			fault("no-thread");
	for (int i = 0; i < THREADS; i++)
		pthread_join(threads[i], NULL);
	/* A barrier's own memory is freed by another thread, perhaps after leaks are looked for. */
	__lsan_disable();
	/* Twice, since a callback may queue another. What is unreachable afterwards has leaked. */
	urcu_memb_barrier();
	urcu_memb_barrier();
	__lsan_enable();
	return 0;
}
