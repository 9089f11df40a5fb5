/* A static function is an entry point once its address is taken. */
#include <linux/rcupdate.h>
#include <linux/slab.h>

struct gain {
	int db;
};

struct mixer_ops {
	int (*get)(void);
	void (*mute)(void);
};

static struct gain __rcu *gain;

static int gain_get(void)
{
	struct gain *g;
	int db;

	rcu_read_lock();
	g = rcu_dereference(gain);
	db = g ? g->db : 0;
	rcu_read_unlock();
	return db;
}

static void gain_mute(void)
{
	kfree(unrcu_pointer(xchg(&gain, NULL))); // error: early-free
}

const struct mixer_ops gain_ops = {
	.get = gain_get,
	.mute = gain_mute,
};
