/* Copying and filling memory, which may cover links. */
static inline void *memset(void *to, int byte, unsigned long size) { __vcgen_fill(to, byte, size); return to; }
static inline void *memcpy(void *to, const void *from, unsigned long size) { __vcgen_copy(to, from, size); return to; }
static inline void *memmove(void *to, const void *from, unsigned long size) { __vcgen_copy(to, from, size); return to; }
#define __builtin_memset memset
#define __builtin_memcpy memcpy
#define __builtin_memmove memmove
#define __sync_synchronize() __vcgen_fence()
#define __atomic_thread_fence(order) ((order) >= __ATOMIC_RELEASE ? __vcgen_fence() : (void)0)
#define __atomic_load_n(slot, order) __vcgen_access(*(slot), __VCGEN_ONCE)
#define __atomic_store_n(slot, value, order) \
	__vcgen_store(*(slot), value, (order) >= __ATOMIC_RELEASE ? __VCGEN_ONCE | __VCGEN_RELEASE : __VCGEN_ONCE)
#define __atomic_exchange_n(slot, value, order) \
	__vcgen_swap(slot, value, (order) >= __ATOMIC_RELEASE ? __VCGEN_ONCE | __VCGEN_RELEASE : __VCGEN_ONCE)
