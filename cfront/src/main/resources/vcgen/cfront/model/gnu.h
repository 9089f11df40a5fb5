/* What GCC predefines on an LP64 machine, and the gaps in the parser's dialect. */
#define __GNUC__ 12
#define __GNUC_MINOR__ 2
#define __GNUC_PATCHLEVEL__ 0
#define __STDC_VERSION__ 201710L
#define __x86_64__ 1
#define __amd64__ 1
#define __linux__ 1
#define __LP64__ 1
#define __CHAR_BIT__ 8
#define __SIZEOF_POINTER__ 8
#define __SIZEOF_LONG__ 8
#define __SIZEOF_INT__ 4
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_LONG_LONG__ 8
#define __SCHAR_MAX__ 127
#define __SHRT_MAX__ 32767
#define __INT_MAX__ 2147483647
#define __LONG_MAX__ 9223372036854775807L
#define __LONG_LONG_MAX__ 9223372036854775807LL
#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
#define __UINTPTR_TYPE__ unsigned long
#define __WCHAR_TYPE__ int
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __BYTE_ORDER__ 1234
#define __ATOMIC_RELAXED 0
#define __ATOMIC_CONSUME 1
#define __ATOMIC_ACQUIRE 2
#define __ATOMIC_RELEASE 3
#define __ATOMIC_ACQ_REL 4
#define __ATOMIC_SEQ_CST 5
#define __func__ ""
#define __FUNCTION__ ""
#define __PRETTY_FUNCTION__ ""

#define __has_attribute(name) 1
#define __has_builtin(name) 0
#define _Static_assert(...) extern int __vcgen_asserted
#define _Noreturn __attribute__((noreturn))
#define _Thread_local __thread
#define __thread __attribute__((vcgen_thread))
#define __seg_gs
#define __seg_fs
#define typeof_unqual typeof
#define __typeof_unqual__ typeof

typedef int __vcgen_label;
typedef int __vcgen_auto;
typedef void *__vcgen_va_list;
#define __builtin_va_list __vcgen_va_list
#define __label__ __vcgen_label
#define __auto_type __vcgen_auto

#define __builtin_offsetof(type, member) ((unsigned long)&((type *)0)->member)
#define __builtin_types_compatible_p(a, b) __vcgen_any()
/* The parser makes this either value, but leaves it false in the headers of a kernel tree. */
enum { __vcgen_constant };
#define __builtin_constant_p(value) __vcgen_constant
#define __builtin_expect(value, likely) (value)
#define __builtin_unreachable() __vcgen_stop()
#define __builtin_va_arg(list, type) (*(type *)(list))
#define __builtin_trap() __vcgen_stop()
#define __builtin_prefetch(...) ((void)0)
