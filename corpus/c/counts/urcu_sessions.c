// expect: verified
/* The list has the first reference and drops it at once, so a reader's get may fail. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rculist.h>
#include <urcu/ref.h>

struct session {
	int id;
	long requests;
	struct urcu_ref ref;
	struct cds_list_head link;
	struct rcu_head rcu;
};

static CDS_LIST_HEAD(sessions);
static pthread_mutex_t sessions_lock = PTHREAD_MUTEX_INITIALIZER;

static void session_free(struct rcu_head *rcu)
{
	free(caa_container_of(rcu, struct session, rcu));
}

static void session_release(struct urcu_ref *ref)
{
	struct session *s = caa_container_of(ref, struct session, ref);

	call_rcu(&s->rcu, session_free);
}

static struct session *session_get(int id)
{
	struct session *s, *found = NULL;

	rcu_read_lock();
	cds_list_for_each_entry_rcu(s, &sessions, link) {
		if (s->id == id && urcu_ref_get_unless_zero(&s->ref)) {
			found = s;
			break;
		}
	}
	rcu_read_unlock();
	return found;
}

void session_open(int id)
{
	struct session *s = calloc(1, sizeof(*s));

	if (!s)
		return;
	s->id = id;
	urcu_ref_init(&s->ref);
	pthread_mutex_lock(&sessions_lock);
	cds_list_add_rcu(&s->link, &sessions);
	pthread_mutex_unlock(&sessions_lock);
}

int session_serve(int id)
{
	struct session *s = session_get(id);

	if (!s)
		return -1;
	uatomic_inc(&s->requests);
	urcu_ref_put(&s->ref, session_release);
	return 0;
}

void session_close(int id)
{
	struct session *s, *n;

	pthread_mutex_lock(&sessions_lock);
	cds_list_for_each_entry_safe(s, n, &sessions, link) {
		if (s->id == id) {
			cds_list_del_rcu(&s->link);
			urcu_ref_put(&s->ref, session_release);
		}
	}
	pthread_mutex_unlock(&sessions_lock);
}
