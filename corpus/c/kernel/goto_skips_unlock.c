/* An error path leaves the read section open. */
#include <linux/errno.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct keymap {
	unsigned int size;
	u16 codes[];
};

static struct keymap __rcu *keymap;

int keymap_translate(unsigned int scan)
{
	struct keymap *map;
	int ret = -EINVAL;

	rcu_read_lock();
	map = rcu_dereference(keymap);
	if (!map)
		goto unlock;
	if (scan >= map->size)
		goto out;
	ret = map->codes[scan];
unlock:
	rcu_read_unlock();
out:
	return ret; // error: section
}

int keymap_resize(unsigned int size)
{
	struct keymap *map = kzalloc(struct_size(map, codes, size), GFP_KERNEL);

	if (!map)
		return -ENOMEM;
	map->size = size;
	map = unrcu_pointer(xchg(&keymap, RCU_INITIALIZER(map)));
	synchronize_rcu();
	kfree(map);
	return 0;
}
