// expect: unsupported
// reason: srcu
/* SRCU has grace periods of its own, and this writer waits for the wrong kind. */
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/srcu.h>

struct memslots {
	int used;
};

DEFINE_STATIC_SRCU(slots_srcu);
static struct memslots __rcu *slots;
static DEFINE_MUTEX(slots_mutex);

int slots_used(void)
{
	int idx = srcu_read_lock(&slots_srcu);
	struct memslots *s = srcu_dereference(slots, &slots_srcu);
	int used = s ? s->used : 0;

	srcu_read_unlock(&slots_srcu, idx);
	return used;
}

void slots_clear(void)
{
	struct memslots *s;

	mutex_lock(&slots_mutex);
	s = rcu_replace_pointer(slots, NULL, true);
	mutex_unlock(&slots_mutex);
	synchronize_rcu();
	kfree(s);
}
