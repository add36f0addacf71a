/* Between nanoseconds and cycles, exactly and for any length of time. */
#ifndef LCDEMU_CORE_CHIPS_OSCILLATOR_H
#define LCDEMU_CORE_CHIPS_OSCILLATOR_H

#include <stdint.h>

#define LCDEMU_SECOND_NS UINT64_C(1000000000)

/* The whole cycles that fit in `time_ns`. */
static inline uint64_t lcdemu_cycles_in(uint64_t time_ns, uint32_t frequency_hz)
{
    return time_ns / LCDEMU_SECOND_NS * frequency_hz +
           time_ns % LCDEMU_SECOND_NS * frequency_hz / LCDEMU_SECOND_NS;
}

/* The shortest time in which `cycles` fit. */
static inline uint64_t lcdemu_time_of_cycles(uint64_t cycles, uint32_t frequency_hz)
{
    return cycles / frequency_hz * LCDEMU_SECOND_NS +
           (cycles % frequency_hz * LCDEMU_SECOND_NS + frequency_hz - 1) / frequency_hz;
}

/* Rounded down, so that rounding never loses a write. */
static inline uint64_t lcdemu_time_of_half_cycles(uint32_t half_cycles, uint32_t frequency_hz)
{
    return half_cycles * (LCDEMU_SECOND_NS / 2) / frequency_hz;
}

#endif
