// expect: verified
/* The pointer's reference is dropped after a grace period, so a reader's get cannot fail. */
#include <stdlib.h>
#include <urcu.h>
#include <urcu/ref.h>

struct snapshot {
	struct urcu_ref users;
	int generation;
};

static struct snapshot *newest;

static void snapshot_release(struct urcu_ref *ref)
{
	free(caa_container_of(ref, struct snapshot, users));
}

void snapshot_take(int generation)
{
	struct snapshot *old, *s = malloc(sizeof(*s));

	if (!s)
		return;
	urcu_ref_init(&s->users);
	s->generation = generation;
	old = rcu_xchg_pointer(&newest, s);
	if (!old)
		return;
	synchronize_rcu();
	urcu_ref_put(&old->users, snapshot_release);
}

int snapshot_age(int now)
{
	struct snapshot *s;
	int age;

	rcu_read_lock();
	s = rcu_dereference(newest);
	if (s)
		urcu_ref_get(&s->users);
	rcu_read_unlock();
	if (!s)
		return -1;

	age = now - s->generation;
	urcu_ref_put(&s->users, snapshot_release);
	return age;
}
