#include "frontends/replay/formats/timebase.h"

#include "frontends/replay/formats/decimal.h"

#include <math.h>

#define LAST_NS 0x1p62

lcdemu_timebase lcdemu_timebase_make(double duration_ns, double count, double scale)
{
    lcdemu_timebase base = {.numerator_ns = duration_ns * (scale > 0 ? scale : 1),
                            .denominator = count};
    double tick_ns = base.numerator_ns / count;
    double last_tick = LAST_NS / tick_ns;
    if (tick_ns > LAST_NS) {
        base.numerator_ns = LAST_NS * count; /* only tick 0 will pass; keep it finite */
    } else if (tick_ns == floor(tick_ns)) {
        base.whole_ns = (uint64_t)tick_ns;
    }
    base.last_tick = last_tick < 0x1p64 ? (uint64_t)last_tick : UINT64_MAX;
    return base;
}

uint64_t lcdemu_timebase_step_ns(const lcdemu_timebase *base, double ticks)
{
    double step_ns = ticks * base->numerator_ns / base->denominator;
    double rounding_error = 1e-6;
    return (uint64_t)fmin(fmax(ceil(step_ns - rounding_error), 1), LAST_NS);
}

uint64_t lcdemu_period_ns(double rate_hz, double scale)
{
    lcdemu_timebase samples = lcdemu_timebase_make(LCDEMU_NS_PER_S, rate_hz, scale);
    return lcdemu_timebase_step_ns(&samples, 1);
}

bool lcdemu_parse_rate(lcdemu_span text, double *rate_hz)
{
    static const struct {
        const char *prefix;
        double factor;
    } PREFIXES[] = {{"k", 1e3}, {"M", 1e6}, {"G", 1e9}};

    lcdemu_decimal number;
    text = lcdemu_span_trim(text);
    if (!lcdemu_decimal_take(&text, &number)) {
        return false;
    }
    double rate = lcdemu_decimal_value(number);
    for (size_t i = 0; i < sizeof PREFIXES / sizeof PREFIXES[0]; i++) {
        if (lcdemu_span_starts(lcdemu_span_trim(text), PREFIXES[i].prefix)) {
            rate *= PREFIXES[i].factor;
        }
    }
    if (!lcdemu_is_rate(rate)) {
        return false;
    }
    *rate_hz = rate;
    return true;
}

double lcdemu_units_per_second(lcdemu_span unit)
{
    static const struct {
        const char *symbol;
        const char *word;
        double per_second;
    } UNITS[] = {
        {"s", "sec", 1},         {"ms", "millisec", 1e3},  {"us", "microsec", 1e6},
        {"µs", "μs", 1e6},       {"\xb5s", "usec", 1e6},   {"ns", "nanosec", 1e9},
        {"ps", "picosec", 1e12}, {"fs", "femtosec", 1e15},
    };

    for (size_t i = 0; i < sizeof UNITS / sizeof UNITS[0]; i++) {
        if (lcdemu_span_is(unit, UNITS[i].symbol) || lcdemu_span_starts(unit, UNITS[i].word)) {
            return UNITS[i].per_second;
        }
    }
    return 0;
}
