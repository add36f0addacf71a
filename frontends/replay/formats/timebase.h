/* From a file's ticks or samples to nanoseconds. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_TIMEBASE_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_TIMEBASE_H

#include "frontends/replay/formats/span.h"

#define LCDEMU_NS_PER_S 1e9

/* Ends the message about a time that passes `last_tick`. */
#define LCDEMU_TIME_OVERFLOWS "overflows: times are limited to 146 years"

typedef struct lcdemu_timebase {
    uint64_t whole_ns; /* a tick, if it is whole nanoseconds; else 0, and a tick is: */
    double numerator_ns;
    double denominator;
    uint64_t last_tick; /* leaves room to add an origin or a delay to any time */
} lcdemu_timebase;

/* `count` ticks take `duration_ns`, times `scale`, of which 0 is taken as 1. */
lcdemu_timebase lcdemu_timebase_make(double duration_ns, double count, double scale);

/* Rounded to the nearest. `tick` is at most `last_tick`. */
static inline uint64_t lcdemu_timebase_ns(const lcdemu_timebase *base, uint64_t tick)
{
    if (base->whole_ns != 0) {
        return tick * base->whole_ns;
    }
    return (uint64_t)(int64_t)((double)tick * base->numerator_ns / base->denominator + 0.5);
}

/* The length of that many ticks, rounded up. */
uint64_t lcdemu_timebase_step_ns(const lcdemu_timebase *base, double ticks);

/* The same of one sample. */
uint64_t lcdemu_period_ns(double rate_hz, double scale);

static inline bool lcdemu_is_rate(double rate_hz)
{
    return rate_hz >= 1e-3 && rate_hz <= 1e15;
}

/* Reads the sample rate that opens `text`: "200 kHz", "1.5MHz", "2e+06Hz", "1000000". */
bool lcdemu_parse_rate(lcdemu_span text, double *rate_hz);

/* How many of `unit` make a second: 1000 for "ms" or "milliseconds". 0 if it is no unit of time. */
double lcdemu_units_per_second(lcdemu_span unit);

#endif
