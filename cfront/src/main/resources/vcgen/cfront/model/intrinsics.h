/*
 * The operations that vcgen knows. Every API is defined in these, here or in a header that is
 * given with --api. On memory that is no part of a structure they do nothing.
 */

/* __vcgen_access(lvalue, bits) and __vcgen_store(lvalue, value, bits) access memory. */
#define __VCGEN_ONCE 1
#define __VCGEN_RCU 2
#define __VCGEN_RELEASE 4
#define __VCGEN_LIST 8
#define __VCGEN_VOUCHED 32
#define __VCGEN_PUBLISH 7
#define __VCGEN_FOLLOW 3

/* Declares a list type by its forward link, as `circular` or `open`. It must start a line. */
#define __vcgen_list(type, forward, end)

/* Clauses of a contract, on a function's declaration. */
#define __vcgen_contract(clauses) __attribute__((vcgen(clauses)))

int __vcgen_any(void);
/* Like any(), but a run shows it as the failure of the call. */
int __vcgen_fails(void);
/* The value if it is a known constant, else 0. */
unsigned long __vcgen_known(unsigned long value);
/* A value that is 0 or an error number. */
long __vcgen_error(long value);
/* The path ends with no fault. */
void __vcgen_stop(void);
/* Reads what each pointer into a node points at, and gives any value. */
long __vcgen_use(const volatile void *pointer, ...);

/* Each flavour of RCU has its own sections and grace periods. */
void __vcgen_read_begin(int flavour);
void __vcgen_read_end(int flavour);
void __vcgen_wait(int flavour);
void __vcgen_register(int flavour, int on);
void __vcgen_need_registered(int flavour);
/* A stretch that cannot be preempted, and so is a read section of flavour 0. */
void __vcgen_preempt_off(void);
void __vcgen_preempt_on(void);
/* Such a stretch, with interrupts off. restore() goes back to before the mask() that gave it the flags.
 * With any other value it turns interrupts on, as unmask() does. */
unsigned long __vcgen_mask(void);
void __vcgen_restore(unsigned long flags);
void __vcgen_unmask(void);
void __vcgen_sleep(void);
/* Orders earlier stores before the next store to a link. */
void __vcgen_fence(void);

void __vcgen_lock(const volatile void *lock, int shared);
void __vcgen_unlock(const volatile void *lock);
void __vcgen_lock_init(const volatile void *lock);
/* The code says that the lock is held: for certain, or as one of several possibilities. */
int __vcgen_held(const volatile void *lock, int certain);
/* Brackets the load and the store of one atomic exchange. */
void __vcgen_exchange(const volatile void *slot, int begins);

void __vcgen_spawn(void *function, void *argument);
void __vcgen_join(void);

void *__vcgen_allocate(int zeroed);
void __vcgen_free(const volatile void *block);
void __vcgen_retire(const volatile void *block, const volatile void *head, int flavour);
void __vcgen_defer(void *head, void *callback, int flavour);
void __vcgen_fill(void *to, int byte, unsigned long size);
void __vcgen_copy(void *to, const void *from, unsigned long size);

/* An entry is about to join a list. */
void __vcgen_enlist(const void *entry);
/* Whether it is an entry of the structure, and not a head. */
int __vcgen_is_entry(const void *place);
/* Makes a head empty, or marks an entry as being on no list. */
void __vcgen_reset(const void *place);
/* Whether an entry is on no list. */
int __vcgen_idle(const void *entry);
/* With __VCGEN_IF_LINKED among the bits, an entry that is on no list is left alone. */
#define __VCGEN_IF_LINKED 1
void __vcgen_unlink(const void *entry, int bits);
/* The link that leads to `entry` gets `other`. */
void __vcgen_displace(const void *entry, const void *other, int bits);
/* A pointer that must not be followed. */
void *__vcgen_poison(void);

/* Keeps a node that its owner has lent alive: the node itself, or the one that held this pointer. */
void __vcgen_pin(const volatile void *pointer);
/* Says that it is a reference count, and no mere counter. */
void __vcgen_counted(const volatile void *count);
void __vcgen_count_set(const volatile void *count, long value);
void __vcgen_count_get(const volatile void *count);
int __vcgen_count_try(const volatile void *count);
/* Drops a reference, and tells if it was the last. */
int __vcgen_count_put(const volatile void *count);
/* Drops a reference that must not be the last. */
void __vcgen_count_drop(const volatile void *count);
/* Drops a reference only if its being the last is as `last` says, and tells if it did. */
int __vcgen_count_put_if(const volatile void *count, int last);

#define __vcgen_container(pointer, type, member) \
	((type *)((char *)(pointer) - __builtin_offsetof(type, member)))
#define __vcgen_container_or_null(pointer, type, member) \
	({ __auto_type __link = (pointer); __link ? __vcgen_container(__link, type, member) : (type *)0; })

#define __vcgen_swap(slot, value, bits) ({ \
	__auto_type __slot = (slot); typeof(*__slot) __new = (value); \
	__vcgen_exchange(__slot, 1); \
	__auto_type __old = __vcgen_access(*__slot, __VCGEN_ONCE); \
	__vcgen_store(*__slot, __new, bits); \
	__vcgen_exchange(__slot, 0); __old; })
#define __vcgen_swap_if(slot, expected, value, bits) ({ \
	__auto_type __slot = (slot); typeof(*__slot) __expected = (expected), __new = (value); \
	__vcgen_exchange(__slot, 1); \
	__auto_type __old = __vcgen_access(*__slot, __VCGEN_ONCE); \
	if (__old == __expected) __vcgen_store(*__slot, __new, bits); \
	__vcgen_exchange(__slot, 0); __old; })

/* The steps of a circular list, for any type with a member `next`. */
#define __vcgen_next(place) __vcgen_access((place)->next, __VCGEN_LIST | __VCGEN_ONCE)
#define __vcgen_link(place, value, bits) __vcgen_store((place)->next, value, __VCGEN_LIST | (bits))
#define __vcgen_last(head) ({ \
	__auto_type __head = (head); __auto_type __last = __head; \
	for (__auto_type __at = __vcgen_next(__head); __at != __head; __at = __vcgen_next(__at)) \
		__last = __at; \
	__last; })
#define __vcgen_add_after(entry, place, bits) ({ \
	__vcgen_enlist(entry); \
	__vcgen_link(entry, __vcgen_next(place), 0); \
	__vcgen_link(place, entry, bits); })
#define __vcgen_add_before(entry, place, bits) ({ \
	__vcgen_enlist(entry); \
	if (__vcgen_is_entry(place)) { \
		__vcgen_link(entry, place, 0); \
		__vcgen_displace(place, entry, bits); \
	} else { \
		__auto_type __tail = __vcgen_last(place); \
		__vcgen_link(entry, place, 0); \
		__vcgen_link(__tail, entry, bits); \
	} })
#define __vcgen_replace(old, entry, bits) ({ \
	__vcgen_enlist(entry); \
	__vcgen_link(entry, __vcgen_next(old), 0); \
	__vcgen_displace(old, entry, bits); })
#define __vcgen_add_first(entry, first, bits) ({ \
	__vcgen_enlist(entry); \
	__vcgen_link(entry, __vcgen_access(first, __VCGEN_LIST | __VCGEN_ONCE), 0); \
	__vcgen_store(first, entry, __VCGEN_LIST | (bits)); })

/* Walks. `bits` says how each link is loaded. */
#define __vcgen_after(place, pos, member, bits) \
	__vcgen_container(__vcgen_access((place)->next, bits), typeof(*(pos)), member)
#define __vcgen_walk_from(pos, head, member, bits) \
	&(pos)->member != (head); pos = __vcgen_after(&(pos)->member, pos, member, bits)
#define __vcgen_walk_safely_from(pos, n, head, member) \
	&(pos)->member != (head) && (n = __vcgen_after(&(pos)->member, pos, member, 0), 1); pos = n
#define __vcgen_chain(link, pos, member, bits) \
	__vcgen_container_or_null(__vcgen_access(link, bits), typeof(*(pos)), member)
