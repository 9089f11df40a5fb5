/* Stands in for liburcu's types where it is not installed. */
#ifndef __VCGEN_URCU_H
#define __VCGEN_URCU_H
#include <stdlib.h>
#include <pthread.h>
#include <stdbool.h>
struct rcu_head { void *next; void (*func)(struct rcu_head *); };
struct urcu_ref { long refcount; };
struct cds_list_head { struct cds_list_head *next, *prev; };
struct cds_hlist_node { struct cds_hlist_node *next, *prev; };
struct cds_hlist_head { struct cds_hlist_node *next; };
#define CDS_LIST_HEAD_INIT(name) { .next = &(name), .prev = &(name) }
#define CDS_LIST_HEAD(name) struct cds_list_head name = CDS_LIST_HEAD_INIT(name)
#define CDS_HLIST_HEAD_INIT(name) { .next = 0 }
#define CDS_HLIST_HEAD(name) struct cds_hlist_head name = { 0 }
#define CAA_ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define caa_likely(test) (!!(test))
#define caa_unlikely(test) (!!(test))
static inline void rcu_init(void) {}
#endif
