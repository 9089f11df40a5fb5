/* The last writer needs no lock, but old readers may remain. */
#include <linux/rculist.h>
#include <linux/slab.h>

struct watch {
	int wd;
	struct hlist_node node;
};

struct watch_group {
	struct hlist_head watches;
};

/* vcgen: last */
void watch_group_shutdown(struct watch_group *group)
{
	struct hlist_node *tmp;
	struct watch *w;

	hlist_for_each_entry_safe(w, tmp, &group->watches, node) {
		hlist_del_rcu(&w->node);
		kfree(w); // error: early-free
	}
}
