/* Without a release, a reader may see the pointer before the fields. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct window {
	int low, high;
};

static struct window *window;
static DEFINE_MUTEX(window_mutex);

bool window_has(int seq)
{
	struct window *w;
	bool in;

	rcu_read_lock();
	w = rcu_dereference(window);
	in = w && w->low <= seq && seq < w->high;
	rcu_read_unlock();
	return in;
}

void window_move(int low, int high)
{
	struct window *old, *w = kmalloc(sizeof(*w), GFP_KERNEL);

	if (!w)
		return;
	w->low = low;
	w->high = high;
	mutex_lock(&window_mutex);
	old = window;
	WRITE_ONCE(window, w); // error: ordering
	mutex_unlock(&window_mutex);
	synchronize_rcu();
	kfree(old);
}
