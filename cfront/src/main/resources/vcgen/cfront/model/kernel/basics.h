/* Compiler wrappers, assertions and the marks on functions. */
#define __KERNEL__ 1
#ifndef KBUILD_MODNAME
#define KBUILD_MODNAME "module"
#endif
#ifndef KBUILD_BASENAME
#define KBUILD_BASENAME "module"
#endif
#ifndef KBUILD_MODFILE
#define KBUILD_MODFILE "module"
#endif

#define asm_inline asm
#define __unqual_scalar_typeof(x) typeof(x)
#define likely(test) (!!(test))
#define unlikely(test) (!!(test))
#define barrier() ((void)0)
#define unreachable() __vcgen_stop()
#define container_of(pointer, type, member) __vcgen_container(pointer, type, member)
#define container_of_const(pointer, type, member) __vcgen_container(pointer, type, member)
#define data_race(value) (value)
#define prefetch(pointer) __vcgen_prefetch(pointer)
#define prefetchw(pointer) __vcgen_prefetch(pointer)
static inline void __vcgen_prefetch(const void *pointer) {}
#define array_index_nospec(index, size) (index)

#define READ_ONCE(x) __vcgen_access(x, __VCGEN_ONCE)
#define WRITE_ONCE(x, value) __vcgen_store(x, value, __VCGEN_ONCE)
#define smp_load_acquire(slot) __vcgen_access(*(slot), __VCGEN_ONCE)
#define smp_store_release(slot, value) __vcgen_store(*(slot), value, __VCGEN_ONCE | __VCGEN_RELEASE)
#define smp_wmb() __vcgen_fence()
#define smp_mb() __vcgen_fence()
#define wmb() __vcgen_fence()
#define mb() __vcgen_fence()
#define smp_rmb() ((void)0)
#define xchg(slot, value) __vcgen_swap(slot, value, __VCGEN_ONCE | __VCGEN_RELEASE)
#define cmpxchg(slot, old, value) __vcgen_swap_if(slot, old, value, __VCGEN_ONCE | __VCGEN_RELEASE)
#define cmpxchg_release(slot, old, value) cmpxchg(slot, old, value)

/* Checks that the compiler makes, which are slow to expand. */
#define BUILD_BUG_ON(test) ((void)0)
#define BUILD_BUG_ON_MSG(test, message) ((void)0)
#define BUILD_BUG_ON_ZERO(test) 0
#define compiletime_assert(test, message) ((void)0)
#define static_assert(...) extern int __vcgen_asserted
#define __vcgen_pick(type, a, b, op) ({ type __left = (a); type __right = (b); __left op __right ? __left : __right; })
#define min(a, b) __vcgen_pick(__auto_type, a, b, <)
#define max(a, b) __vcgen_pick(__auto_type, a, b, >)
#define min_t(type, a, b) __vcgen_pick(type, a, b, <)
#define max_t(type, a, b) __vcgen_pick(type, a, b, >)

#define BUG() __vcgen_stop()
#define BUG_ON(test) ((test) ? __vcgen_stop() : (void)0)
#define WARN_ON(test) (!!(test))
#define WARN_ON_ONCE(test) (!!(test))
#define WARN(test, ...) ((test) ? (__vcgen_use(__VA_ARGS__), 1) : 0)
#define WARN_ONCE(test, ...) WARN(test, __VA_ARGS__)
#define printk(...) ((int)__vcgen_use(__VA_ARGS__))
#define pr_debug(...) ((void)__vcgen_use(__VA_ARGS__))
#define dev_dbg(...) ((void)__vcgen_use(__VA_ARGS__))

static inline void *ERR_PTR(long error) { return (void *)__vcgen_error(error); }

#define __init __vcgen_contract("starts")
#define __net_init __vcgen_contract("starts")
#define __exit __vcgen_contract("ends")
#define __net_exit __vcgen_contract("ends")
#define __must_hold(lock) __attribute__((vcgen("holds " #lock)))
#define __acquires(lock) __vcgen_contract("crosses")
#define __releases(lock) __vcgen_contract("crosses")

struct __vcgen_module { void *init, *exit; };
#define module_init(function) static struct __vcgen_module __vcgen_init_##function = { .init = function };
#define module_exit(function) static struct __vcgen_module __vcgen_exit_##function = { .exit = function };
#define ____define_initcall(function, ...) module_init(function)
#define EXPORT_SYMBOL(name) extern int __vcgen_exported
#define EXPORT_SYMBOL_GPL(name) extern int __vcgen_exported
