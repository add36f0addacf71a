/* Times, frequencies and voltages in words, as messages show them. */
#ifndef LCDEMU_CORE_MODULE_QUANTITY_H
#define LCDEMU_CORE_MODULE_QUANTITY_H

#include <stdint.h>

/* Returned by value, so that `lcdemu_duration(t).text` can be an argument of printf. */
typedef struct lcdemu_words {
    char text[64];
} lcdemu_words;

/* To three digits: "62 ns", "37.0 µs", "1.52 ms". */
lcdemu_words lcdemu_duration(uint64_t time_ns);

/* The same, with as many digits as it takes to tell it from `other_ns`. */
lcdemu_words lcdemu_duration_beside(uint64_t time_ns, uint64_t other_ns);

/* Rounded up to two digits, as a delay to recommend: "2.2 ms". */
lcdemu_words lcdemu_duration_at_least(uint64_t time_ns);

/* A moment in a trace: "850 ns", "12.500 µs", "52.310 ms", "211.731800 s". */
lcdemu_words lcdemu_moment(int64_t time_ns);

/* "270 kHz", "1.5 MHz". */
lcdemu_words lcdemu_frequency(uint64_t frequency_hz);

/* "5 V", "3.3 V". */
lcdemu_words lcdemu_voltage(uint32_t voltage_mv);

#endif
