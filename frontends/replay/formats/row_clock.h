/* The time column of a table: its unit, its origin, its order, and what rounding did to it. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_ROW_CLOCK_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_ROW_CLOCK_H

#include "frontends/replay/formats/decimal.h"
#include "frontends/replay/formats/reader.h"

typedef struct lcdemu_row_clock {
    int shift;               /* a cell times 10^shift is ticks */
    double units_per_second; /* of a cell that names no unit; 0 if cells are sample numbers */
    bool has_origin;
    int64_t origin; /* the ticks of a cell at time 0 of the stream */

    /* What the cells so far show of rounding. */
    int finest_exponent;
    int most_digits;
    uint64_t collisions; /* distinct events at one time */
    uint64_t collision_line;
    int collision_magnitude; /* the power of ten above the largest such time */

    bool running;
    uint64_t tick;
} lcdemu_row_clock;

/* Each sets the reader's timebase. A rate of 0 is as in lcdemu_reader_set_rate. */
void lcdemu_row_clock_in_units(lcdemu_row_clock *clock, lcdemu_reader *reader,
                               double units_per_second);
void lcdemu_row_clock_in_samples(lcdemu_row_clock *clock, lcdemu_reader *reader, double rate_hz);

/* Whether `cell` is a number, with or without a unit of time, or an ISO 8601 date and time. */
bool lcdemu_is_time(lcdemu_span cell);

/* Moves `tick` on to the time in `cell`, or fails with the line. A row that `is_event` cannot
 * have had the same time as the last. */
bool lcdemu_row_clock_advance(lcdemu_row_clock *clock, lcdemu_reader *reader, lcdemu_span cell,
                              bool is_event);

/* Tells the reader of any rounding. `info` changes only `while_opening`. */
void lcdemu_row_clock_judge(const lcdemu_row_clock *clock, lcdemu_reader *reader,
                            bool while_opening);

void lcdemu_row_clock_rewind(lcdemu_row_clock *clock);

#endif
