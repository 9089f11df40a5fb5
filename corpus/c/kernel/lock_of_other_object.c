/* The lock belongs to one team, and the list to another. */
#include <linux/rculist.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct member {
	int id;
	struct list_head list;
};

struct team {
	spinlock_t lock;
	struct list_head members;
};

static void team_link(struct team *team, struct member *m)
{
	spin_lock(&team->lock);
	list_add_rcu(&m->list, &team->members);
	spin_unlock(&team->lock);
}

void team_join(struct team *team, int id)
{
	struct member *m = kmalloc(sizeof(*m), GFP_KERNEL);

	if (m) {
		m->id = id;
		team_link(team, m);
	}
}

void team_copy_leader(struct team *to, struct team *from)
{
	struct member *leader, *m = kzalloc(sizeof(*m), GFP_KERNEL);

	if (!m)
		return;
	spin_lock(&from->lock);
	leader = list_first_entry_or_null(&from->members, struct member, list);
	if (leader)
		m->id = leader->id;
	list_add_rcu(&m->list, &to->members); // error: section
	spin_unlock(&from->lock);
}
