/* liburcu's lists. Only the forward links are modelled. */
__vcgen_list(cds_list_head, next, circular)
__vcgen_list(cds_hlist_head, next, open)
__vcgen_list(cds_hlist_node, next, open)

#define CDS_INIT_LIST_HEAD(list) __vcgen_reset(list)
static inline int cds_list_empty(struct cds_list_head *head)
{
	return __vcgen_is_entry(head) ? __vcgen_idle(head) : __vcgen_next(head) == head;
}
static inline void cds_list_add(struct cds_list_head *entry, struct cds_list_head *head) { __vcgen_add_after(entry, head, 0); }
static inline void cds_list_add_rcu(struct cds_list_head *entry, struct cds_list_head *head) { __vcgen_add_after(entry, head, __VCGEN_PUBLISH); }
static inline void cds_list_add_tail(struct cds_list_head *entry, struct cds_list_head *head) { __vcgen_add_before(entry, head, 0); }
static inline void cds_list_add_tail_rcu(struct cds_list_head *entry, struct cds_list_head *head) { __vcgen_add_before(entry, head, __VCGEN_PUBLISH); }
static inline void cds_list_replace(struct cds_list_head *old, struct cds_list_head *entry) { __vcgen_replace(old, entry, 0); }
static inline void cds_list_replace_rcu(struct cds_list_head *old, struct cds_list_head *entry) { __vcgen_replace(old, entry, __VCGEN_PUBLISH); }
/* Unlike the kernel's, this leaves the forward link as it is. */
static inline void cds_list_del(struct cds_list_head *entry) { __vcgen_unlink(entry, 0); }
static inline void cds_list_del_rcu(struct cds_list_head *entry) { __vcgen_unlink(entry, __VCGEN_RCU); }
static inline void cds_list_del_init(struct cds_list_head *entry) { __vcgen_unlink(entry, __VCGEN_IF_LINKED); __vcgen_reset(entry); }
static inline void cds_list_move(struct cds_list_head *entry, struct cds_list_head *head) { __vcgen_unlink(entry, 0); cds_list_add(entry, head); }

#define cds_list_entry(link, type, member) __vcgen_container(link, type, member)
#define cds_list_first_entry(head, type, member) cds_list_entry((head)->next, type, member)
#define cds_list_for_each(pos, head) for (pos = (head)->next; pos != (head); pos = pos->next)
#define cds_list_for_each_safe(pos, n, head) for (pos = (head)->next; pos != (head) && (n = pos->next, 1); pos = n)
#define cds_list_for_each_rcu(pos, head) \
	for (pos = rcu_dereference((head)->next); pos != (head); pos = rcu_dereference(pos->next))
#define cds_list_for_each_entry(pos, head, member) \
	for (pos = __vcgen_after(head, pos, member, 0); __vcgen_walk_from(pos, head, member, 0))
#define cds_list_for_each_entry_rcu(pos, head, member) \
	for (pos = __vcgen_after(head, pos, member, __VCGEN_FOLLOW); __vcgen_walk_from(pos, head, member, __VCGEN_FOLLOW))
#define cds_list_for_each_entry_safe(pos, n, head, member) \
	for (pos = __vcgen_after(head, pos, member, 0); __vcgen_walk_safely_from(pos, n, head, member))

static inline void CDS_INIT_HLIST_HEAD(struct cds_hlist_head *head) { __vcgen_reset(head); }
static inline void cds_hlist_add_head(struct cds_hlist_node *entry, struct cds_hlist_head *head) { __vcgen_add_first(entry, head->next, 0); }
static inline void cds_hlist_add_head_rcu(struct cds_hlist_node *entry, struct cds_hlist_head *head) { __vcgen_add_first(entry, head->next, __VCGEN_PUBLISH); }
static inline void cds_hlist_del(struct cds_hlist_node *entry) { __vcgen_unlink(entry, 0); }
static inline void cds_hlist_del_rcu(struct cds_hlist_node *entry) { __vcgen_unlink(entry, __VCGEN_RCU); }

#define cds_hlist_entry(link, type, member) __vcgen_container(link, type, member)
#define cds_hlist_entry_safe(link, type, member) __vcgen_container_or_null(link, type, member)
#define cds_hlist_for_each(pos, head) for (pos = (head)->next; pos; pos = pos->next)
#define cds_hlist_for_each_safe(pos, n, head) for (pos = (head)->next; pos && (n = pos->next, 1); pos = n)
#define cds_hlist_for_each_rcu(pos, head) \
	for (pos = rcu_dereference((head)->next); pos; pos = rcu_dereference(pos->next))
#define __vcgen_hlist_walk(entry, pos, head, member, bits) \
	for (pos = __vcgen_access((head)->next, bits); pos && (entry = cds_hlist_entry(pos, typeof(*(entry)), member), 1); \
	     pos = __vcgen_access(pos->next, bits))
#define cds_hlist_for_each_entry(entry, pos, head, member) __vcgen_hlist_walk(entry, pos, head, member, 0)
#define cds_hlist_for_each_entry_rcu(entry, pos, head, member) __vcgen_hlist_walk(entry, pos, head, member, __VCGEN_FOLLOW)
#define cds_hlist_for_each_entry_safe(entry, pos, n, head, member) \
	for (pos = (head)->next; pos && (entry = cds_hlist_entry(pos, typeof(*(entry)), member), n = pos->next, 1); pos = n)
#define __vcgen_hlist_entries(entry, head, member, bits) \
	for (entry = __vcgen_chain((head)->next, entry, member, bits); entry; \
	     entry = __vcgen_chain((entry)->member.next, entry, member, bits))
#define cds_hlist_for_each_entry_2(entry, head, member) __vcgen_hlist_entries(entry, head, member, 0)
#define cds_hlist_for_each_entry_rcu_2(entry, head, member) __vcgen_hlist_entries(entry, head, member, __VCGEN_FOLLOW)
#define cds_hlist_for_each_entry_safe_2(entry, n, head, member) \
	for (entry = __vcgen_chain((head)->next, entry, member, 0); \
	     entry && (n = __vcgen_chain((entry)->member.next, entry, member, 0), 1); entry = n)
