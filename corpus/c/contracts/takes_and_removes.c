// expect: verified
// args: --strict
/* Callers own the nodes: they lend one by registering it, and have it back afterwards. */
#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/rculist.h>

struct decoder {
	u8 type;
	int max_len;
	struct list_head list;
};

static LIST_HEAD(decoders);
static DEFINE_MUTEX(decoders_mutex);

/* vcgen: takes dec */
int decoder_register(struct decoder *dec)
{
	struct decoder *d;
	int err = 0;

	mutex_lock(&decoders_mutex);
	list_for_each_entry(d, &decoders, list)
		if (d->type == dec->type)
			err = -EBUSY;
	if (!err)
		list_add_rcu(&dec->list, &decoders);
	mutex_unlock(&decoders_mutex);
	return err;
}

/* vcgen: removes dec */
void decoder_unregister(struct decoder *dec)
{
	mutex_lock(&decoders_mutex);
	list_del_rcu(&dec->list);
	mutex_unlock(&decoders_mutex);
	synchronize_rcu();
}

bool decodable(u8 type, int len)
{
	struct decoder *d;
	bool ok = false;

	rcu_read_lock();
	list_for_each_entry_rcu(d, &decoders, list)
		if (d->type == type)
			ok = len <= d->max_len;
	rcu_read_unlock();
	return ok;
}
