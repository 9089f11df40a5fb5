// expect: verified
/* The paper's binary search tree, with deletion in the style of Citrus. */
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <urcu.h>

typedef struct node {
	int key;
	struct node *left, *right;
} node_t;

static node_t *root;
static pthread_mutex_t writer = PTHREAD_MUTEX_INITIALIZER;

static node_t *node_new(int key, node_t *left, node_t *right)
{
	node_t *n = malloc(sizeof(node_t));

	if (!n)
		abort();
	n->key = key;
	n->left = left;
	n->right = right;
	return n;
}

/* The field that holds the key's node, or the empty one where it would go. */
static node_t **slot_of(int key)
{
	node_t **slot = &root;

	while (*slot && (*slot)->key != key)
		slot = key < (*slot)->key ? &(*slot)->left : &(*slot)->right;
	return slot;
}

static void replace(node_t **slot, node_t *with)
{
	node_t *old = *slot;

	rcu_assign_pointer(*slot, with);
	synchronize_rcu();
	free(old);
}

bool tree_contains(int key)
{
	node_t *n;
	bool found;

	rcu_read_lock();
	n = rcu_dereference(root);
	while (n && n->key != key)
		n = key < n->key ? rcu_dereference(n->left) : rcu_dereference(n->right);
	found = n != NULL;
	rcu_read_unlock();
	return found;
}

void tree_insert(int key)
{
	node_t **slot;

	pthread_mutex_lock(&writer);
	slot = slot_of(key);
	if (!*slot) {
		node_t *leaf = node_new(key, NULL, NULL);

		rcu_assign_pointer(*slot, leaf);
	}
	pthread_mutex_unlock(&writer);
}

void tree_delete(int key)
{
	node_t **slot, *n, *succ, *copy;

	pthread_mutex_lock(&writer);
	slot = slot_of(key);
	n = *slot;
	if (!n)
		goto out;
	if (!n->left) {
		replace(slot, n->right);
	} else if (!n->right) {
		replace(slot, n->left);
	} else {
		/* The successor stays for a grace period more: readers may be on their way to it. */
		for (succ = n->right; succ->left; succ = succ->left)
			;
		copy = node_new(succ->key, n->left, n->right);
		replace(slot, copy);
		slot = &copy->right;
		succ = *slot;
		while (succ->left) {
			slot = &succ->left;
			succ = *slot;
		}
		replace(slot, succ->right);
	}
out:
	pthread_mutex_unlock(&writer);
}
