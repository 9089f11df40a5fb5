/* Walking a list_head or an hlist. */
#define list_entry(link, type, member) __vcgen_container(link, type, member)
#define list_entry_rcu(link, type, member) list_entry(rcu_dereference(link), type, member)
#define list_entry_lockless(link, type, member) list_entry_rcu(link, type, member)
#define list_entry_is_head(pos, head, member) (&(pos)->member == (head))
#define list_next_rcu(list) ((list)->next)
#define list_tail_rcu(head) __vcgen_last(head)
#define list_first_entry(head, type, member) list_entry((head)->next, type, member)
#define list_last_entry(head, type, member) list_entry(__vcgen_last(head), type, member)
#define list_next_entry(pos, member) __vcgen_after(&(pos)->member, pos, member, 0)
#define __vcgen_next_or_null(head, place, type, member, bits) ({ \
	struct list_head *__stop = (head), *__found = __vcgen_access((place)->next, bits); \
	__found != __stop ? list_entry(__found, type, member) : (type *)0; })
#define list_first_entry_or_null(head, type, member) __vcgen_next_or_null(head, __stop, type, member, __VCGEN_ONCE)
#define list_first_or_null_rcu(head, type, member) __vcgen_next_or_null(head, __stop, type, member, __VCGEN_FOLLOW)
#define list_next_or_null_rcu(head, place, type, member) __vcgen_next_or_null(head, place, type, member, __VCGEN_FOLLOW)

#define list_for_each(pos, head) for (pos = (head)->next; pos != (head); pos = pos->next)
#define list_for_each_rcu(pos, head) \
	for (pos = rcu_dereference((head)->next); pos != (head); pos = rcu_dereference(pos->next))
#define list_for_each_safe(pos, n, head) for (pos = (head)->next; pos != (head) && (n = pos->next, 1); pos = n)
#define list_for_each_entry(pos, head, member) \
	for (pos = __vcgen_after(head, pos, member, 0); __vcgen_walk_from(pos, head, member, 0))
#define list_for_each_entry_rcu(pos, head, member, ...) \
	for (pos = __vcgen_after(head, pos, member, __VCGEN_FOLLOW); __vcgen_walk_from(pos, head, member, __VCGEN_FOLLOW))
#define list_for_each_entry_lockless(pos, head, member) list_for_each_entry_rcu(pos, head, member)
#define list_for_each_entry_srcu(pos, head, member, condition) \
	for (__vcgen_sleepable(), pos = __vcgen_after(head, pos, member, __VCGEN_FOLLOW); \
	     __vcgen_walk_from(pos, head, member, __VCGEN_FOLLOW))
#define list_for_each_entry_from(pos, head, member) for (; __vcgen_walk_from(pos, head, member, 0))
#define list_for_each_entry_from_rcu(pos, head, member) for (; __vcgen_walk_from(pos, head, member, __VCGEN_FOLLOW))
#define list_for_each_entry_continue(pos, head, member) \
	for (pos = list_next_entry(pos, member); __vcgen_walk_from(pos, head, member, 0))
#define list_for_each_entry_continue_rcu(pos, head, member) \
	for (pos = __vcgen_after(&(pos)->member, pos, member, __VCGEN_FOLLOW); \
	     __vcgen_walk_from(pos, head, member, __VCGEN_FOLLOW))
#define list_for_each_entry_safe(pos, n, head, member) \
	for (pos = __vcgen_after(head, pos, member, 0); __vcgen_walk_safely_from(pos, n, head, member))

#define hlist_entry(link, type, member) __vcgen_container(link, type, member)
#define hlist_entry_safe(link, type, member) __vcgen_container_or_null(link, type, member)
#define hlist_first_rcu(head) ((head)->first)
#define hlist_next_rcu(entry) ((entry)->next)
#define __vcgen_chain_from(pos, member, bits) pos; pos = __vcgen_chain((pos)->member.next, pos, member, bits)
#define hlist_for_each(pos, head) for (pos = (head)->first; pos; pos = pos->next)
#define hlist_for_each_safe(pos, n, head) for (pos = (head)->first; pos && (n = pos->next, 1); pos = n)
#define hlist_for_each_entry(pos, head, member) \
	for (pos = __vcgen_chain((head)->first, pos, member, 0); __vcgen_chain_from(pos, member, 0))
#define hlist_for_each_entry_rcu(pos, head, member, ...) \
	for (pos = __vcgen_chain((head)->first, pos, member, __VCGEN_FOLLOW); __vcgen_chain_from(pos, member, __VCGEN_FOLLOW))
#define hlist_for_each_entry_rcu_bh(pos, head, member) hlist_for_each_entry_rcu(pos, head, member)
#define hlist_for_each_entry_rcu_notrace(pos, head, member) hlist_for_each_entry_rcu(pos, head, member)
#define hlist_for_each_entry_srcu(pos, head, member, condition) \
	for (__vcgen_sleepable(), pos = __vcgen_chain((head)->first, pos, member, __VCGEN_FOLLOW); \
	     __vcgen_chain_from(pos, member, __VCGEN_FOLLOW))
#define hlist_for_each_entry_continue_rcu(pos, member) \
	for (pos = __vcgen_chain((pos)->member.next, pos, member, __VCGEN_FOLLOW); __vcgen_chain_from(pos, member, __VCGEN_FOLLOW))
#define hlist_for_each_entry_from_rcu(pos, member) for (; __vcgen_chain_from(pos, member, __VCGEN_FOLLOW))
#define hlist_for_each_entry_safe(pos, n, head, member) \
	for (pos = __vcgen_chain((head)->first, pos, member, 0); pos && (n = (pos)->member.next, 1); \
	     pos = __vcgen_container_or_null(n, typeof(*(pos)), member))
