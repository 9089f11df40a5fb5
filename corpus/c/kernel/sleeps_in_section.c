/* A GFP_KERNEL allocation, a mutex and a wait may all sleep. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct peer {
	int id;
	struct list_head list;
};

static LIST_HEAD(peers);
static DEFINE_SPINLOCK(peers_lock);
static DEFINE_MUTEX(log_mutex);
static int last_logged;

void peer_add(int id)
{
	struct peer *p;

	spin_lock(&peers_lock);
	p = kzalloc(sizeof(*p), GFP_KERNEL); // error: section
	if (p) {
		p->id = id;
		list_add_rcu(&p->list, &peers);
	}
	spin_unlock(&peers_lock);
}

void peer_log_all(void)
{
	struct peer *p;

	rcu_read_lock();
	list_for_each_entry_rcu(p, &peers, list) {
		mutex_lock(&log_mutex); // error: section
		last_logged = p->id;
		mutex_unlock(&log_mutex);
	}
	rcu_read_unlock();
}

void peer_drop_first(void)
{
	struct peer *p;

	spin_lock(&peers_lock);
	p = list_first_entry_or_null(&peers, struct peer, list);
	if (p) {
		list_del_rcu(&p->list);
		synchronize_rcu(); // error: section
		kfree(p);
	}
	spin_unlock(&peers_lock);
}
