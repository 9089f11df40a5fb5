// expect: verified
/* A counted reference waits in untracked memory, and comes back under a clause. */
#include <linux/kref.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct ruleset {
	struct kref ref;
	int count;
	struct rcu_head rcu;
};

struct handle {
	void *private_data;
};

static struct ruleset __rcu *active_rules;

static void ruleset_release(struct kref *ref)
{
	struct ruleset *rs = container_of(ref, struct ruleset, ref);

	kfree_rcu(rs, rcu);
}

int ruleset_open(struct handle *h)
{
	struct ruleset *rs;
	int err = -ENOENT;

	rcu_read_lock();
	rs = rcu_dereference(active_rules);
	if (rs && kref_get_unless_zero(&rs->ref)) {
		h->private_data = rs;
		err = 0;
	}
	rcu_read_unlock();
	return err;
}

/* vcgen: pins rs, returns counted */
struct ruleset *ruleset_dup(struct ruleset *rs)
{
	kref_get(&rs->ref);
	return rs;
}

/* vcgen: puts rs */
void ruleset_close(struct ruleset *rs)
{
	kref_put(&rs->ref, ruleset_release);
}

void ruleset_deactivate(void)
{
	struct ruleset *rs = unrcu_pointer(xchg(&active_rules, NULL));

	if (rs)
		kref_put(&rs->ref, ruleset_release);
}
