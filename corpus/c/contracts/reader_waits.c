/* A function that is called in a read section cannot wait for a grace period. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct token {
	u64 expires;
};

static struct token __rcu *token;

/* vcgen: reader */
void token_expire(u64 now)
{
	struct token *t = rcu_dereference(token);

	if (!t || t->expires > now)
		return;
	t = unrcu_pointer(xchg(&token, NULL));
	synchronize_rcu(); // error: section
	kfree(t);
}
