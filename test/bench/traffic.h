/* The benchmark's driver: a 16x2 on a 4-bit bus, one pin change at a time, within every rule. */
#ifndef TEST_BENCH_TRAFFIC_H
#define TEST_BENCH_TRAFFIC_H

#include "lcdemu/pins.h"

enum {
    TRAFFIC_PINS = LCDEMU_RS | LCDEMU_E | LCDEMU_DB4_7,
    TRAFFIC_COLUMNS = 16,
    TRAFFIC_ROWS = 2
};

typedef struct traffic traffic;

struct traffic {
    /* Called after `pin` changed in `levels`, at `time_ns`. All pins start low. */
    void (*changed)(const traffic *self, lcdemu_pins pin);
    void *context;
    uint64_t time_ns;
    lcdemu_pins levels;
    uint64_t seed;
    char screen[TRAFFIC_ROWS * (TRAFFIC_COLUMNS + 1) + 1]; /* as in a .screen file */
};

void traffic_initialise(traffic *self);

/* Fills the screen with random letters. */
void traffic_write_screen(traffic *self);

#endif
