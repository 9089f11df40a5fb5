/* The pointer's reference is dropped at once, yet a reader takes one without a test. */
#include <stdlib.h>
#include <urcu.h>
#include <urcu/ref.h>

struct keyring {
	int serial;
	struct urcu_ref ref;
	struct rcu_head rcu;
};

static struct keyring *keyring;

static void keyring_free(struct rcu_head *rcu)
{
	free(caa_container_of(rcu, struct keyring, rcu));
}

static void keyring_release(struct urcu_ref *ref)
{
	call_rcu(&caa_container_of(ref, struct keyring, ref)->rcu, keyring_free);
}

void keyring_rotate(int serial)
{
	struct keyring *k = malloc(sizeof(*k));

	if (!k)
		return;
	k->serial = serial;
	urcu_ref_init(&k->ref);
	k = rcu_xchg_pointer(&keyring, k);
	if (k)
		urcu_ref_put(&k->ref, keyring_release);
}

int keyring_sign(int message)
{
	struct keyring *k;

	rcu_read_lock();
	k = rcu_dereference(keyring);
	if (k)
		urcu_ref_get(&k->ref); // error: count
	rcu_read_unlock();
	if (k) {
		message ^= k->serial;
		urcu_ref_put(&k->ref, keyring_release);
	}
	return message;
}
