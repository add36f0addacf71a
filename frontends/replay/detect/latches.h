/* The levels that one strobe latches, thinned to a telling sample and laid out for trying many
 * wirings quickly. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_LATCHES_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_LATCHES_H

#include "frontends/replay/detect/strobe_shape.h"
#include "frontends/replay/detect/traffic.h"

/* One value for each strobe, which can be worked on four at a time. */
typedef union lcdemu_column {
    lcdemu_latched at[LCDEMU_MAX_STROBES];
    uint64_t fours[LCDEMU_MAX_STROBES / 4];
} lcdemu_column;

typedef struct lcdemu_latches {
    size_t count;
    uint64_t varied;
    uint64_t copies; /* of a line before them */
    uint64_t first_levels;
    /* What it takes to tell a line's levels if it is no part of the bus. */
    double worth_bits[LCDEMU_NO_LINE + 1];
    lcdemu_column levels[LCDEMU_NO_LINE + 1];
    uint64_t words[LCDEMU_SURVEY_CAPACITY / 2];
} lcdemu_latches;

/* Takes at most `limit` strobes, and leaves out long repeats of what is on the lines of `bus`: the
 * polling of a busy flag, the clearing of a picture. Nibbles stay in step. */
void lcdemu_latches_take(lcdemu_latches *latches, const lcdemu_survey *survey,
                         const lcdemu_edge *edge, const lcdemu_strobe_shape *shape, uint64_t bus,
                         size_t limit);

/* What a chip would see with these lines on its data pins, RS and R/W. */
void lcdemu_latches_route(const lcdemu_latches *latches, const uint8_t lines[LCDEMU_LATCHED_PINS],
                          lcdemu_column *strobes);

#endif
