#include "core/module/quantity.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* All in integers: printf's %f would follow the locale of the program that we are linked into. */
static lcdemu_words fixed_point(const char *sign, uint64_t value, uint64_t unit, int decimals,
                                const char *symbol)
{
    uint64_t step = unit;
    int shown = 0;
    for (; shown < decimals && step >= 10; shown++) {
        step /= 10;
    }
    uint64_t steps = value / step + (value % step >= (step + 1) / 2 ? 1 : 0);
    uint64_t per_unit = unit / step;
    lcdemu_words words;
    snprintf(words.text, sizeof words.text, "%s%" PRIu64 "%s%.*" PRIu64 " %s", sign,
             steps / per_unit, shown > 0 ? "." : "", shown, steps % per_unit, symbol);
    return words;
}

static lcdemu_words duration_to(uint64_t time_ns, int digits)
{
    static const char *const symbols[] = {"ns", "µs", "ms", "s"};
    size_t index = 0;
    uint64_t unit = 1;
    for (; index < 3 && time_ns / unit >= 1000; index++) {
        unit *= 1000;
    }
    for (uint64_t whole = time_ns / unit; whole > 0; whole /= 10) {
        digits--;
    }
    return fixed_point("", time_ns, unit, digits, symbols[index]);
}

lcdemu_words lcdemu_duration(uint64_t time_ns)
{
    return duration_to(time_ns, 3);
}

lcdemu_words lcdemu_duration_beside(uint64_t time_ns, uint64_t other_ns)
{
    int digits = 3;
    while (time_ns != other_ns &&
           strcmp(duration_to(time_ns, digits).text, duration_to(other_ns, digits).text) == 0) {
        digits++;
    }
    return duration_to(time_ns, digits);
}

lcdemu_words lcdemu_moment(int64_t time_ns)
{
    const char *sign = time_ns < 0 ? "-" : "";
    uint64_t size_ns = time_ns < 0 ? 0 - (uint64_t)time_ns : (uint64_t)time_ns;
    if (size_ns < 1000) {
        return fixed_point(sign, size_ns, 1, 0, "ns");
    }
    if (size_ns >= UINT64_C(10000000000)) {
        return fixed_point(sign, size_ns, 1000000000, 6, "s");
    }
    return size_ns < 1000000 ? fixed_point(sign, size_ns, 1000, 3, "µs")
                             : fixed_point(sign, size_ns, 1000000, 3, "ms");
}

static lcdemu_words without_trailing_zeros(uint64_t value, uint64_t unit, const char *symbol)
{
    int decimals = 0;
    for (uint64_t step = unit; step > 1 && decimals < 3 && value % step != 0; step /= 10) {
        decimals++;
    }
    return fixed_point("", value, unit, decimals, symbol);
}

lcdemu_words lcdemu_frequency(uint64_t frequency_hz)
{
    static const char *const symbols[] = {"Hz", "kHz", "MHz", "GHz"};
    size_t index = 0;
    uint64_t unit = 1;
    for (; index < 3 && frequency_hz / unit >= 1000; index++) {
        unit *= 1000;
    }
    return without_trailing_zeros(frequency_hz, unit, symbols[index]);
}

lcdemu_words lcdemu_voltage(uint32_t voltage_mv)
{
    return without_trailing_zeros(voltage_mv, 1000, "V");
}

lcdemu_words lcdemu_duration_at_least(uint64_t time_ns)
{
    uint64_t step = 1;
    while (time_ns / step >= 100) {
        step *= 10;
    }
    return duration_to((time_ns + step - 1) / step * step, 2);
}
