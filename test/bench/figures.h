/* The benchmark's clock and its table. */
#ifndef TEST_BENCH_FIGURES_H
#define TEST_BENCH_FIGURES_H

#include "core/profile/error.h"

/* Both are 0 for a figure that has no goal. */
typedef struct goal {
    double reach;
    double aim;
} goal;

double now_s(void);

/* Ends the benchmark, with the message, unless `condition` holds. */
#define require(condition, ...) ((condition) ? (void)0 : give_up(__VA_ARGS__))
_Noreturn void give_up(const char *format, ...) LCDEMU_PRINTF(1);

void print_heading(void);

/* A row whose goal is to be so many times as fast as the peer. */
void print_ratio(const char *work, double ours, const char *peer, double theirs, const char *unit,
                 goal times);

/* A row whose goal is to stay under so many units. */
void print_cost(const char *work, double ours, const char *unit, goal most);

#endif
