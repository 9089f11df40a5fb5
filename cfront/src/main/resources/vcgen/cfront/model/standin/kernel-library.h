/* Stand-ins for what the kernel builds on its lists and locks, and for what is not modelled. */
u32 hash_32(u32 value, unsigned int bits);
u32 hash_long(unsigned long value, unsigned int bits);
#define hash_min(value, bits) hash_long(value, bits)
#define DECLARE_HASHTABLE(name, bits) struct hlist_head name[1 << (bits)]
#define DEFINE_HASHTABLE(name, bits) DECLARE_HASHTABLE(name, bits)
#define HASH_SIZE(table) ARRAY_SIZE(table)
#define __vcgen_bucket(table, key) (&(table)[__vcgen_hash(key)])
unsigned int __vcgen_hash(unsigned long key) __vcgen_contract("pure");
#define hash_init(table) do { for (unsigned int __i = 0; __i < HASH_SIZE(table); __i++) INIT_HLIST_HEAD(&(table)[__i]); } while (0)
#define hash_add(table, entry, key) hlist_add_head(entry, __vcgen_bucket(table, key))
#define hash_add_rcu(table, entry, key) hlist_add_head_rcu(entry, __vcgen_bucket(table, key))
#define hash_del(entry) hlist_del_init(entry)
#define hash_del_rcu(entry) hlist_del_init_rcu(entry)
#define hash_hashed(entry) (!hlist_unhashed(entry))
#define hash_empty(table) __vcgen_any()
#define __vcgen_buckets(table, i, pos) for ((i) = 0, pos = NULL; !pos && (i) < HASH_SIZE(table); (i)++)
#define hash_for_each(table, i, pos, member) __vcgen_buckets(table, i, pos) hlist_for_each_entry(pos, &(table)[i], member)
#define hash_for_each_rcu(table, i, pos, member) __vcgen_buckets(table, i, pos) hlist_for_each_entry_rcu(pos, &(table)[i], member)
#define hash_for_each_safe(table, i, n, pos, member) __vcgen_buckets(table, i, pos) hlist_for_each_entry_safe(pos, n, &(table)[i], member)
#define hash_for_each_possible(table, pos, member, key) hlist_for_each_entry(pos, __vcgen_bucket(table, key), member)
#define hash_for_each_possible_rcu(table, pos, member, key, ...) hlist_for_each_entry_rcu(pos, __vcgen_bucket(table, key), member)
#define hash_for_each_possible_safe(table, pos, n, member, key) hlist_for_each_entry_safe(pos, n, __vcgen_bucket(table, key), member)

#define list_prev_entry(pos, member) list_entry((pos)->member.prev, typeof(*(pos)), member)
#define list_for_each_entry_reverse(pos, head, member) \
	for (pos = list_last_entry(head, typeof(*(pos)), member); &(pos)->member != (head); pos = list_prev_entry(pos, member))
void list_splice(const struct list_head *list, struct list_head *head);
void list_splice_init(struct list_head *list, struct list_head *head);
void list_splice_tail_init(struct list_head *list, struct list_head *head);

#define __cleanup(function) __attribute__((cleanup(function)))
struct __vcgen_scope { void *lock; unsigned long flags; };
#define __vcgen_guard(name, enter, leave) \
	static inline struct __vcgen_scope __vcgen_enter_##name(void *l, ...) \
	{ unsigned long flags = 0; enter; return (struct __vcgen_scope){ l, flags }; } \
	static inline void __vcgen_leave_##name(struct __vcgen_scope *held) \
	{ void *l = held->lock; unsigned long flags = held->flags; leave; }
__vcgen_guard(rcu, rcu_read_lock(), rcu_read_unlock())
__vcgen_guard(preempt, preempt_disable(), preempt_enable())
__vcgen_guard(mutex, mutex_lock(l), mutex_unlock(l))
__vcgen_guard(spinlock, spin_lock(l), spin_unlock(l))
__vcgen_guard(spinlock_bh, spin_lock_bh(l), spin_unlock_bh(l))
__vcgen_guard(spinlock_irq, spin_lock_irq(l), spin_unlock_irq(l))
__vcgen_guard(spinlock_irqsave, spin_lock_irqsave(l, flags), spin_unlock_irqrestore(l, flags))
#define __vcgen_paste(a, b) a##b
#define __vcgen_unique(a, b) __vcgen_paste(a, b)
#define guard(name) struct __vcgen_scope __vcgen_unique(__guard, __COUNTER__) __cleanup(__vcgen_leave_##name) = __vcgen_enter_##name
#define scoped_guard(name, ...) \
	for (struct __vcgen_scope __scope __cleanup(__vcgen_leave_##name) = __vcgen_enter_##name(__VA_ARGS__), *__done = 0; !__done; __done = (void *)1)
static inline void __vcgen_drop_kfree(void *slot) { if (!IS_ERR(*(void **)slot)) kfree(*(void **)slot); }
#define __free(name) __cleanup(__vcgen_drop_##name)
#define no_free_ptr(p) ({ __auto_type __kept = (p); (p) = NULL; __kept; })
#define return_ptr(p) return no_free_ptr(p)

struct work_struct { void (*func)(struct work_struct *); };
#define INIT_WORK(work, function) ((work)->func = (function))
#define DECLARE_WORK(name, function) struct work_struct name = { function }
bool schedule_work(struct work_struct *work);
bool cancel_work_sync(struct work_struct *work);
bool flush_work(struct work_struct *work);

struct timer_list { unsigned long expires; void (*function)(struct timer_list *); };
void timer_setup(struct timer_list *timer, void (*function)(struct timer_list *), unsigned int flags);
int mod_timer(struct timer_list *timer, unsigned long expires);
int del_timer(struct timer_list *timer);
int del_timer_sync(struct timer_list *timer);
#define from_timer(pos, timer, member) container_of(timer, typeof(*(pos)), member)

struct srcu_struct { int state; };
#define DEFINE_SRCU(name) struct srcu_struct name
#define DEFINE_STATIC_SRCU(name) static struct srcu_struct name
int srcu_read_lock(struct srcu_struct *domain);
void srcu_read_unlock(struct srcu_struct *domain, int index);
void synchronize_srcu(struct srcu_struct *domain);
void call_srcu(struct srcu_struct *domain, struct rcu_head *head, void (*callback)(struct rcu_head *));

struct xarray { void *head; };
#define DEFINE_XARRAY(name) struct xarray name
void *xa_load(struct xarray *array, unsigned long index);
void *xa_store(struct xarray *array, unsigned long index, void *entry, gfp_t flags);
int xa_insert(struct xarray *array, unsigned long index, void *entry, gfp_t flags);
void *xa_erase(struct xarray *array, unsigned long index);
int xa_err(void *entry);

struct rhash_head { struct rhash_head *next; };
struct rhashtable { void *table; };
struct rhashtable_params { u16 nelem_hint, key_len, key_offset, head_offset; bool automatic_shrinking; };
int rhashtable_init(struct rhashtable *table, const struct rhashtable_params *params);
void *rhashtable_lookup(struct rhashtable *table, const void *key, struct rhashtable_params params);
void *rhashtable_lookup_fast(struct rhashtable *table, const void *key, struct rhashtable_params params);
int rhashtable_insert_fast(struct rhashtable *table, struct rhash_head *entry, struct rhashtable_params params);
int rhashtable_remove_fast(struct rhashtable *table, struct rhash_head *entry, struct rhashtable_params params);

struct hlist_nulls_node { struct hlist_nulls_node *next, **pprev; };
struct hlist_nulls_head { struct hlist_nulls_node *first; };
#define INIT_HLIST_NULLS_HEAD(head, value) ((head)->first = (struct hlist_nulls_node *)(1UL | ((unsigned long)(value) << 1)))
#define is_a_nulls(link) ((unsigned long)(link) & 1)
#define get_nulls_value(link) ((unsigned long)(link) >> 1)
void hlist_nulls_add_head_rcu(struct hlist_nulls_node *entry, struct hlist_nulls_head *head);
void hlist_nulls_del_rcu(struct hlist_nulls_node *entry);
void hlist_nulls_del_init_rcu(struct hlist_nulls_node *entry);
#define hlist_nulls_for_each_entry_rcu(entry, pos, head, member) \
	for (pos = rcu_dereference((head)->first); \
	     !is_a_nulls(pos) && (entry = container_of(pos, typeof(*(entry)), member), 1); pos = rcu_dereference(pos->next))
