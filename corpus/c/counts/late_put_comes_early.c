/* One updater drops the pointer's reference after a grace period, and the other at once. */
#include <linux/kref.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct program {
	struct kref kref;
	int insns;
};

static struct program __rcu *attached;

static void program_release(struct kref *kref)
{
	kfree(container_of(kref, struct program, kref));
}

int program_length(void)
{
	struct program *p;
	int insns;

	rcu_read_lock();
	p = rcu_dereference(attached);
	if (p)
		kref_get(&p->kref);
	rcu_read_unlock();
	if (!p)
		return 0;
	insns = p->insns;
	kref_put(&p->kref, program_release);
	return insns;
}

void program_attach(int insns)
{
	struct program *p = kmalloc(sizeof(*p), GFP_KERNEL);

	if (!p)
		return;
	kref_init(&p->kref);
	p->insns = insns;
	p = unrcu_pointer(xchg(&attached, RCU_INITIALIZER(p)));
	synchronize_rcu();
	if (p)
		kref_put(&p->kref, program_release);
}

void program_detach(void)
{
	struct program *p = unrcu_pointer(xchg(&attached, NULL));

	if (p)
		kref_put(&p->kref, program_release); // error: count
}
