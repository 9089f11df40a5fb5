// expect: verified
/* A host owns its name, and the callback frees both. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rculist.h>

#define NAME_MAX_LEN 24

struct host {
	int id;
	char *name;
	struct cds_list_head all;
	struct rcu_head rcu;
};

static CDS_LIST_HEAD(hosts);
static pthread_mutex_t hosts_mutex = PTHREAD_MUTEX_INITIALIZER;

static void host_destroy(struct rcu_head *head)
{
	struct host *h = caa_container_of(head, struct host, rcu);

	free(h->name);
	free(h);
}

int host_add(int id)
{
	struct host *h = calloc(1, sizeof(*h));

	if (!h)
		goto fail;
	h->name = malloc(NAME_MAX_LEN);
	if (!h->name)
		goto fail_host;
	h->id = id;
	snprintf(h->name, NAME_MAX_LEN, "host-%d", id);

	pthread_mutex_lock(&hosts_mutex);
	cds_list_add_rcu(&h->all, &hosts);
	pthread_mutex_unlock(&hosts_mutex);
	return 0;

fail_host:
	free(h);
fail:
	return -1;
}

void host_del(int id)
{
	struct host *h;

	pthread_mutex_lock(&hosts_mutex);
	cds_list_for_each_entry(h, &hosts, all) {
		if (h->id == id) {
			cds_list_del_rcu(&h->all);
			call_rcu(&h->rcu, host_destroy);
			break;
		}
	}
	pthread_mutex_unlock(&hosts_mutex);
}

int host_initial(int id)
{
	struct host *h;
	int c = EOF;

	rcu_read_lock();
	cds_list_for_each_entry_rcu(h, &hosts, all)
		if (h->id == id)
			c = h->name[0];
	rcu_read_unlock();
	return c;
}
