/* Locks, and the stretches that cannot be preempted. */
#define __VCGEN_OFF(name) static inline void name() { __vcgen_preempt_off(); }
#define __VCGEN_ON(name) static inline void name() { __vcgen_preempt_on(); }
__VCGEN_OFF(preempt_disable)
__VCGEN_OFF(preempt_disable_notrace)
__VCGEN_OFF(local_bh_disable)
__VCGEN_ON(preempt_enable)
__VCGEN_ON(preempt_enable_notrace)
__VCGEN_ON(preempt_enable_no_resched)
__VCGEN_ON(local_bh_enable)
static inline void local_irq_disable() { __vcgen_mask(); }
#define local_irq_save(flags) ((void)((flags) = __vcgen_mask()))
static inline void local_irq_restore(unsigned long flags) { __vcgen_restore(flags); }
static inline void local_irq_enable() { __vcgen_unmask(); }

/* The variants that also disable interrupts or bottom halves nest twice, as they may be undone apart. */
#define __vcgen_spinning(lock, unlock, shared, also, undo) \
	static inline void lock(void *l, ...) { __vcgen_lock(l, shared); __vcgen_preempt_off(); also; } \
	static inline void unlock(void *l, ...) { __vcgen_preempt_on(); undo; __vcgen_unlock(l); }
#define __VCGEN_SPIN(lock, unlock, shared) __vcgen_spinning(lock, unlock, shared, , )
#define __VCGEN_SPIN_BH(lock, unlock, shared) __vcgen_spinning(lock, unlock, shared, __vcgen_preempt_off(), __vcgen_preempt_on())
#define __VCGEN_SPIN_IRQ(lock, unlock, shared) __vcgen_spinning(lock, unlock, shared, __vcgen_mask(), __vcgen_unmask())
#define __VCGEN_RESTORES(name, unlock) \
	static inline void name(void *l, unsigned long flags) { __vcgen_restore(flags); unlock(l); }
#define __VCGEN_TRY(name, lock) static inline int name(void *l, ...) { if (__vcgen_fails()) return 0; lock(l); return 1; }
__VCGEN_SPIN(spin_lock, spin_unlock, 0)
__VCGEN_SPIN(raw_spin_lock, raw_spin_unlock, 0)
__VCGEN_SPIN(write_lock, write_unlock, 0)
__VCGEN_SPIN_BH(spin_lock_bh, spin_unlock_bh, 0)
__VCGEN_SPIN_IRQ(spin_lock_irq, spin_unlock_irq, 0)
#define spin_lock_irqsave(l, flags) (spin_lock(l), local_irq_save(flags))
__VCGEN_RESTORES(spin_unlock_irqrestore, spin_unlock)
__VCGEN_SPIN_BH(raw_spin_lock_bh, raw_spin_unlock_bh, 0)
__VCGEN_SPIN_IRQ(raw_spin_lock_irq, raw_spin_unlock_irq, 0)
#define raw_spin_lock_irqsave(l, flags) (raw_spin_lock(l), local_irq_save(flags))
__VCGEN_RESTORES(raw_spin_unlock_irqrestore, raw_spin_unlock)
__VCGEN_SPIN_BH(write_lock_bh, write_unlock_bh, 0)
__VCGEN_SPIN_IRQ(write_lock_irq, write_unlock_irq, 0)
#define write_lock_irqsave(l, flags) (write_lock(l), local_irq_save(flags))
__VCGEN_RESTORES(write_unlock_irqrestore, write_unlock)
__VCGEN_SPIN(read_lock, read_unlock, 1)
__VCGEN_SPIN_BH(read_lock_bh, read_unlock_bh, 1)
__VCGEN_SPIN_IRQ(read_lock_irq, read_unlock_irq, 1)
#define read_lock_irqsave(l, flags) (read_lock(l), local_irq_save(flags))
__VCGEN_RESTORES(read_unlock_irqrestore, read_unlock)
__VCGEN_TRY(spin_trylock, spin_lock)
__VCGEN_TRY(spin_trylock_bh, spin_lock_bh)
__VCGEN_TRY(spin_trylock_irq, spin_lock_irq)
#define spin_trylock_irqsave(l, flags) (spin_trylock(l) ? (local_irq_save(flags), 1) : 0)
__VCGEN_TRY(raw_spin_trylock, raw_spin_lock)
#define raw_spin_trylock_irqsave(l, flags) (raw_spin_trylock(l) ? (local_irq_save(flags), 1) : 0)
__VCGEN_TRY(write_trylock, write_lock)
__VCGEN_TRY(read_trylock, read_lock)
static inline void spin_lock_nested(void *l, int class) { spin_lock(l); }
static inline void raw_spin_lock_nested(void *l, int class) { raw_spin_lock(l); }
#define spin_lock_irqsave_nested(l, flags, class) spin_lock_irqsave(l, flags)

#define __VCGEN_SLEEPING(name) static inline void name(void *l, ...) { __vcgen_sleep(); __vcgen_lock(l, 0); }
#define __VCGEN_KILLABLE(name) \
	static inline int name(void *l, ...) { __vcgen_sleep(); if (__vcgen_fails()) return -4; __vcgen_lock(l, 0); return 0; }
#define __VCGEN_RELEASES(name) static inline void name(void *l) { __vcgen_unlock(l); }
__VCGEN_SLEEPING(mutex_lock)
__VCGEN_SLEEPING(mutex_lock_nested)
__VCGEN_SLEEPING(down_write)
__VCGEN_SLEEPING(down_write_nested)
__VCGEN_KILLABLE(mutex_lock_interruptible)
__VCGEN_KILLABLE(mutex_lock_killable)
__VCGEN_KILLABLE(down_write_killable)
__VCGEN_RELEASES(mutex_unlock)
__VCGEN_RELEASES(up_write)
__VCGEN_RELEASES(up_read)
static inline int mutex_trylock(void *l) { if (__vcgen_fails()) return 0; __vcgen_lock(l, 0); return 1; }
static inline int down_write_trylock(void *l) { return mutex_trylock(l); }
static inline void down_read(void *l) { __vcgen_sleep(); __vcgen_lock(l, 1); }
static inline int down_read_trylock(void *l) { if (__vcgen_fails()) return 0; __vcgen_lock(l, 1); return 1; }
static inline void downgrade_write(void *l) { __vcgen_unlock(l); __vcgen_lock(l, 1); }

#define __VCGEN_INITIALISES(name) static inline void name(void *l) { __vcgen_lock_init(l); }
__VCGEN_INITIALISES(spin_lock_init)
__VCGEN_INITIALISES(raw_spin_lock_init)
__VCGEN_INITIALISES(rwlock_init)
__VCGEN_INITIALISES(mutex_init)
__VCGEN_INITIALISES(init_rwsem)
static inline void mutex_destroy(void *l) { __vcgen_use(l); }

#define __VCGEN_ASSERTS(name) static inline void name(const void *l) { __vcgen_held(l, 1); }
#define __VCGEN_TESTS(name) static inline int name(const void *l) { return __vcgen_held(l, 0); }
__VCGEN_ASSERTS(lockdep_assert_held)
__VCGEN_ASSERTS(lockdep_assert_held_once)
__VCGEN_ASSERTS(lockdep_assert_held_write)
__VCGEN_ASSERTS(assert_spin_locked)
__VCGEN_TESTS(lockdep_is_held)
__VCGEN_TESTS(mutex_is_locked)
__VCGEN_TESTS(spin_is_locked)

/* Locks that are only reached through functions. A contract names one without the prefix. */
extern int __vcgen_lock_rtnl, __vcgen_lock_nfnl, __vcgen_lock_genl;
static inline void rtnl_lock(void) { mutex_lock(&__vcgen_lock_rtnl); }
static inline int rtnl_lock_killable(void) { return mutex_lock_killable(&__vcgen_lock_rtnl); }
static inline int rtnl_trylock(void) { return mutex_trylock(&__vcgen_lock_rtnl); }
static inline void rtnl_unlock(void) { mutex_unlock(&__vcgen_lock_rtnl); }
static inline void __rtnl_unlock(void) { mutex_unlock(&__vcgen_lock_rtnl); }
static inline int rtnl_is_locked(void) { return __vcgen_held(&__vcgen_lock_rtnl, 0); }
static inline int lockdep_rtnl_is_held(void) { return __vcgen_held(&__vcgen_lock_rtnl, 0); }
#define ASSERT_RTNL() ((void)__vcgen_held(&__vcgen_lock_rtnl, 1))
static inline void nfnl_lock(int subsystem) { mutex_lock(&__vcgen_lock_nfnl + subsystem); }
static inline void nfnl_unlock(int subsystem) { mutex_unlock(&__vcgen_lock_nfnl); }
static inline int lockdep_nfnl_is_held(int subsystem) { return __vcgen_held(&__vcgen_lock_nfnl, 0); }
static inline void genl_lock(void) { mutex_lock(&__vcgen_lock_genl); }
static inline void genl_unlock(void) { mutex_unlock(&__vcgen_lock_genl); }

#define might_sleep() __vcgen_sleep()
#define cond_resched() (__vcgen_sleep(), __vcgen_any())
static inline void schedule(void) { __vcgen_sleep(); }
static inline void msleep(unsigned int time) { __vcgen_sleep(); }
static inline void ssleep(unsigned int time) { __vcgen_sleep(); }
static inline void usleep_range(unsigned long least, unsigned long most) { __vcgen_sleep(); }
static inline int cond_resched_lock(void *l) { spin_unlock(l); spin_lock(l); return __vcgen_any(); }
