/* The helper fails with an error pointer, and its caller tests for null. */
#include <linux/err.h>
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct channel {
	int freq;
	struct list_head list;
};

static LIST_HEAD(channels);
static DEFINE_MUTEX(channels_mutex);

static struct channel *channel_alloc(void)
{
	return kzalloc(sizeof(struct channel), GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
}

int channel_add(int freq)
{
	struct channel *ch = channel_alloc();

	if (!ch)
		return -ENOMEM;
	ch->freq = freq; // error: null-dereference
	mutex_lock(&channels_mutex);
	list_add_tail_rcu(&ch->list, &channels);
	mutex_unlock(&channels_mutex);
	return 0;
}
