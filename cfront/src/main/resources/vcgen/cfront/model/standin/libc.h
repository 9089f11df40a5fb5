/* Stands in for the C library where it is not installed. */
#ifndef __VCGEN_LIBC_H
#define __VCGEN_LIBC_H
#include "/__vcgen__/standin/common.h"
typedef struct __vcgen_file FILE;
typedef long time_t;
extern FILE *stdin, *stdout, *stderr;
extern int errno;
#define INT8_MAX 127
#define INT16_MAX 32767
#define INT32_MAX 2147483647
#define INT64_MAX 9223372036854775807L
#define UINT8_MAX 255
#define UINT16_MAX 65535
#define UINT32_MAX 4294967295U
#define UINT64_MAX 18446744073709551615UL
#define INTPTR_MAX INT64_MAX
#define UINTPTR_MAX UINT64_MAX
#define SIZE_MAX UINT64_MAX
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
int printf(const char *format, ...);
int fprintf(FILE *file, const char *format, ...);
int puts(const char *text);
int fflush(FILE *file);
void perror(const char *text);
void exit(int status);
void abort(void);
int atoi(const char *text);
int rand(void);
int rand_r(unsigned int *seed);
void srand(unsigned int seed);
time_t time(time_t *now);
unsigned int sleep(unsigned int seconds);
int usleep(unsigned int time);
int sched_yield(void);
int poll(void *files, unsigned long count, int timeout);

typedef unsigned long pthread_t;
typedef struct { long state; } pthread_mutex_t, pthread_rwlock_t, pthread_cond_t;
typedef int pthread_spinlock_t;
#define PTHREAD_MUTEX_INITIALIZER { 0 }
#define PTHREAD_RWLOCK_INITIALIZER { 0 }
#define PTHREAD_COND_INITIALIZER { 0 }
int pthread_cond_signal(pthread_cond_t *condition);
int pthread_cond_broadcast(pthread_cond_t *condition);
void pthread_exit(void *result);
#endif
