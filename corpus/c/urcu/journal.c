// expect: verified
/* The whole chain is detached at once, and freed after one grace period. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu/urcu-bp.h>

struct record {
	int amount;
	struct record *older;
};

static struct {
	pthread_mutex_t lock;
	struct record *newest;
} journal = { PTHREAD_MUTEX_INITIALIZER, NULL };

void journal_append(int amount)
{
	struct record *r = malloc(sizeof(*r));

	if (!r)
		return;
	r->amount = amount;
	pthread_mutex_lock(&journal.lock);
	r->older = journal.newest;
	rcu_assign_pointer(journal.newest, r);
	pthread_mutex_unlock(&journal.lock);
}

int journal_balance(void)
{
	struct record *r;
	int sum = 0;

	urcu_bp_read_lock();
	for (r = rcu_dereference(journal.newest); r; r = rcu_dereference(r->older))
		sum += r->amount;
	urcu_bp_read_unlock();
	return sum;
}

int journal_truncate(void)
{
	struct record *r;

	if (pthread_mutex_trylock(&journal.lock) != 0)
		return -1;
	r = journal.newest;
	rcu_assign_pointer(journal.newest, NULL);
	pthread_mutex_unlock(&journal.lock);

	urcu_bp_synchronize_rcu();
	while (r) {
		struct record *older = r->older;

		free(r);
		r = older;
	}
	return 0;
}
