// expect: verified
/* Settings are copied, changed and swapped in. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <urcu/urcu-memb.h>

struct settings {
	int timeout_ms;
	int retries;
};

static struct settings *active;
static pthread_mutex_t update_mutex = PTHREAD_MUTEX_INITIALIZER;

int settings_worst_case_ms(void)
{
	const struct settings *s;
	int ms = 0;

	urcu_memb_read_lock();
	s = rcu_dereference(active);
	if (s)
		ms = s->timeout_ms * (s->retries + 1);
	urcu_memb_read_unlock();
	return ms;
}

int settings_set_timeout(int timeout_ms)
{
	struct settings *old, *next = malloc(sizeof(*next));

	if (!next)
		return -ENOMEM;
	pthread_mutex_lock(&update_mutex);
	old = active;
	if (old)
		memcpy(next, old, sizeof(*next));
	else
		memset(next, 0, sizeof(*next));
	next->timeout_ms = timeout_ms;
	rcu_set_pointer(&active, next);
	pthread_mutex_unlock(&update_mutex);
	urcu_memb_synchronize_rcu();
	free(old);
	return 0;
}
