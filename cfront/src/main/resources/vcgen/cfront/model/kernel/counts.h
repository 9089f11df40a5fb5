/* Reference counts. A member of a node is one if the file tests the result of dropping it. */
#define __VCGEN_COUNTER(mark, set, read, inc, inc_not_zero, dec, dec_and_test) \
	static inline void set(void *count, long value) { __vcgen_count_set(count, value); } \
	static inline int read(const void *count) { return __vcgen_use(count); } \
	static inline void inc(void *count) { mark(count); __vcgen_count_get(count); } \
	static inline int inc_not_zero(void *count) { return __vcgen_count_try(count); } \
	static inline void dec(void *count) { __vcgen_count_drop(count); } \
	static inline int dec_and_test(void *count) { return __vcgen_count_put(count); }
__VCGEN_COUNTER(__vcgen_counted, refcount_set, refcount_read, refcount_inc, refcount_inc_not_zero, refcount_dec, refcount_dec_and_test)
__VCGEN_COUNTER((void), atomic_set, atomic_read, atomic_inc, atomic_inc_not_zero, atomic_dec, atomic_dec_and_test)

static inline int refcount_dec_if_one(void *count) { return __vcgen_count_put_if(count, 1); }
static inline int refcount_dec_not_one(void *count) { return __vcgen_count_put_if(count, 0); }

#define __vcgen_put_locking(name, lock, unlock) \
	static inline int name(void *count, void *l, ...) \
	{ \
		if (__vcgen_count_put_if(count, 0)) \
			return 0; \
		lock(l); \
		if (__vcgen_count_put(count)) \
			return 1; \
		unlock(l); \
		return 0; \
	}
#define __VCGEN_PUT_LOCKING(name, lock, unlock) __vcgen_put_locking(name, lock, unlock)
__VCGEN_PUT_LOCKING(refcount_dec_and_lock, spin_lock, spin_unlock)
__VCGEN_PUT_LOCKING(atomic_dec_and_lock, spin_lock, spin_unlock)
static inline int refcount_dec_and_lock_irqsave(void *count, void *l, unsigned long *flags)
{
	if (!refcount_dec_and_lock(count, l))
		return 0;
	local_irq_save(*flags);
	return 1;
}
__VCGEN_PUT_LOCKING(refcount_dec_and_mutex_lock, mutex_lock, mutex_unlock)

static inline void kref_init(struct kref *kref) { __vcgen_count_set(kref, 1); }
static inline unsigned int kref_read(const struct kref *kref) { return __vcgen_use(kref); }
static inline void kref_get(struct kref *kref) { refcount_inc(kref); }
static inline int kref_get_unless_zero(struct kref *kref) { return __vcgen_count_try(kref); }
static inline int kref_put(struct kref *kref, void (*release)(struct kref *))
{
	if (!__vcgen_count_put(kref))
		return 0;
	release(kref);
	return 1;
}
static inline int kref_put_lock(struct kref *kref, void (*release)(struct kref *), void *l)
{
	if (!refcount_dec_and_lock(kref, l))
		return 0;
	release(kref);
	return 1;
}
static inline int kref_put_mutex(struct kref *kref, void (*release)(struct kref *), void *l)
{
	if (!refcount_dec_and_mutex_lock(kref, l))
		return 0;
	release(kref);
	return 1;
}

/* References that other code counts, and that keep a registered node alive. */
static inline _Bool try_module_get(void *module) { if (__vcgen_fails()) return 0; __vcgen_pin(module); return 1; }
static inline void dev_hold(void *device) { if (device) __vcgen_pin(device); }
