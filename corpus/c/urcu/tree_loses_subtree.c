/* The top of the tree is replaced by its left child, whatever hangs on its right. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>

struct span {
	int start;
	struct span *lo, *hi;
};

static struct span *spans;
static pthread_mutex_t spans_lock = PTHREAD_MUTEX_INITIALIZER;

void span_insert(int start)
{
	struct span **at = &spans, *s = calloc(1, sizeof(*s));

	if (!s)
		return;
	s->start = start;
	pthread_mutex_lock(&spans_lock);
	while (*at)
		at = start < (*at)->start ? &(*at)->lo : &(*at)->hi;
	rcu_assign_pointer(*at, s);
	pthread_mutex_unlock(&spans_lock);
}

void span_drop_top(void)
{
	struct span *s;

	pthread_mutex_lock(&spans_lock);
	s = spans;
	if (s) {
		rcu_assign_pointer(spans, s->lo);
		synchronize_rcu();
		free(s); // error: leak
	}
	pthread_mutex_unlock(&spans_lock);
}

int span_first(void)
{
	int start = -1;

	rcu_read_lock();
	for (struct span *s = rcu_dereference(spans); s; s = rcu_dereference(s->lo))
		start = s->start;
	rcu_read_unlock();
	return start;
}
