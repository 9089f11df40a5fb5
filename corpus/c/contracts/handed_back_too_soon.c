/* The caller may free its node on return, while readers still hold it. `unlinked` is never inferred. */
#include <linux/rculist.h>
#include <linux/spinlock.h>

struct tap {
	int snaplen;
	struct list_head list;
};

static LIST_HEAD(taps);
static DEFINE_SPINLOCK(taps_lock);

void tap_attach(struct tap *tap)
{
	spin_lock(&taps_lock);
	list_add_rcu(&tap->list, &taps);
	spin_unlock(&taps_lock);
}

void tap_detach(struct tap *tap)
{
	spin_lock(&taps_lock);
	list_del_rcu(&tap->list);
	spin_unlock(&taps_lock);
} // error: early-free

int tap_bytes(void)
{
	struct tap *tap;
	int bytes = 0;

	rcu_read_lock();
	list_for_each_entry_rcu(tap, &taps, list)
		bytes += tap->snaplen;
	rcu_read_unlock();
	return bytes;
}
