/* Seeded random numbers that are the same on every machine, for property tests. */
#ifndef TEST_SUPPORT_RANDOM_H
#define TEST_SUPPORT_RANDOM_H

#include <stdint.h>

/* A number from 0 to `limit` - 1. `seed` is the whole state; any value will do. */
uint32_t random_below(uint64_t *seed, uint32_t limit);

#endif
