// expect: unsupported
// reason: back-link
/* A reader follows `prev`, which list_del_rcu poisons. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct sample {
	int value;
	struct list_head list;
	struct rcu_head rcu;
};

static LIST_HEAD(samples);
static DEFINE_SPINLOCK(samples_lock);

int sample_newest_positive(void)
{
	struct sample *s;
	int value = 0;

	rcu_read_lock();
	list_for_each_entry_reverse(s, &samples, list)
		if ((value = s->value) > 0)
			break;
	rcu_read_unlock();
	return value;
}

void sample_drop_oldest(void)
{
	struct sample *s;

	spin_lock(&samples_lock);
	s = list_first_entry_or_null(&samples, struct sample, list);
	if (s) {
		list_del_rcu(&s->list);
		kfree_rcu(s, rcu);
	}
	spin_unlock(&samples_lock);
}
