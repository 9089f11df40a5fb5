/* Stands in for the headers that a kernel build generates. Their constants stay unknown. */
#ifndef __VCGEN_GENERATED_H
#define __VCGEN_GENERATED_H
#define NR_PAGEFLAGS 24
#define MAX_NR_ZONES 5
#define NR_CPUS_BITS 13
#define SPINLOCK_SIZE 4
#define LRU_GEN_WIDTH 3
#define __LRU_REFS_WIDTH 2
#endif
