// expect: verified
/* A kref whose release function frees the node and the buffer that it owns. */
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct blob {
	struct kref kref;
	size_t len;
	u8 *data;
	struct rcu_head rcu;
};

static struct blob __rcu *current_blob;
static DEFINE_MUTEX(blob_mutex);

static void blob_free(struct rcu_head *rcu)
{
	struct blob *b = container_of(rcu, struct blob, rcu);

	kfree(b->data);
	kfree(b);
}

static void blob_release(struct kref *kref)
{
	call_rcu(&container_of(kref, struct blob, kref)->rcu, blob_free);
}

int blob_install(size_t len)
{
	struct blob *b = kzalloc(sizeof(*b), GFP_KERNEL);

	if (!b)
		return -ENOMEM;
	kref_init(&b->kref);
	b->len = len;
	b->data = kzalloc(len, GFP_KERNEL);
	if (!b->data) {
		kref_put(&b->kref, blob_release);
		return -ENOMEM;
	}
	mutex_lock(&blob_mutex);
	b = rcu_replace_pointer(current_blob, b, true);
	mutex_unlock(&blob_mutex);
	if (b)
		kref_put(&b->kref, blob_release);
	return 0;
}

int blob_byte(size_t at)
{
	struct blob *b;
	int byte = -ERANGE;

	rcu_read_lock();
	do {
		b = rcu_dereference(current_blob);
	} while (b && !kref_get_unless_zero(&b->kref));
	rcu_read_unlock();
	if (!b)
		return -ENOENT;
	if (b->data && at < b->len)
		byte = b->data[at];
	kref_put(&b->kref, blob_release);
	return byte;
}
