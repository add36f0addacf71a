/* Decimal digits eight at a time, for the fast paths. Each reads up to 8 bytes past the digits. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_DIGITS_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_DIGITS_H

#include "frontends/replay/formats/bytes.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    LCDEMU_DIGITS_MAX = 19 /* that always fit 64 bits */
};

/* `digits` is eight characters, each less '0'. Sets the top bit of the first that is no digit. */
static inline uint64_t lcdemu_digits_faults(uint64_t digits)
{
    return (digits | (digits + LCDEMU_EVERY_BYTE(0x7f - 9))) & LCDEMU_EVERY_BYTE(0x80);
}

/* How many digits open `text`. */
static inline size_t lcdemu_digits_count(const char *text)
{
    for (size_t count = 0;; count += 8) {
        uint64_t faults =
            lcdemu_digits_faults(lcdemu_load_u64(text + count) ^ LCDEMU_EVERY_BYTE('0'));
        if (faults != 0) {
            return count + (size_t)__builtin_ctzll(faults) / 8;
        }
    }
}

/* The value of 1 to 8 digits. Sets bits in `faults` if any is no digit. */
static inline uint64_t lcdemu_digits_short(const char *text, size_t count, uint64_t *faults)
{
    uint64_t digits = (lcdemu_load_u64(text) ^ LCDEMU_EVERY_BYTE('0')) << 8 * (8 - count);
    *faults |= lcdemu_digits_faults(digits);
    uint64_t pairs = (digits * (10 << 8 | 1) >> 8) & UINT64_C(0x00ff00ff00ff00ff);
    uint64_t fours = (pairs * (100 << 16 | 1) >> 16) & UINT64_C(0x0000ffff0000ffff);
    return fours * (UINT64_C(10000) << 32 | 1) >> 32;
}

/* Reads 1 to LCDEMU_DIGITS_MAX digits. False if any is no digit. */
static inline bool lcdemu_digits_read(const char *text, size_t count, uint64_t *number)
{
    uint64_t faults = 0;
    size_t done = (count - 1) % 8 + 1;
    uint64_t value = lcdemu_digits_short(text, done, &faults);
    for (; done < count; done += 8) {
        value = value * 100000000 + lcdemu_digits_short(text + done, 8, &faults);
    }
    *number = value;
    return faults == 0;
}

#endif
