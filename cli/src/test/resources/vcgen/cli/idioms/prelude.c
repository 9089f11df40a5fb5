/* A sound pointer and a sound list. Each case of faulty.txt and safe.txt is added to them. */
#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/init.h>
#include <linux/kref.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>

struct conf { int v; int table[4]; struct rcu_head rcu; };
struct item { int key; struct list_head link; struct rcu_head rcu; };

static struct conf __rcu *conf;
static LIST_HEAD(items);
static DEFINE_MUTEX(lock);
int sink;
int unknown(void);

static inline struct conf *swap_in(struct conf *c)
{
	mutex_lock(&lock);
	c = rcu_replace_pointer(conf, c, true);
	mutex_unlock(&lock);
	return c;
}

static inline struct conf *take(void) { return swap_in(NULL); }
static inline struct conf *peek(void) { return rcu_dereference(conf); }
static inline struct conf *fresh(void) { return kzalloc(sizeof(struct conf), GFP_KERNEL | __GFP_NOFAIL); }
static inline struct item *fresh_item(void) { return kzalloc(sizeof(struct item), GFP_KERNEL | __GFP_NOFAIL); }
static inline struct item *first(void) { return list_first_or_null_rcu(&items, struct item, link); }

void read_both(void)
{
	struct conf *c;
	struct item *i;

	rcu_read_lock();
	c = peek();
	if (c)
		sink = c->v;
	list_for_each_entry_rcu(i, &items, link)
		sink += i->key;
	rcu_read_unlock();
}

void update_both(void)
{
	struct conf *c = swap_in(fresh());
	struct item *i, *new = fresh_item();

	mutex_lock(&lock);
	i = first();
	if (i)
		list_del_rcu(&i->link);
	if (unknown())
		list_add_rcu(&new->link, &items);
	else
		kfree(new);
	mutex_unlock(&lock);
	synchronize_rcu();
	kfree(c);
	kfree(i);
}

/* A node that is not null, and whose section has ended. */
#define STALE(c) struct conf *c; rcu_read_lock(); c = peek(); rcu_read_unlock(); if (!c) return

/* Enough code that a function is not inlined merely for being small. */
#define THRICE(step) step; step; step
#define BULK THRICE(THRICE(sink += unknown(); sink++))
