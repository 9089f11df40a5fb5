// expect: verified
/* Writers take no lock: each owns what its exchange returns. */
#include <stdlib.h>
#include <urcu.h>

struct sample {
	long value;
	struct rcu_head rcu;
};

static struct sample *latest;

static void sample_free(struct rcu_head *head)
{
	free(caa_container_of(head, struct sample, rcu));
}

void sample_record(int value)
{
	struct sample *s = malloc(sizeof(*s)), *old;

	if (!s)
		return;
	s->value = value;
	old = rcu_xchg_pointer(&latest, s);
	if (old)
		call_rcu(&old->rcu, sample_free);
}

void sample_default(void)
{
	struct sample *s = calloc(1, sizeof(*s));

	if (s && rcu_cmpxchg_pointer(&latest, NULL, s) != NULL)
		free(s);
}

void sample_forget(void)
{
	struct sample *old = rcu_xchg_pointer(&latest, NULL);

	synchronize_rcu();
	free(old);
}

long sample_read(void)
{
	struct sample *s;
	long value;

	rcu_read_lock();
	s = rcu_dereference(latest);
	value = s ? s->value : -1;
	rcu_read_unlock();
	return value;
}
