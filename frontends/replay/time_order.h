/* Sorting of times. */
#ifndef LCDEMU_FRONTENDS_REPLAY_TIME_ORDER_H
#define LCDEMU_FRONTENDS_REPLAY_TIME_ORDER_H

#include <stdint.h>
#include <stdlib.h>

static inline int lcdemu_compare_times(const void *one, const void *other)
{
    uint64_t first = *(const uint64_t *)one;
    uint64_t second = *(const uint64_t *)other;
    return (first > second) - (first < second);
}

static inline void lcdemu_sort_times(uint64_t *times_ns, size_t count)
{
    qsort(times_ns, count, sizeof *times_ns, lcdemu_compare_times);
}

#endif
