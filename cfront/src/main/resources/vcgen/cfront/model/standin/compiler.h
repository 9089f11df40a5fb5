/* Stands in for the headers that come with a compiler. */
#ifndef __VCGEN_COMPILER_H
#define __VCGEN_COMPILER_H
typedef unsigned long size_t;
typedef long ptrdiff_t;
typedef int wchar_t;
typedef __builtin_va_list va_list;
typedef __builtin_va_list __gnuc_va_list;
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)
#define va_start(list, last) ((void)__vcgen_use(&(list)))
#define va_end(list) ((void)0)
#define va_copy(to, from) ((to) = (from))
#define va_arg(list, type) (*(type *)(list))
#define bool _Bool
#define true 1
#define false 0
#define alignof _Alignof
#define alignas _Alignas
#define _GCC_LIMITS_H_
#define CHAR_BIT 8
#define UCHAR_MAX 255
#define SHRT_MAX __SHRT_MAX__
#define USHRT_MAX 65535
#define INT_MAX __INT_MAX__
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX 4294967295U
#define LONG_MAX __LONG_MAX__
#define LONG_MIN (-LONG_MAX - 1)
#define ULONG_MAX (~0UL)
#endif
