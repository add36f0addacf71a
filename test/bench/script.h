/* The benchmark's traffic as an array, so that making it is not part of what is timed. */
#ifndef TEST_BENCH_SCRIPT_H
#define TEST_BENCH_SCRIPT_H

#include "lcdemu/double.h"
#include "test/bench/traffic.h"

typedef struct script_step {
    uint32_t delay_ns; /* since the last step */
    uint16_t pin;
    uint16_t levels;
} script_step;

typedef struct script {
    script_step *steps; /* for the caller to free */
    size_t count;
    traffic bus; /* as it is at the end */
    uint64_t last_ns;
} script;

/* The initialisation and then so many screens. */
script script_make(size_t screens);

/* Makes a double, plays the script on it pin by pin as a driver would, checks and frees it. */
void script_test_double(const script *self);

#endif
