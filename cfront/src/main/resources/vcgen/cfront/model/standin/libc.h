/* Stands in for the C library where it is not installed. */
#ifndef __VCGEN_LIBC_H
#define __VCGEN_LIBC_H
#include "/__vcgen__/standin/common.h"
typedef struct __vcgen_file FILE;
typedef long time_t;
extern FILE *stdin, *stdout, *stderr;
extern int errno;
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
