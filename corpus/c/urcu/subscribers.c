// expect: verified
/* A cds_list with insertion at the tail, replacement and removal of every match. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu/rculist.h>
#include <urcu/urcu-memb.h>

struct subscriber {
	int topic;
	int level;
	struct cds_list_head list;
	struct rcu_head rcu;
};

static CDS_LIST_HEAD(subscribers);
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void subscriber_free(struct rcu_head *rcu)
{
	struct subscriber *s = caa_container_of(rcu, struct subscriber, rcu);

	free(s);
}

int subscribe(int topic, int level)
{
	struct subscriber *s, *fresh = malloc(sizeof(*fresh));

	if (!fresh)
		return -1;
	fresh->topic = topic;
	fresh->level = level;

	pthread_mutex_lock(&lock);
	cds_list_for_each_entry(s, &subscribers, list) {
		if (s->topic != topic)
			continue;
		cds_list_replace_rcu(&s->list, &fresh->list);
		urcu_memb_call_rcu(&s->rcu, subscriber_free);
		goto done;
	}
	cds_list_add_tail_rcu(&fresh->list, &subscribers);
done:
	pthread_mutex_unlock(&lock);
	return 0;
}

void unsubscribe_below(int level)
{
	struct subscriber *s, *tmp;

	pthread_mutex_lock(&lock);
	cds_list_for_each_entry_safe(s, tmp, &subscribers, list) {
		if (s->level < level) {
			cds_list_del_rcu(&s->list);
			urcu_memb_call_rcu(&s->rcu, subscriber_free);
		}
	}
	pthread_mutex_unlock(&lock);
}

int audience(int level)
{
	struct cds_list_head *pos;
	int n = 0;

	urcu_memb_read_lock();
	cds_list_for_each_rcu(pos, &subscribers)
		n += cds_list_entry(pos, struct subscriber, list)->level >= level;
	urcu_memb_read_unlock();
	return n;
}
