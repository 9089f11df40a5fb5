// expect: verified
/* A hash table with a mutex in each bucket. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rcuhlist.h>

#define BUCKETS 2

struct pair {
	unsigned key, value;
	struct cds_hlist_node chain;
};

static struct bucket {
	pthread_mutex_t mutex;
	struct cds_hlist_head pairs;
} table[BUCKETS] = {
	{ .mutex = PTHREAD_MUTEX_INITIALIZER },
	{ .mutex = PTHREAD_MUTEX_INITIALIZER },
};

static struct pair *search(struct bucket *b, unsigned key)
{
	struct pair *p;

	cds_hlist_for_each_entry_rcu_2(p, &b->pairs, chain)
		if (p->key == key)
			break;
	return p;
}

unsigned table_get(unsigned key)
{
	unsigned value = 0;
	struct pair *p;

	rcu_read_lock();
	if ((p = search(&table[key % BUCKETS], key)))
		value = p->value;
	rcu_read_unlock();
	return value;
}

int table_put(unsigned key, unsigned value)
{
	struct bucket *b = &table[key % BUCKETS];
	struct pair *p;
	int rc = -1;

	pthread_mutex_lock(&b->mutex);
	if (!search(b, key) && (p = malloc(sizeof(*p))) != NULL) {
		p->key = key;
		p->value = value;
		cds_hlist_add_head_rcu(&p->chain, &b->pairs);
		rc = 0;
	}
	pthread_mutex_unlock(&b->mutex);
	return rc;
}

void table_erase(unsigned key)
{
	struct bucket *b = &table[key % BUCKETS];
	struct pair *p;

	pthread_mutex_lock(&b->mutex);
	p = search(b, key);
	if (p)
		cds_hlist_del_rcu(&p->chain);
	pthread_mutex_unlock(&b->mutex);
	if (p) {
		synchronize_rcu();
		free(p);
	}
}
