/* Two writers can load the same old value, and both free it. */
#include <stdlib.h>
#include <urcu.h>

struct theme {
	int colour;
};

static struct theme *theme;

int theme_colour(void)
{
	struct theme *t;
	int colour = 0;

	rcu_read_lock();
	if ((t = rcu_dereference(theme)) != NULL)
		colour = t->colour;
	rcu_read_unlock();
	return colour;
}

void theme_change(int colour)
{
	struct theme *old, *t = malloc(sizeof(*t));

	if (!t)
		return;
	t->colour = colour;
	old = theme;
	rcu_assign_pointer(theme, t); // error: section
	synchronize_rcu();
	free(old);
}
