// expect: verified
/* smp_store_release publishes, READ_ONCE loads, and interrupts that are off make a section. */
#include <linux/irqflags.h>
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct scale {
	u32 mult, shift;
};

static struct scale *scale;
static DEFINE_MUTEX(scale_mutex);

u64 cycles_to_ns(u64 cycles)
{
	unsigned long flags;
	struct scale *s;

	local_irq_save(flags);
	s = READ_ONCE(scale);
	if (s)
		cycles = cycles * s->mult >> s->shift;
	local_irq_restore(flags);
	return cycles;
}

int scale_calibrate(u32 mult, u32 shift)
{
	struct scale *s, *old;

	if (!mutex_trylock(&scale_mutex))
		return -EBUSY;
	s = kmalloc(sizeof(*s), GFP_KERNEL);
	if (s) {
		s->mult = mult;
		s->shift = shift;
		old = rcu_dereference_protected(scale, 1);
		smp_store_release(&scale, s);
		synchronize_rcu();
		kfree(old);
	}
	mutex_unlock(&scale_mutex);
	return s ? 0 : -ENOMEM;
}
