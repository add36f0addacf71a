/* Corners: every controller, supply, oscillator and start that a driver may meet. */
#ifndef LCDEMU_CORE_MODULE_CORNER_H
#define LCDEMU_CORE_MODULE_CORNER_H

#include "core/module/quantity.h"
#include "core/module/setup.h"

typedef struct lcdemu_corner {
    const lcdemu_controller *controller;
    uint32_t vdd_mv;
    uint32_t fosc_hz;
    lcdemu_start start;
} lcdemu_corner;

/* The corners of `setup`'s kind of module; false past the last. The first is the typical one. A
 * trace that starts in the middle has only its own start. */
bool lcdemu_corner_at(const lcdemu_setup *setup, size_t index, lcdemu_corner *corner);

void lcdemu_corner_apply(const lcdemu_corner *corner, lcdemu_setup *setup);

/* "KS0066U, 3 V, 190 kHz, warm start in mid-byte". */
lcdemu_words lcdemu_corner_name(const lcdemu_corner *corner);

/* "cold start", "warm start in mid-byte". */
const char *lcdemu_start_name(lcdemu_start start);

#endif
