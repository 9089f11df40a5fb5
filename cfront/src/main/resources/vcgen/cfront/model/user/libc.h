/* Allocation, threads and locks in a program. */
static inline void *malloc(unsigned long size) { return __vcgen_fails() ? 0 : __vcgen_allocate(0); }
static inline void *calloc(unsigned long n, unsigned long size) { return __vcgen_fails() ? 0 : __vcgen_allocate(1); }
static inline char *strdup(const char *text) { __vcgen_use(text); return malloc(1); }
static inline void free(void *block) { __vcgen_free(block); }

/* The name is that of the macro NDEBUG while it is not defined, and else of its value. */
#define assert(test) __vcgen_assert_if(NDEBUG, test)
#define __vcgen_assert_if(off, test) __vcgen_assert_as(off, test)
#define __vcgen_assert_as(off, test) __vcgen_assert_##off(test)
#define __vcgen_assert_NDEBUG(test) ((test) ? (void)0 : __vcgen_stop())
#define __vcgen_assert_(test) ((void)0)
#define __vcgen_assert_1(test) ((void)0)

static inline int pthread_create(void *thread, const void *attributes, void *function, void *argument)
{
	if (__vcgen_fails())
		return 11;
	__vcgen_spawn(function, argument);
	return 0;
}
static inline int pthread_join(unsigned long thread, void *result) { __vcgen_join(); return __vcgen_use(result); }

#define __VCGEN_LOCKS(init, lock, trylock, unlock) \
	static inline int init(volatile void *l, ...) { __vcgen_lock_init(l); return 0; } \
	static inline int lock(volatile void *l) { __vcgen_lock(l, 0); return 0; } \
	static inline int trylock(volatile void *l) { return __vcgen_fails() ? 16 : lock(l); } \
	static inline int unlock(volatile void *l) { __vcgen_unlock(l); return 0; }
__VCGEN_LOCKS(pthread_mutex_init, pthread_mutex_lock, pthread_mutex_trylock, pthread_mutex_unlock)
__VCGEN_LOCKS(pthread_spin_init, pthread_spin_lock, pthread_spin_trylock, pthread_spin_unlock)
__VCGEN_LOCKS(pthread_rwlock_init, pthread_rwlock_wrlock, pthread_rwlock_trywrlock, pthread_rwlock_unlock)
static inline int pthread_rwlock_rdlock(void *l) { __vcgen_lock(l, 1); return 0; }
static inline int pthread_mutex_destroy(void *l) { __vcgen_use(l); return 0; }
static inline int pthread_cond_wait(void *condition, void *l) { __vcgen_use(condition); __vcgen_unlock(l); __vcgen_lock(l, 0); return 0; }
static inline int pthread_cond_timedwait(void *condition, void *l, const void *until) { pthread_cond_wait(condition, l); return __vcgen_any(); }
