// expect: verified
/* Expired leases wait for one grace period together, chained on a second link. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rculist.h>

struct lease {
	int expires;
	struct cds_list_head active;
	struct lease *next_dead;
};

static CDS_LIST_HEAD(leases);
static pthread_mutex_t leases_lock = PTHREAD_MUTEX_INITIALIZER;

void lease_grant(int expires)
{
	struct lease *l = malloc(sizeof(*l));

	if (l == NULL)
		return;
	l->expires = expires;
	pthread_mutex_lock(&leases_lock);
	cds_list_add_rcu(&l->active, &leases);
	pthread_mutex_unlock(&leases_lock);
}

void lease_sweep(int now)
{
	struct lease *l, *n, *dead = NULL;

	pthread_mutex_lock(&leases_lock);
	cds_list_for_each_entry_safe(l, n, &leases, active) {
		if (l->expires > now)
			continue;
		cds_list_del_rcu(&l->active);
		l->next_dead = dead;
		dead = l;
	}
	pthread_mutex_unlock(&leases_lock);
	if (!dead)
		return;

	synchronize_rcu();
	do {
		n = dead->next_dead;
		free(dead);
	} while ((dead = n));
}

int lease_last_expiry(void)
{
	struct lease *l;
	int last = 0;

	rcu_read_lock();
	cds_list_for_each_entry_rcu(l, &leases, active)
		last = l->expires > last ? l->expires : last;
	rcu_read_unlock();
	return last;
}
