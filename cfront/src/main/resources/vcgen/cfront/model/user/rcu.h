/* liburcu: its flavours, pointers and counts. */
#define __VCGEN_FLAVOUR(n, lock, unlock, wait, call, barrier, enter, leave) \
	static inline void lock(void) { if (n != 5) __vcgen_need_registered(n); __vcgen_read_begin(n); } \
	static inline void unlock(void) { __vcgen_read_end(n); } \
	static inline void wait(void) { __vcgen_wait(n); } \
	static inline void call(void *head, void *callback) { __vcgen_defer(head, callback, n); } \
	static inline void barrier(void) { __vcgen_sleep(); } \
	static inline void enter(void) { __vcgen_register(n, 1); } \
	static inline void leave(void) { __vcgen_register(n, 0); }
__VCGEN_FLAVOUR(1, urcu_memb_read_lock, urcu_memb_read_unlock, urcu_memb_synchronize_rcu, urcu_memb_call_rcu, urcu_memb_barrier, urcu_memb_register_thread, urcu_memb_unregister_thread)
__VCGEN_FLAVOUR(2, urcu_mb_read_lock, urcu_mb_read_unlock, urcu_mb_synchronize_rcu, urcu_mb_call_rcu, urcu_mb_barrier, urcu_mb_register_thread, urcu_mb_unregister_thread)
__VCGEN_FLAVOUR(3, urcu_signal_read_lock, urcu_signal_read_unlock, urcu_signal_synchronize_rcu, urcu_signal_call_rcu, urcu_signal_barrier, urcu_signal_register_thread, urcu_signal_unregister_thread)
__VCGEN_FLAVOUR(4, urcu_qsbr_read_lock, urcu_qsbr_read_unlock, urcu_qsbr_synchronize_rcu, urcu_qsbr_call_rcu, urcu_qsbr_barrier, urcu_qsbr_register_thread, urcu_qsbr_unregister_thread)
/* This one registers a thread at its first read section. */
__VCGEN_FLAVOUR(5, urcu_bp_read_lock, urcu_bp_read_unlock, urcu_bp_synchronize_rcu, urcu_bp_call_rcu, urcu_bp_barrier, urcu_bp_register_thread, urcu_bp_unregister_thread)

/* Each of these ends a grace period's wait for the thread, so none may lie in a read section. */
static inline void urcu_qsbr_quiescent_state(void) { __vcgen_sleep(); }
static inline void urcu_qsbr_thread_offline(void) { __vcgen_register(4, 0); }
static inline void urcu_qsbr_thread_online(void) { __vcgen_register(4, 1); }

#define rcu_dereference(p) __vcgen_access(p, __VCGEN_FOLLOW)
#define _rcu_dereference(p) rcu_dereference(p)
#define rcu_assign_pointer(p, value) __vcgen_store(p, value, __VCGEN_PUBLISH)
#define rcu_set_pointer(slot, value) __vcgen_store(*(slot), value, __VCGEN_PUBLISH)
#define rcu_xchg_pointer(slot, value) __vcgen_swap(slot, value, __VCGEN_PUBLISH)
#define rcu_cmpxchg_pointer(slot, old, value) __vcgen_swap_if(slot, old, value, __VCGEN_PUBLISH)

#define CMM_LOAD_SHARED(x) __vcgen_access(x, __VCGEN_ONCE)
#define _CMM_LOAD_SHARED(x) __vcgen_access(x, __VCGEN_ONCE)
#define CMM_ACCESS_ONCE(x) __vcgen_access(x, __VCGEN_ONCE)
#define CMM_STORE_SHARED(x, value) __vcgen_store(x, value, __VCGEN_ONCE)
#define _CMM_STORE_SHARED(x, value) __vcgen_store(x, value, __VCGEN_ONCE)
#define cmm_smp_wmb() __vcgen_fence()
#define cmm_smp_mb() __vcgen_fence()
#define cmm_wmb() __vcgen_fence()
#define cmm_mb() __vcgen_fence()
#define cmm_smp_rmb() ((void)0)
#define cmm_barrier() ((void)0)
#define caa_cpu_relax() ((void)0)
#define caa_container_of(pointer, type, member) __vcgen_container(pointer, type, member)

#define uatomic_read(slot) __vcgen_access(*(slot), __VCGEN_ONCE)
#define uatomic_set(slot, value) __vcgen_store(*(slot), value, __VCGEN_ONCE)
#define uatomic_xchg(slot, value) __vcgen_swap(slot, value, __VCGEN_ONCE | __VCGEN_RELEASE)
#define uatomic_cmpxchg(slot, old, value) __vcgen_swap_if(slot, old, value, __VCGEN_ONCE | __VCGEN_RELEASE)
#define uatomic_add_return(slot, value) (*(slot) += (value))
#define uatomic_sub_return(slot, value) (*(slot) -= (value))
#define uatomic_add(slot, value) ((void)(*(slot) += (value)))
#define uatomic_sub(slot, value) ((void)(*(slot) -= (value)))
#define uatomic_inc(slot) uatomic_add(slot, 1)
#define uatomic_dec(slot) uatomic_sub(slot, 1)

static inline void urcu_ref_init(struct urcu_ref *ref) { __vcgen_count_set(ref, 1); }
static inline void urcu_ref_set(struct urcu_ref *ref, long value) { __vcgen_count_set(ref, value); }
static inline void urcu_ref_get(struct urcu_ref *ref) { __vcgen_counted(ref); __vcgen_count_get(ref); }
static inline _Bool urcu_ref_get_safe(struct urcu_ref *ref) { if (__vcgen_fails()) return 0; __vcgen_count_get(ref); return 1; }
static inline _Bool urcu_ref_get_unless_zero(struct urcu_ref *ref) { return __vcgen_count_try(ref); }
static inline void urcu_ref_put(struct urcu_ref *ref, void (*release)(struct urcu_ref *))
{
	if (__vcgen_count_put(ref))
		release(ref);
}
