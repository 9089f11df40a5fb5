/* Several threads can hold an rwlock for reading, so it does not keep writers apart. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct alias {
	u32 addr;
	struct list_head list;
};

static LIST_HEAD(aliases);
static DEFINE_RWLOCK(aliases_lock);

int alias_add(u32 addr)
{
	struct alias *a = kmalloc(sizeof(*a), GFP_KERNEL);

	if (!a)
		return -ENOMEM;
	a->addr = addr;
	read_lock(&aliases_lock);
	list_add_rcu(&a->list, &aliases); // error: section
	read_unlock(&aliases_lock);
	return 0;
}
