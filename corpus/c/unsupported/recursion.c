// expect: unsupported
// reason: recursion
/* A tree is freed by a function that calls itself. */
#include <stdlib.h>
#include <urcu.h>

struct expr {
	struct expr *lhs, *rhs;
};

static struct expr *formula;

static void expr_free(struct expr *e)
{
	if (!e)
		return;
	expr_free(e->lhs);
	expr_free(e->rhs);
	free(e);
}

void formula_clear(void)
{
	struct expr *e = rcu_xchg_pointer(&formula, NULL);

	synchronize_rcu();
	expr_free(e);
}
