/* A structure that is unsupported does not hide the fault in another. */
#include <stdlib.h>
#include <urcu.h>

struct dir {
	struct dir *parent;
};

struct cursor {
	int row;
};

static struct dir *cwd;
static struct cursor *cursor;

static void dir_free(struct dir *d)
{
	if (d)
		dir_free(d->parent);
	free(d);
}

void leave(void)
{
	struct dir *d = rcu_xchg_pointer(&cwd, NULL);

	synchronize_rcu();
	dir_free(d);
}

void cursor_hide(void)
{
	free(rcu_xchg_pointer(&cursor, NULL)); // error: early-free
}
