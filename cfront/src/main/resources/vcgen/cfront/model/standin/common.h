/* What the stand-ins for the kernel and for the C library share. */
#ifndef __VCGEN_COMMON_H
#define __VCGEN_COMMON_H
#include "/__vcgen__/standin/compiler.h"
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t, pid_t;
typedef long int64_t, intptr_t, ssize_t;
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned int uint32_t;
typedef unsigned long uint64_t, uintptr_t;

enum {
	EPERM = 1, ENOENT = 2, ESRCH = 3, EINTR = 4, EIO = 5, ENXIO = 6, E2BIG = 7, EBADF = 9, EAGAIN = 11,
	ENOMEM = 12, EACCES = 13, EFAULT = 14, EBUSY = 16, EEXIST = 17, ENODEV = 19, EINVAL = 22,
	ENOTTY = 25, ENOSPC = 28, ERANGE = 34, ENAMETOOLONG = 36, ENOSYS = 38, ENOTEMPTY = 39, ENODATA = 61,
	EOVERFLOW = 75, EMSGSIZE = 90, EOPNOTSUPP = 95, EADDRINUSE = 98, ENOBUFS = 105, ETIMEDOUT = 110,
	ENOTCONN = 107, EALREADY = 114, ESTALE = 116
};

size_t strlen(const char *text);
int strcmp(const char *a, const char *b);
int strncmp(const char *a, const char *b, size_t most);
int memcmp(const void *a, const void *b, size_t size);
char *strcpy(char *to, const char *from);
char *strncpy(char *to, const char *from, size_t most);
char *strchr(const char *text, int c);
int sprintf(char *to, const char *format, ...);
int snprintf(char *to, size_t size, const char *format, ...);
#endif
