#include "frontends/cli/values.h"

#include "core/module/quantity.h"
#include "core/profile/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A list of them ends with a NULL symbol. */
typedef struct unit {
    const char *symbol;
    double factor;
} unit;

static bool parse_with_unit(const char *text, const unit *units, long double *value)
{
    char *rest = NULL;
    long double number = strtold(text, &rest);
    /* strtold also takes "inf", "nan" and hexadecimal. */
    if (rest == text || (size_t)(rest - text) > strspn(text, "0123456789+-.eE")) {
        return false;
    }
    rest += strspn(rest, " ");
    for (; units->symbol != NULL; units++) {
        if (strcasecmp(rest, units->symbol) == 0) {
            *value = number * units->factor;
            return true;
        }
    }
    return false;
}

bool lcdemu_parse_time(const char *text, int64_t *time_ns, lcdemu_error *error)
{
    static const unit units[] = {{"ns", 1},   {"us", 1e3}, {"µs", 1e3},   {"μs", 1e3},
                                 {"ms", 1e6}, {"s", 1e9},  {"min", 60e9}, {NULL, 0}};
    static const unit none[] = {{"", 1}, {NULL, 0}};
    const long double limit_ns = 4e18L; /* the sum of two such times still fits */
    long double value = 0;
    if (parse_with_unit(text, none, &value) && value != 0) {
        return lcdemu_fail(error, "a time needs its unit: ns, us, ms or s, as in %sms", text);
    }
    if (!parse_with_unit(text, units, &value) && !parse_with_unit(text, none, &value)) {
        return lcdemu_fail(error, "give a time such as 272ms or 1.5s, in ns, us, ms or s");
    }
    if (fabsl(value) > limit_ns) {
        return lcdemu_fail(error, "that is over a century");
    }
    *time_ns = llroundl(value);
    return true;
}

bool lcdemu_parse_frequency(const char *text, uint64_t limit_hz, uint64_t *frequency_hz,
                            lcdemu_error *error)
{
    static const unit units[] = {{"", 1},      {"Hz", 1},  {"k", 1e3},   {"kHz", 1e3}, {"M", 1e6},
                                 {"MHz", 1e6}, {"G", 1e9}, {"GHz", 1e9}, {NULL, 0}};
    long double value = 0;
    if (!parse_with_unit(text, units, &value) || value < 1 || value > (long double)limit_hz) {
        return lcdemu_fail(error, "give a frequency such as 190k or 1M, from 1 Hz to %s",
                           lcdemu_frequency(limit_hz).text);
    }
    *frequency_hz = (uint64_t)llroundl(value);
    return true;
}

bool lcdemu_parse_voltage(const char *text, uint32_t *voltage_mv, lcdemu_error *error)
{
    static const unit units[] = {{"", 1e3}, {"V", 1e3}, {"mV", 1}, {NULL, 0}};
    long double value = 0;
    if (!parse_with_unit(text, units, &value) || value < 1 || value > UINT16_MAX) {
        return lcdemu_fail(error, "give the supply in volts, such as 3.3 or 5");
    }
    *voltage_mv = (uint32_t)llroundl(value);
    return true;
}

bool lcdemu_parse_factor(const char *text, double lowest, double highest, double *factor,
                         lcdemu_error *error)
{
    static const unit units[] = {{"", 1}, {"x", 1}, {"k", 1e3}, {NULL, 0}};
    long double value = 0;
    if (!parse_with_unit(text, units, &value) || (double)value < lowest ||
        (double)value > highest) {
        return lcdemu_fail(error, "give a number from %g to %g", lowest, highest);
    }
    *factor = (double)value;
    return true;
}

bool lcdemu_parse_fraction(const char *text, double *fraction, lcdemu_error *error)
{
    static const unit units[] = {{"", 1}, {"%", 1}, {NULL, 0}};
    long double value = 0;
    if (!parse_with_unit(text, units, &value) || value < 0 || value > 100) {
        return lcdemu_fail(error, "give a number from 0 to 1, or a percentage");
    }
    *fraction = (double)(value > 1 || strchr(text, '%') != NULL ? value / 100 : value);
    return true;
}
