#include "frontends/replay/detect/traffic.h"

#include "core/chips/hd44780.h"

enum {
    KIND_PINS = LCDEMU_RS | LCDEMU_RW,
    NIBBLE_PINS = KIND_PINS | LCDEMU_DB4_7,
    SET_8BIT = HD44780_FUNCTION_SET | HD44780_EIGHT_BIT,
    SET_4BIT = HD44780_FUNCTION_SET
};

static bool is(lcdemu_latched nibble, unsigned instruction)
{
    return (nibble & NIBBLE_PINS) == instruction;
}

/* The length of "3, 3, 3, 2" and its like. Its shortest forms are too common within bytes. */
static size_t wake_up_length(const lcdemu_latched *nibbles, size_t count, size_t least_threes)
{
    size_t length = 0;
    while (length < count && is(nibbles[length], SET_8BIT)) {
        length++;
    }
    if (length < least_threes) {
        return 0;
    }
    return length + (length < count && is(nibbles[length], SET_4BIT));
}

static lcdemu_latched alone(lcdemu_latched nibble)
{
    bool wakes = is(nibble, SET_8BIT) || is(nibble, SET_4BIT);
    return (nibble & NIBBLE_PINS) | (wakes ? LCDEMU_WAKE_UP_NIBBLE : LCDEMU_STRAY_NIBBLE);
}

size_t lcdemu_pair_nibbles(const lcdemu_latched *nibbles, size_t count, lcdemu_latched *transfers)
{
    size_t made = 0;
    size_t at = 0;
    while (at < count) {
        for (size_t left = wake_up_length(nibbles + at, count - at, 2); left > 0; left--) {
            transfers[made++] = alone(nibbles[at++]);
        }
        size_t end = at;
        while (end < count && ((nibbles[end] ^ nibbles[at]) & KIND_PINS) == 0 &&
               (end == at || wake_up_length(nibbles + end, count - end, 3) == 0)) {
            end++;
        }
        bool odd = (end - at) % 2 == 1 && end < count;
        if (odd && (at == 0 || (alone(nibbles[at]) & LCDEMU_WAKE_UP_NIBBLE) != 0)) {
            transfers[made++] = alone(nibbles[at++]);
        }
        for (; at + 1 < end; at += 2) {
            transfers[made++] = (lcdemu_latched)((nibbles[at] & NIBBLE_PINS) |
                                                 (nibbles[at + 1] & LCDEMU_DB4_7) >> 4);
        }
        if (at < end && end < count) {
            transfers[made++] = (nibbles[at] & NIBBLE_PINS) | LCDEMU_STRAY_NIBBLE;
        }
        at = end;
    }
    return made;
}
