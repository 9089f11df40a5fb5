// expect: verified
/* A switch with a fall-through, gotos, a statement expression and an out-parameter. */
#include <linux/mutex.h>
#include <linux/rculist.h>
#include <linux/slab.h>

enum acl_cmd { ACL_ADD, ACL_REPLACE, ACL_DEL };

struct acl {
	struct hlist_node node;
	u32 uid;
	u16 mode;
};

static HLIST_HEAD(acls);
static DEFINE_MUTEX(acl_mutex);

#define acl_find(id) ({						\
	struct acl *__a;					\
	hlist_for_each_entry_rcu(__a, &acls, node)		\
		if (__a->uid == (id))				\
			break;					\
	__a;							\
})

static int acl_create(u32 uid, u16 mode, struct acl **out)
{
	if (mode & ~0777)
		return -EINVAL;
	*out = kzalloc(sizeof(**out), GFP_KERNEL);
	if (!*out)
		return -ENOMEM;
	(*out)->uid = uid;
	(*out)->mode = mode;
	return 0;
}

int acl_ioctl(enum acl_cmd cmd, u32 uid, u16 mode)
{
	struct acl *old, *new, *dead = NULL;
	int err;

	mutex_lock(&acl_mutex);
	old = acl_find(uid);
	switch (cmd) {
	case ACL_ADD:
		err = -EEXIST;
		if (old)
			goto unlock;
		fallthrough;
	case ACL_REPLACE:
		err = acl_create(uid, mode, &new);
		if (err)
			goto unlock;
		if (old)
			hlist_replace_rcu(&old->node, &new->node);
		else
			hlist_add_head_rcu(&new->node, &acls);
		dead = old;
		break;
	case ACL_DEL:
		err = old ? 0 : -ENOENT;
		if (!err) {
			hlist_del_rcu(&old->node);
			dead = old;
		}
		break;
	default:
		err = -ENOTTY;
	}
unlock:
	mutex_unlock(&acl_mutex);
	if (dead) {
		synchronize_rcu();
		kfree(dead);
	}
	return err;
}

u16 acl_mode(u32 uid)
{
	struct acl *a;
	u16 mode;

	rcu_read_lock();
	a = acl_find(uid);
	mode = a ? a->mode : 0;
	rcu_read_unlock();
	return mode;
}
