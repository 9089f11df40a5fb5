/* A file that does not parse is never proved. */
#include <stdlib.h>
#include <urcu.h>

struct note {
	int pitch;
};

static struct note *note;

void note_off(void)
{
	struct note *n = rcu_xchg_pointer(&note, NULL);

	synchronize_rcu();
	free(n; // error: syntax
}
