/* The first update frees a node that was never allocated. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct palette {
	u32 fg, bg;
};

static struct palette builtin = { 0xffffff, 0 };
static struct palette __rcu *palette = RCU_INITIALIZER(&builtin);
static DEFINE_MUTEX(palette_mutex);

void palette_load(u32 fg, u32 bg)
{
	struct palette *p = kmalloc(sizeof(*p), GFP_KERNEL);

	if (!p)
		return;
	p->fg = fg;
	p->bg = bg;
	mutex_lock(&palette_mutex);
	p = rcu_replace_pointer(palette, p, true);
	mutex_unlock(&palette_mutex);
	synchronize_rcu();
	kfree(p); // error: early-free
}
