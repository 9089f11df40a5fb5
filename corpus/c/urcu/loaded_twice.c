/* The pointer that is tested is not the one that is followed. */
#include <stdlib.h>
#include <urcu.h>

struct filter {
	int mask;
};

static struct filter *filter;

int filter_passes(int bits)
{
	int pass = 1;

	rcu_read_lock();
	if (rcu_dereference(filter))
		pass = bits & rcu_dereference(filter)->mask; // error: null-dereference
	rcu_read_unlock();
	return pass;
}

void filter_set(int mask)
{
	struct filter *f = NULL;

	if (mask & 1) {
		f = malloc(sizeof(*f));
		if (!f)
			return;
		f->mask = mask;
	}
	f = rcu_xchg_pointer(&filter, f);
	synchronize_rcu();
	free(f);
}
