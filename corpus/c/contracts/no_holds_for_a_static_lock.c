/* No caller outside the file can hold a static lock. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct id_range {
	u32 first, last;
	struct list_head list;
};

static LIST_HEAD(ranges);
static DEFINE_SPINLOCK(ranges_lock);

int range_reserve(u32 first, u32 last)
{
	struct id_range *r = kmalloc(sizeof(*r), GFP_KERNEL);

	if (!r)
		return -ENOMEM;
	r->first = first;
	r->last = last;
	spin_lock(&ranges_lock);
	list_add_rcu(&r->list, &ranges);
	spin_unlock(&ranges_lock);
	return 0;
}

int range_reserve_zero(void)
{
	struct id_range *r = kzalloc(sizeof(*r), GFP_ATOMIC);

	if (!r)
		return -ENOMEM;
	list_add_rcu(&r->list, &ranges); // error: section
	return 0;
}
