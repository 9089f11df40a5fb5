// expect: verified
/* A chain in order of priority, edited through a pointer to a pointer. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct rule {
	struct rule __rcu *next;
	int prio;
	int verdict;
};

static struct rule __rcu *rules;
static DEFINE_MUTEX(rules_mutex);

#define rules_deref(p) rcu_dereference_protected(p, lockdep_is_held(&rules_mutex))
#define for_each_rule(r) for (r = rcu_dereference(rules); r; r = rcu_dereference(r->next))

int rule_insert(int prio, int verdict)
{
	struct rule __rcu **pprev;
	struct rule *r, *new;

	new = kmalloc(sizeof(*new), GFP_KERNEL);
	if (!new)
		return -ENOMEM;
	new->prio = prio;
	new->verdict = verdict;

	mutex_lock(&rules_mutex);
	for (pprev = &rules; (r = rules_deref(*pprev)) != NULL; pprev = &r->next)
		if (r->prio > prio)
			break;
	RCU_INIT_POINTER(new->next, r);
	rcu_assign_pointer(*pprev, new);
	mutex_unlock(&rules_mutex);
	return 0;
}

int rule_delete(int prio)
{
	struct rule __rcu **pprev;
	struct rule *r;
	int ret = -ENOENT;

	if (mutex_lock_interruptible(&rules_mutex))
		return -EINTR;
	for (pprev = &rules; (r = rules_deref(*pprev)) != NULL; pprev = &r->next) {
		if (r->prio == prio) {
			RCU_INIT_POINTER(*pprev, rules_deref(r->next));
			ret = 0;
			break;
		}
	}
	mutex_unlock(&rules_mutex);
	if (ret < 0)
		return ret;
	synchronize_rcu_expedited();
	kfree(r);
	return 0;
}

int rule_evaluate(void)
{
	struct rule *r;
	int verdict = 0;

	rcu_read_lock();
	for_each_rule(r)
		if ((verdict = r->verdict))
			break;
	rcu_read_unlock();
	return verdict;
}
