/* The kernel's RCU. Its three kinds of read section share their grace periods. */
#define __VCGEN_SECTION(begin, end) \
	static inline void begin(void) { __vcgen_read_begin(0); } \
	static inline void end(void) { __vcgen_read_end(0); }
__VCGEN_SECTION(rcu_read_lock, rcu_read_unlock)
__VCGEN_SECTION(rcu_read_lock_bh, rcu_read_unlock_bh)
__VCGEN_SECTION(rcu_read_lock_sched, rcu_read_unlock_sched)
__VCGEN_SECTION(rcu_read_lock_sched_notrace, rcu_read_unlock_sched_notrace)

static inline void synchronize_rcu(void) { __vcgen_wait(0); }
static inline void synchronize_rcu_expedited(void) { __vcgen_wait(0); }
static inline void synchronize_net(void) { __vcgen_wait(0); }
static inline void rcu_barrier(void) { __vcgen_sleep(); }
static inline void cond_resched_rcu(void) { __vcgen_read_end(0); __vcgen_sleep(); __vcgen_read_begin(0); }
static inline void call_rcu(void *head, void *callback) { __vcgen_defer(head, callback, 0); }
static inline void call_rcu_hurry(void *head, void *callback) { __vcgen_defer(head, callback, 0); }

#define __vcgen_third(a, b, c, ...) c
#define __vcgen_retire_by(p, head) __vcgen_retire(p, &((typeof(p))0)->head, 0)
#define kfree_rcu_mightsleep(p) (__vcgen_sleep(), __vcgen_retire(p, 0, 0))
#define kvfree_rcu_mightsleep(p) kfree_rcu_mightsleep(p)
#define kfree_rcu(...) __vcgen_third(__VA_ARGS__, __vcgen_retire_by, kfree_rcu_mightsleep, 0)(__VA_ARGS__)
#define kvfree_rcu(...) kfree_rcu(__VA_ARGS__)

/* The condition is no part of the program: it only hints at the lock that the caller holds. */
#define __vcgen_hinted(p, condition) ((void)(condition), __vcgen_access(p, __VCGEN_FOLLOW | __VCGEN_VOUCHED))
#define rcu_dereference(p) __vcgen_access(p, __VCGEN_FOLLOW)
#define rcu_dereference_bh(p) rcu_dereference(p)
#define rcu_dereference_sched(p) rcu_dereference(p)
#define rcu_dereference_raw(p) rcu_dereference(p)
#define rcu_dereference_raw_check(p) rcu_dereference(p)
#define rcu_dereference_rtnl(p) rcu_dereference(p)
#define rcu_dereference_bh_rtnl(p) rcu_dereference(p)
#define rcu_access_pointer(p) rcu_dereference(p)
#define rcu_dereference_check(p, condition) rcu_dereference(p)
#define rcu_dereference_bh_check(p, condition) rcu_dereference(p)
#define rcu_dereference_sched_check(p, condition) rcu_dereference(p)
#define rcu_dereference_protected(p, condition) __vcgen_hinted(p, condition)
#define rtnl_dereference(p) __vcgen_hinted(p, __vcgen_held(&__vcgen_lock_rtnl, 1))
#define rcu_assign_pointer(p, value) __vcgen_store(p, value, __VCGEN_PUBLISH)
#define RCU_INIT_POINTER(p, value) __vcgen_store(p, value, __VCGEN_FOLLOW)
#define rcu_replace_pointer(p, value, condition) \
	({ __auto_type __replaced = __vcgen_hinted(p, condition); rcu_assign_pointer(p, value); __replaced; })
#define RCU_INITIALIZER(value) (value)
#define unrcu_pointer(p) (p)
#define rcu_pointer_handoff(p) (p)
#define RCU_LOCKDEP_WARN(condition, message) ((void)0)
static inline int rcu_read_lock_held(void) { return __vcgen_any(); }
static inline int rcu_read_lock_bh_held(void) { return __vcgen_any(); }

void __vcgen_sleepable(void) __vcgen_contract("unmodelled srcu");
#define srcu_dereference(p, domain) (__vcgen_sleepable(), rcu_dereference(p))
#define srcu_dereference_check(p, domain, condition) srcu_dereference(p, domain)
