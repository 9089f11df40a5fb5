/* Allocation. Of the flags, these bits say that it may sleep, zeroes, and cannot fail. */
static inline void *__vcgen_kmalloc(unsigned int flags, int zeroed)
{
	if (__vcgen_known(flags & 0x400))
		__vcgen_sleep();
	if (!__vcgen_known(flags & 0x8000) && __vcgen_fails())
		return 0;
	return __vcgen_allocate(zeroed || __vcgen_known(flags & 0x100));
}

#define __VCGEN_ALLOCATES(name, zeroing) \
	static inline void *name(unsigned long size, unsigned int flags, ...) { return __vcgen_kmalloc(flags, 0); } \
	static inline void *zeroing(unsigned long size, unsigned int flags, ...) { return __vcgen_kmalloc(flags, 1); }
#define __VCGEN_ALLOCATES_MANY(name, zeroing) \
	static inline void *name(unsigned long n, unsigned long size, unsigned int flags, ...) { return __vcgen_kmalloc(flags, 0); } \
	static inline void *zeroing(unsigned long n, unsigned long size, unsigned int flags, ...) { return __vcgen_kmalloc(flags, 1); }
__VCGEN_ALLOCATES(kmalloc, kzalloc)
__VCGEN_ALLOCATES(kmalloc_node, kzalloc_node)
__VCGEN_ALLOCATES(bitmap_alloc, bitmap_zalloc)
__VCGEN_ALLOCATES(kvmalloc, kvzalloc)
__VCGEN_ALLOCATES(kvmalloc_node, kvzalloc_node)
__VCGEN_ALLOCATES_MANY(kmalloc_array, kcalloc)
__VCGEN_ALLOCATES_MANY(kmalloc_array_node, kcalloc_node)
__VCGEN_ALLOCATES_MANY(kvmalloc_array, kvcalloc)
static inline void *vmalloc(unsigned long size) { return __vcgen_kmalloc(0x400, 0); }
static inline void *vzalloc(unsigned long size) { return __vcgen_kmalloc(0x400, 1); }
static inline void *kmem_cache_alloc(void *cache, unsigned int flags) { return __vcgen_kmalloc(flags, 0); }
static inline void *kmem_cache_alloc_node(void *cache, unsigned int flags, int node) { return __vcgen_kmalloc(flags, 0); }
static inline void *kmem_cache_zalloc(void *cache, unsigned int flags) { return __vcgen_kmalloc(flags, 1); }
static inline void *sock_kmalloc(void *socket, int size, unsigned int flags) { return __vcgen_kmalloc(flags, 0); }

static inline void *kmemdup(const void *from, unsigned long size, unsigned int flags)
{
	void *copy = __vcgen_kmalloc(flags, 0);

	if (copy)
		__vcgen_copy(copy, from, size);
	return copy;
}
static inline char *kstrdup(const char *text, unsigned int flags)
{
	if (!text)
		return 0;
	__vcgen_use(text);
	return __vcgen_kmalloc(flags, 0);
}
static inline const char *kstrdup_const(const char *text, unsigned int flags) { return kstrdup(text, flags); }
static inline char *kstrndup(const char *text, unsigned long most, unsigned int flags) { return kstrdup(text, flags); }
static inline char *kmemdup_nul(const char *text, unsigned long size, unsigned int flags) { return kstrdup(text, flags); }

#define __VCGEN_FREES(name) static inline void name(const void *block) { __vcgen_free(block); }
__VCGEN_FREES(kfree)
__VCGEN_FREES(kvfree)
__VCGEN_FREES(vfree)
__VCGEN_FREES(kfree_sensitive)
__VCGEN_FREES(kfree_const)
__VCGEN_FREES(bitmap_free)
static inline void kmem_cache_free(void *cache, void *block) { __vcgen_free(block); }
static inline void sock_kfree_s(void *socket, void *block, int size) { __vcgen_free(block); }

static inline void memzero_explicit(void *to, unsigned long size) { __vcgen_fill(to, 0, size); }
static inline unsigned long copy_from_user(void *to, const void *from, unsigned long size)
{
	__vcgen_sleep();
	__vcgen_fill(to, __vcgen_any(), size);
	return __vcgen_any();
}

/* A node of such a cache can be used again while a reader is on it. */
unsigned int __vcgen_typesafe(void) __vcgen_contract("taints typesafe");
#define SLAB_TYPESAFE_BY_RCU __vcgen_typesafe()
