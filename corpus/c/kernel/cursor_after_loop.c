/* After a walk that finds nothing the cursor is not null, and is no entry either. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

struct codec {
	int id;
	int bitrate;
	struct list_head list;
};

static LIST_HEAD(codecs);
static DEFINE_MUTEX(codecs_mutex);

int codec_bitrate(int id)
{
	struct codec *c;
	int bitrate = 0;

	rcu_read_lock();
	list_for_each_entry_rcu(c, &codecs, list)
		if (c->id == id)
			break;
	if (c)
		bitrate = c->bitrate; // error: null-dereference
	rcu_read_unlock();
	return bitrate;
}

void codec_add(int id)
{
	struct codec *c = kzalloc(sizeof(*c), GFP_KERNEL);

	if (!c)
		return;
	c->id = id;
	mutex_lock(&codecs_mutex);
	list_add_rcu(&c->list, &codecs);
	mutex_unlock(&codecs_mutex);
}
