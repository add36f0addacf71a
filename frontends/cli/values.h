/* Quantities as a user types them. Each function says in `error` what it would take. */
#ifndef LCDEMU_FRONTENDS_CLI_VALUES_H
#define LCDEMU_FRONTENDS_CLI_VALUES_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stdint.h>

/* "272ms", "1.5 s", "-40us", "0". */
bool lcdemu_parse_time(const char *text, int64_t *time_ns, lcdemu_error *error);

/* "190k", "16 MHz", "270000"; from 1 Hz to `limit_hz`. */
bool lcdemu_parse_frequency(const char *text, uint64_t limit_hz, uint64_t *frequency_hz,
                            lcdemu_error *error);

/* "3.3", "5V", "3300mV". */
bool lcdemu_parse_voltage(const char *text, uint32_t *voltage_mv, lcdemu_error *error);

/* "1000", "0.5", "1e6", "2x". */
bool lcdemu_parse_factor(const char *text, double lowest, double highest, double *factor,
                         lcdemu_error *error);

/* "0.7", "70%" or "70", as 0 to 1. */
bool lcdemu_parse_fraction(const char *text, double *fraction, lcdemu_error *error);

#endif
