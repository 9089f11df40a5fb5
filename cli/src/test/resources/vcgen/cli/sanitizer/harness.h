/* Comes before the program under test: allocations may fail, and a misused mutex is a fault. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>

int harness_unlucky(void);
int harness_locked(int error);
int harness_unlocked(int error);

#undef PTHREAD_MUTEX_INITIALIZER
#define PTHREAD_MUTEX_INITIALIZER PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP
#define pthread_mutex_lock(m) harness_locked(pthread_mutex_lock(m))
#define pthread_mutex_trylock(m) harness_locked(pthread_mutex_trylock(m))
#define pthread_mutex_unlock(m) harness_unlocked(pthread_mutex_unlock(m))

#ifdef HARNESS_ALLOCATIONS_FAIL
#define malloc(size) (harness_unlucky() ? NULL : malloc(size))
#define calloc(n, size) (harness_unlucky() ? NULL : calloc(n, size))
#endif
