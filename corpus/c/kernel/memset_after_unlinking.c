/* Wiping a key also wipes the link that readers still follow. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>
#include <linux/string.h>

struct secret {
	u8 bytes[32];
	struct secret __rcu *older;
};

static struct secret __rcu *secrets;
static DEFINE_MUTEX(secrets_mutex);

bool secret_known(const u8 *bytes)
{
	struct secret *s;

	rcu_read_lock();
	for (s = rcu_dereference(secrets); s; s = rcu_dereference(s->older))
		if (!memcmp(s->bytes, bytes, sizeof(s->bytes)))
			break;
	rcu_read_unlock();
	return s;
}

void secret_retire(void)
{
	struct secret *s;

	mutex_lock(&secrets_mutex);
	s = rcu_dereference_protected(secrets, 1);
	if (s) {
		rcu_assign_pointer(secrets, rcu_dereference_protected(s->older, 1));
		memset(s, 0, sizeof(*s)); // error: shape
		synchronize_rcu();
		kfree(s);
	}
	mutex_unlock(&secrets_mutex);
}
