// expect: unsupported
// reason: assembly
/* Assembly gets the node, and may do anything with it. */
#include <stdlib.h>
#include <urcu.h>

struct slab {
	long bytes;
};

static struct slab *slab;

long slab_bytes(void)
{
	struct slab *s;
	long bytes = 0;

	rcu_read_lock();
	s = rcu_dereference(slab);
	rcu_read_unlock();
	if (s)
		__asm__("movq (%1), %0" : "=r"(bytes) : "r"(s) : "memory");
	return bytes;
}

void slab_release(void)
{
	struct slab *s = rcu_xchg_pointer(&slab, NULL);

	synchronize_rcu();
	free(s);
}
