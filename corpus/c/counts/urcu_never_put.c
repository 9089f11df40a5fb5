/* An early return keeps its reference for ever. */
#include <stdlib.h>
#include <urcu.h>
#include <urcu/ref.h>

struct tariff {
	struct urcu_ref ref;
	int ceiling;
};

static struct tariff *tariff;

static void tariff_release(struct urcu_ref *ref)
{
	free(caa_container_of(ref, struct tariff, ref));
}

void tariff_set(int ceiling)
{
	struct tariff *t = malloc(sizeof(*t));

	if (!t)
		return;
	t->ceiling = ceiling;
	urcu_ref_set(&t->ref, 1);
	t = rcu_xchg_pointer(&tariff, t);
	synchronize_rcu();
	if (t)
		urcu_ref_put(&t->ref, tariff_release);
}

int tariff_charge(int amount)
{
	struct tariff *t;

	rcu_read_lock();
	t = rcu_dereference(tariff);
	if (!t) {
		rcu_read_unlock();
		return 0;
	}
	urcu_ref_get(&t->ref);
	rcu_read_unlock();

	if (amount > t->ceiling)
		return -1; // error: count
	urcu_ref_put(&t->ref, tariff_release);
	return amount;
}
