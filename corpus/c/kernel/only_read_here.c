/* Another file updates this structure. Here it is only read, once after the section. */
#include <linux/rcupdate.h>

struct domain {
	int level;
	int flags;
};

extern struct domain __rcu *current_domain;

int domain_flags(int level)
{
	struct domain *d;
	bool match;

	rcu_read_lock();
	d = rcu_dereference(current_domain);
	match = d && d->level == level;
	rcu_read_unlock();
	return match ? d->flags : 0; // error: use-after-free
}
