// expect: unsupported
// reason: pointer-arithmetic
/* The low bit of a link marks its node as deleted. */
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <urcu.h>

struct item {
	struct item *next;
};

static struct item *items;
static pthread_mutex_t items_lock = PTHREAD_MUTEX_INITIALIZER;

void item_push(void)
{
	struct item *item = malloc(sizeof(*item));

	if (!item)
		return;
	pthread_mutex_lock(&items_lock);
	item->next = items;
	rcu_assign_pointer(items, item);
	pthread_mutex_unlock(&items_lock);
}

void item_mark_first(void)
{
	pthread_mutex_lock(&items_lock);
	if (items)
		rcu_assign_pointer(items->next, (struct item *)((uintptr_t)items->next | 1));
	pthread_mutex_unlock(&items_lock);
}
