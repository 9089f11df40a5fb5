// expect: unsupported
// reason: two-containers
/* Each member is on a list and in a hash table, and must leave both. */
#include <linux/errno.h>
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

#define NR_CHAINS 4

struct member {
	unsigned int addr;
	struct list_head link;
	struct hlist_node chain;
	struct rcu_head rcu;
};

static LIST_HEAD(members);
static struct hlist_head chains[NR_CHAINS];
static DEFINE_SPINLOCK(members_lock);

bool member_known(unsigned int addr)
{
	struct member *m;
	bool found = false;

	rcu_read_lock();
	hlist_for_each_entry_rcu(m, &chains[addr % NR_CHAINS], chain)
		if (m->addr == addr)
			found = true;
	rcu_read_unlock();
	return found;
}

int member_join(unsigned int addr)
{
	struct member *m = kmalloc(sizeof(*m), GFP_KERNEL);

	if (!m)
		return -ENOMEM;
	m->addr = addr;
	spin_lock(&members_lock);
	list_add_rcu(&m->link, &members);
	hlist_add_head_rcu(&m->chain, &chains[addr % NR_CHAINS]);
	spin_unlock(&members_lock);
	return 0;
}

void member_flush(void)
{
	struct member *m, *after;

	spin_lock(&members_lock);
	list_for_each_entry_safe(m, after, &members, link) {
		hlist_del_rcu(&m->chain);
		list_del_rcu(&m->link);
		kfree_rcu(m, rcu);
	}
	spin_unlock(&members_lock);
}
