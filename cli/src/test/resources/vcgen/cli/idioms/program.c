/* A sound pointer in a program. Each case of faulty-programs.txt is added to it. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>

struct conf { int v; struct rcu_head rcu; };
static struct conf *conf;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
int sink;

static void *reader(void *unused)
{
	struct conf *c;

	rcu_register_thread();
	rcu_read_lock();
	c = rcu_dereference(conf);
	if (c)
		sink = c->v;
	rcu_read_unlock();
	rcu_unregister_thread();
	return NULL;
}

static inline struct conf *swap_in(struct conf *c)
{
	struct conf *old;

	pthread_mutex_lock(&lock);
	old = conf;
	rcu_assign_pointer(conf, c);
	pthread_mutex_unlock(&lock);
	return old;
}

static inline struct conf *fresh(void) { return calloc(1, sizeof(struct conf)); }

#define START(t) pthread_t t; if (pthread_create(&t, NULL, reader, NULL)) abort()
