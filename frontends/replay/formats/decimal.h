/* Decimal numbers, kept exact and read the same in every locale. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_DECIMAL_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_DECIMAL_H

#include "frontends/replay/formats/span.h"

/* digits * 10^exponent, as written: "1.50" is 150 * 10^-2. Digits past the 19th are dropped. */
typedef struct lcdemu_decimal {
    uint64_t digits;
    int exponent;
    bool negative;
} lcdemu_decimal;

extern const uint64_t lcdemu_powers_of_ten[20];

/* Takes "-1.5", "1,5" or "15E-01" from the start of `text`. */
bool lcdemu_decimal_take(lcdemu_span *text, lcdemu_decimal *number);

/* False unless all of `text` is one. */
bool lcdemu_decimal_parse(lcdemu_span text, lcdemu_decimal *number);

double lcdemu_decimal_value(lcdemu_decimal number);
bool lcdemu_decimal_is_whole(lcdemu_decimal number);

/* The number times 10^shift, rounded to the nearest integer. False if that passes 2^62. */
bool lcdemu_decimal_round(lcdemu_decimal number, int shift, int64_t *rounded);

#endif
