/* malloc does not clear the link, and the node is published as the last one. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>

struct hop {
	int cost;
	struct hop *next;
};

static struct hop *path;
static pthread_mutex_t path_lock = PTHREAD_MUTEX_INITIALIZER;

void path_extend(int cost)
{
	struct hop **end = &path, *h = malloc(sizeof(*h));

	if (!h)
		return;
	h->cost = cost;
	pthread_mutex_lock(&path_lock);
	while (*end)
		end = &(*end)->next;
	rcu_assign_pointer(*end, h); // error: undefined
	pthread_mutex_unlock(&path_lock);
}

int path_cost(void)
{
	int cost = 0;

	rcu_read_lock();
	for (struct hop *h = rcu_dereference(path); h; h = rcu_dereference(h->next))
		cost += h->cost;
	rcu_read_unlock();
	return cost;
}
