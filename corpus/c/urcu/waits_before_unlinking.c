/* The grace period comes first, so a reader can still find the node afterwards. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rcuhlist.h>

struct ban {
	int address;
	struct cds_hlist_node node;
};

static CDS_HLIST_HEAD(bans);
static pthread_mutex_t bans_lock = PTHREAD_MUTEX_INITIALIZER;

void ban_add(int address)
{
	struct ban *b = malloc(sizeof(*b));

	if (!b)
		return;
	b->address = address;
	pthread_mutex_lock(&bans_lock);
	cds_hlist_add_head_rcu(&b->node, &bans);
	pthread_mutex_unlock(&bans_lock);
}

void ban_lift(int address)
{
	struct cds_hlist_node *pos;
	struct ban *b;

	pthread_mutex_lock(&bans_lock);
	cds_hlist_for_each_entry(b, pos, &bans, node) {
		if (b->address == address) {
			synchronize_rcu();
			cds_hlist_del_rcu(&b->node);
			free(b); // error: early-free
			break;
		}
	}
	pthread_mutex_unlock(&bans_lock);
}

int banned(int address)
{
	struct cds_hlist_node *pos;
	struct ban *b;
	int hits = 0;

	rcu_read_lock();
	cds_hlist_for_each_entry_rcu(b, pos, &bans, node)
		hits += b->address == address;
	rcu_read_unlock();
	return hits;
}
