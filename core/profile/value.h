/* The words and numbers of a profile, read the same in any locale. A message from here says what
 * is wrong, and the caller adds where. */
#ifndef LCDEMU_CORE_PROFILE_VALUE_H
#define LCDEMU_CORE_PROFILE_VALUE_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stdint.h>

#define LCDEMU_HEX_DIGITS "0123456789ABCDEFabcdef"

enum {
    LCDEMU_NO_COLOUR = -1
};

/* A number is kept as an integer, `scale` times what the file says: 1000 takes mm to um. */
typedef struct lcdemu_range {
    int32_t scale;
    int32_t least; /* as kept */
    int32_t most;
} lcdemu_range;

/* Decimal, or hexadecimal after 0x. With a scale of 1 it must be whole; else it is rounded. */
bool lcdemu_value_number(const char *text, lcdemu_range range, int32_t *value, lcdemu_error *error);

/* The index of one of `words`, which end in NULL. */
bool lcdemu_value_word(const char *text, const char *const *words, int32_t *value,
                       lcdemu_error *error);

bool lcdemu_value_flag(const char *text, int32_t *value, lcdemu_error *error);

/* 0xRRGGBB, or LCDEMU_NO_COLOUR. */
bool lcdemu_value_colour(const char *text, int32_t *value, lcdemu_error *error);

/* An index for lcdemu_controller_at. */
bool lcdemu_value_controller(const char *text, int32_t *value, lcdemu_error *error);

/* A kept number as the file would have it, by value so that it can be an argument of printf. */
typedef struct lcdemu_numeral {
    char text[24];
} lcdemu_numeral;

lcdemu_numeral lcdemu_numeral_of(int32_t value, int32_t scale);

#endif
