// expect: verified
/* The paper's bag: a singly linked list of integers, appended at its tail. */
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <urcu.h>

struct bag_node {
	int data;
	struct bag_node *next;
};

static struct bag_node *bag;
static pthread_mutex_t bag_lock = PTHREAD_MUTEX_INITIALIZER;

bool bag_add(int value)
{
	struct bag_node *node = calloc(1, sizeof *node);
	struct bag_node *last;

	if (node == NULL)
		return false;
	node->data = value;

	pthread_mutex_lock(&bag_lock);
	last = bag;
	if (last == NULL) {
		rcu_assign_pointer(bag, node);
	} else {
		while (last->next != NULL)
			last = last->next;
		rcu_assign_pointer(last->next, node);
	}
	pthread_mutex_unlock(&bag_lock);
	return true;
}

bool bag_remove(int value)
{
	struct bag_node *prev = NULL, *cur;

	pthread_mutex_lock(&bag_lock);
	for (cur = bag; cur != NULL && cur->data != value; cur = cur->next)
		prev = cur;
	if (cur == NULL) {
		pthread_mutex_unlock(&bag_lock);
		return false;
	}
	if (prev != NULL)
		rcu_assign_pointer(prev->next, cur->next);
	else
		rcu_assign_pointer(bag, cur->next);
	synchronize_rcu();
	free(cur);
	pthread_mutex_unlock(&bag_lock);
	return true;
}

bool bag_member(int value)
{
	struct bag_node *cur;

	rcu_read_lock();
	cur = rcu_dereference(bag);
	while (cur != NULL && cur->data != value)
		cur = rcu_dereference(cur->next);
	rcu_read_unlock();
	return cur != NULL;
}
