/* Stands in for the kernel's common headers when there is no tree. */
#ifndef __VCGEN_KERNEL_H
#define __VCGEN_KERNEL_H
#include "/__vcgen__/standin/common.h"
typedef uint8_t u8, __u8;
typedef uint16_t u16, __u16, __be16;
typedef uint32_t u32, __u32, __be32, gfp_t;
typedef uint64_t u64, __u64;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef int64_t s64, loff_t;

#define __rcu
#define __user
#define __force
#define __read_mostly
#define __ro_after_init
#define __initdata
#define __must_check
#define __maybe_unused
#define __always_unused
#define __always_inline inline
#define __packed
#define __aligned(n)
#define ____cacheline_aligned
#define ____cacheline_aligned_in_smp
#define noinline
#define fallthrough do {} while (0)
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define BIT(n) (1UL << (n))
#define struct_size(p, member, n) (sizeof(*(p)) + (n) * sizeof((p)->member[0]))
#define swap(a, b) do { typeof(a) __swapped = (a); (a) = (b); (b) = __swapped; } while (0)
#define MODULE_LICENSE(text) extern int __vcgen_module_text
#define MODULE_AUTHOR(text) extern int __vcgen_module_text
#define MODULE_DESCRIPTION(text) extern int __vcgen_module_text
#define THIS_MODULE ((struct module *)0)
#define KERN_ERR ""
#define KERN_WARNING ""
#define KERN_INFO ""
#define KERN_DEBUG ""
#define pr_err(...) printk(__VA_ARGS__)
#define pr_warn(...) printk(__VA_ARGS__)
#define pr_notice(...) printk(__VA_ARGS__)
#define pr_info(...) printk(__VA_ARGS__)
void panic(const char *format, ...);
ssize_t strscpy(char *to, const char *from, size_t size);
void cpu_relax(void);
void udelay(unsigned long time);
extern unsigned long jiffies;
#define HZ 250
#define time_after(a, b) ((long)((b) - (a)) < 0)
#define time_before(a, b) time_after(b, a)

static inline long PTR_ERR(const void *pointer) { return (long)pointer; }
static inline bool IS_ERR(const void *pointer) { return (unsigned long)pointer >= -4095UL; }
static inline bool IS_ERR_OR_NULL(const void *pointer) { return !pointer || IS_ERR(pointer); }
static inline int PTR_ERR_OR_ZERO(const void *pointer) { return IS_ERR(pointer) ? PTR_ERR(pointer) : 0; }
static inline void *ERR_CAST(const void *pointer) { return (void *)pointer; }

#define GFP_KERNEL 0xcc0u
#define GFP_NOFS 0xc40u
#define GFP_NOIO 0xc00u
#define GFP_ATOMIC 0xa20u
#define GFP_NOWAIT 0x800u
#define __GFP_ZERO 0x100u
#define __GFP_NOWARN 0x2000u
#define __GFP_NOFAIL 0x8000u
#define SLAB_HWCACHE_ALIGN 0x2000u
#define SLAB_PANIC 0x40000u
struct kmem_cache *kmem_cache_create(const char *name, unsigned int size, unsigned int align, unsigned int flags, void (*constructor)(void *));
void kmem_cache_destroy(struct kmem_cache *cache);
#define KMEM_CACHE(type, flags) kmem_cache_create(#type, sizeof(struct type), 0, flags, NULL)

typedef struct { int counter; } atomic_t;
typedef struct { long counter; } atomic64_t, atomic_long_t;
typedef struct refcount_struct { atomic_t refs; } refcount_t;
struct kref { refcount_t refcount; };
#define ATOMIC_INIT(value) { value }
#define REFCOUNT_INIT(value) { { value } }
void atomic_add(int value, atomic_t *counter);
void atomic_sub(int value, atomic_t *counter);
int atomic_inc_return(atomic_t *counter);
int atomic_dec_return(atomic_t *counter);
void atomic64_inc(atomic64_t *counter);
void atomic64_add(long value, atomic64_t *counter);
long atomic64_read(const atomic64_t *counter);
void set_bit(long n, volatile unsigned long *bits);
void clear_bit(long n, volatile unsigned long *bits);
bool test_bit(long n, const volatile unsigned long *bits);
bool test_and_set_bit(long n, volatile unsigned long *bits);

typedef struct spinlock { int state; } spinlock_t, raw_spinlock_t, rwlock_t;
struct mutex { int state; };
struct rw_semaphore { int state; };
#define __SPIN_LOCK_UNLOCKED(name) { 0 }
#define __MUTEX_INITIALIZER(name) { 0 }
#define DEFINE_SPINLOCK(name) spinlock_t name
#define DEFINE_RAW_SPINLOCK(name) raw_spinlock_t name
#define DEFINE_RWLOCK(name) rwlock_t name
#define DEFINE_MUTEX(name) struct mutex name
#define DECLARE_RWSEM(name) struct rw_semaphore name

struct callback_head { struct callback_head *next; void (*func)(struct callback_head *); };
#define rcu_head callback_head
struct list_head { struct list_head *next, *prev; };
struct hlist_node { struct hlist_node *next, **pprev; };
struct hlist_head { struct hlist_node *first; };
#define LIST_HEAD_INIT(name) { &(name), &(name) }
#define LIST_HEAD(name) struct list_head name = LIST_HEAD_INIT(name)
#define HLIST_HEAD_INIT { 0 }
#define HLIST_HEAD(name) struct hlist_head name = { 0 }

#include "/__vcgen__/standin/kernel-library.h"
#endif
