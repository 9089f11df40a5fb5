/* The node that was made for a key is forgotten when the key is there already. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rculist.h>

struct tag {
	int id;
	struct cds_list_head link;
};

static CDS_LIST_HEAD(tags);
static pthread_mutex_t tags_lock = PTHREAD_MUTEX_INITIALIZER;

int tag_exists(int id)
{
	struct tag *t;
	int found = 0;

	rcu_read_lock();
	cds_list_for_each_entry_rcu(t, &tags, link)
		found |= t->id == id;
	rcu_read_unlock();
	return found;
}

int tag_create(int id)
{
	struct tag *t = malloc(sizeof(*t));

	if (!t)
		return -ENOMEM;
	t->id = id;
	pthread_mutex_lock(&tags_lock);
	if (tag_exists(id)) {
		pthread_mutex_unlock(&tags_lock);
		return -EEXIST; // error: leak
	}
	cds_list_add_rcu(&t->link, &tags);
	pthread_mutex_unlock(&tags_lock);
	return 0;
}
