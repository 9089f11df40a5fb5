/* Changing a list_head or an hlist. Only the forward links are modelled. */
__vcgen_list(list_head, next, circular)
__vcgen_list(hlist_head, first, open)
__vcgen_list(hlist_node, next, open)

static inline void INIT_LIST_HEAD(struct list_head *list) { __vcgen_reset(list); }
static inline void INIT_LIST_HEAD_RCU(struct list_head *list) { __vcgen_reset(list); }
static inline int list_empty(const struct list_head *head)
{
	return __vcgen_is_entry(head) ? __vcgen_idle(head) : __vcgen_next(head) == head;
}
static inline int list_empty_careful(const struct list_head *head) { return list_empty(head); }
static inline int list_is_head(const struct list_head *list, const struct list_head *head) { return list == head; }
static inline int list_is_last(const struct list_head *list, const struct list_head *head) { return __vcgen_next(list) == head; }
static inline int list_is_first(const struct list_head *list, const struct list_head *head) { return __vcgen_next(head) == list; }
static inline int list_is_singular(const struct list_head *head) { return __vcgen_next(head) != head && __vcgen_any(); }

static inline void list_add(struct list_head *entry, struct list_head *head) { __vcgen_add_after(entry, head, 0); }
static inline void list_add_rcu(struct list_head *entry, struct list_head *head) { __vcgen_add_after(entry, head, __VCGEN_PUBLISH); }
static inline void list_add_tail(struct list_head *entry, struct list_head *head) { __vcgen_add_before(entry, head, 0); }
static inline void list_add_tail_rcu(struct list_head *entry, struct list_head *head) { __vcgen_add_before(entry, head, __VCGEN_PUBLISH); }
static inline void list_replace(struct list_head *old, struct list_head *entry) { __vcgen_replace(old, entry, 0); }
static inline void list_replace_rcu(struct list_head *old, struct list_head *entry) { __vcgen_replace(old, entry, __VCGEN_PUBLISH); }

static inline void __list_del_entry(struct list_head *entry) { __vcgen_unlink(entry, 0); }
static inline void list_del_rcu(struct list_head *entry) { __vcgen_unlink(entry, __VCGEN_RCU); }
static inline void list_del(struct list_head *entry) { __vcgen_unlink(entry, 0); __vcgen_link(entry, __vcgen_poison(), 0); }
static inline void list_del_init(struct list_head *entry) { __vcgen_unlink(entry, __VCGEN_IF_LINKED); __vcgen_reset(entry); }
static inline void list_move(struct list_head *entry, struct list_head *head) { __vcgen_unlink(entry, 0); list_add(entry, head); }
static inline void list_move_tail(struct list_head *entry, struct list_head *head) { __vcgen_unlink(entry, 0); list_add_tail(entry, head); }

#define INIT_HLIST_HEAD(head) __vcgen_reset(head)
static inline void INIT_HLIST_NODE(struct hlist_node *entry) { __vcgen_reset(entry); }
static inline int hlist_empty(const struct hlist_head *head) { return !__vcgen_access(head->first, __VCGEN_LIST | __VCGEN_ONCE); }
static inline int hlist_unhashed(const struct hlist_node *entry) { return __vcgen_idle(entry); }
static inline int hlist_unhashed_lockless(const struct hlist_node *entry) { return __vcgen_idle(entry); }

static inline void hlist_add_head(struct hlist_node *entry, struct hlist_head *head) { __vcgen_add_first(entry, head->first, 0); }
static inline void hlist_add_head_rcu(struct hlist_node *entry, struct hlist_head *head) { __vcgen_add_first(entry, head->first, __VCGEN_PUBLISH); }
static inline void hlist_add_behind(struct hlist_node *entry, struct hlist_node *place) { __vcgen_add_after(entry, place, 0); }
static inline void hlist_add_behind_rcu(struct hlist_node *entry, struct hlist_node *place) { __vcgen_add_after(entry, place, __VCGEN_PUBLISH); }
static inline void hlist_add_before(struct hlist_node *entry, struct hlist_node *place)
{
	__vcgen_enlist(entry);
	__vcgen_link(entry, place, 0);
	__vcgen_displace(place, entry, 0);
}
static inline void hlist_add_before_rcu(struct hlist_node *entry, struct hlist_node *place)
{
	__vcgen_enlist(entry);
	__vcgen_link(entry, place, 0);
	__vcgen_displace(place, entry, __VCGEN_PUBLISH);
}
static inline void hlist_add_tail_rcu(struct hlist_node *entry, struct hlist_head *head)
{
	struct hlist_node *last = 0;

	for (struct hlist_node *at = __vcgen_access(head->first, __VCGEN_LIST | __VCGEN_ONCE); at; at = __vcgen_next(at))
		last = at;
	if (last)
		hlist_add_behind_rcu(entry, last);
	else
		hlist_add_head_rcu(entry, head);
}
static inline void hlist_replace_rcu(struct hlist_node *old, struct hlist_node *entry) { __vcgen_replace(old, entry, __VCGEN_PUBLISH); }

static inline void __hlist_del(struct hlist_node *entry) { __vcgen_unlink(entry, 0); }
static inline void hlist_del_rcu(struct hlist_node *entry) { __vcgen_unlink(entry, __VCGEN_RCU); }
static inline void hlist_del_init_rcu(struct hlist_node *entry) { __vcgen_unlink(entry, __VCGEN_RCU | __VCGEN_IF_LINKED); }
static inline void hlist_del(struct hlist_node *entry) { __vcgen_unlink(entry, 0); __vcgen_link(entry, __vcgen_poison(), 0); }
static inline void hlist_del_init(struct hlist_node *entry) { __vcgen_unlink(entry, __VCGEN_IF_LINKED); __vcgen_reset(entry); }
