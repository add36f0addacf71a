#include "core/profile/value.h"

#include "core/chips/controllers.h"
#include "core/profile/error.h"
#include "core/profile/nearest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum {
    MILLION = 1000000, /* numbers are read in millionths */
    COLOUR_DIGITS = 6,
    MAX_CONTROLLERS = 32
};

static const struct {
    const char *name;
    int32_t rgb;
} colours[] = {
    {"yellow-green", 0xA6CC2E}, {"green", 0x176B3A},        {"blue", 0x1E3FD6}, {"white", 0xEEF4FF},
    {"amber", 0xFFB020},        {"red", 0xE03020},          {"grey", 0xB4BEB4}, {"black", 0x1A1A1C},
    {"silver", 0xB8BCC0},       {"none", LCDEMU_NO_COLOUR},
};

enum {
    COLOUR_COUNT = sizeof colours / sizeof colours[0]
};

lcdemu_numeral lcdemu_numeral_of(int32_t value, int32_t scale)
{
    long long millionths = llabs((long long)value * MILLION / scale);
    lcdemu_numeral numeral;
    int length = snprintf(numeral.text, sizeof numeral.text, "%s%lld.%06lld", value < 0 ? "-" : "",
                          millionths / MILLION, millionths % MILLION);
    while (numeral.text[length - 1] == '0') {
        length--;
    }
    numeral.text[length - (numeral.text[length - 1] == '.')] = '\0';
    return numeral;
}

static bool has_hex_prefix(const char *text)
{
    return text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
}

/* Of a number with no sign. One that is too large comes out above every range. */
static bool read_millionths(const char *text, int64_t *millionths)
{
    bool hexadecimal = has_hex_prefix(text);
    text += hexadecimal ? 2 : 0;
    size_t digits = strspn(text, hexadecimal ? LCDEMU_HEX_DIGITS : DIGITS);
    long long whole = digits > 0 ? strtoll(text, NULL, hexadecimal ? 16 : 10) : 0;
    *millionths = (whole < INT32_MAX ? whole : INT32_MAX) * MILLION;
    text += digits;
    if (*text == '.' && !hexadecimal) {
        for (int64_t place = MILLION / 10; *++text >= '0' && *text <= '9'; place /= 10) {
            *millionths += (*text - '0') * place;
            digits++;
        }
    }
    return digits > 0 && *text == '\0';
}

bool lcdemu_value_number(const char *text, lcdemu_range range, int32_t *value, lcdemu_error *error)
{
    int64_t millionths = 0;
    if (!read_millionths(text + (*text == '-' || *text == '+'), &millionths)) {
        return lcdemu_fail(error, "'%.60s' is not a number: write digits alone, with %s", text,
                           strchr(text, ',') != NULL ? "a point before any decimals and no comma"
                                                     : "no unit");
    }
    if (range.scale == 1 && millionths % MILLION != 0) {
        return lcdemu_fail(error, "%.60s is not a whole number", text);
    }
    int64_t kept = (millionths * range.scale + MILLION / 2) / MILLION * (*text == '-' ? -1 : 1);
    if (kept < range.least || kept > range.most) {
        return lcdemu_fail(error, "%.60s is outside the range of %s to %s", text,
                           lcdemu_numeral_of(range.least, range.scale).text,
                           lcdemu_numeral_of(range.most, range.scale).text);
    }
    *value = (int32_t)kept;
    return true;
}

bool lcdemu_value_word(const char *text, const char *const *words, int32_t *value,
                       lcdemu_error *error)
{
    size_t count = 0;
    for (; words[count] != NULL; count++) {
        if (lcdemu_same_word(text, words[count])) {
            *value = (int32_t)count;
            return true;
        }
    }
    return lcdemu_fail(error, "'%.60s' is not known; %s", text,
                       lcdemu_suggest(text, words, count).text);
}

bool lcdemu_value_flag(const char *text, int32_t *value, lcdemu_error *error)
{
    static const char *const words[] = {"false", "true", "no", "yes", NULL};
    if (!lcdemu_value_word(text, words, value, error)) {
        return false;
    }
    *value %= 2;
    return true;
}

bool lcdemu_value_colour(const char *text, int32_t *value, lcdemu_error *error)
{
    if (*text == '#' || (*text >= '0' && *text <= '9')) {
        const char *digits = text + (has_hex_prefix(text) ? 2 : 1);
        if (!(*text == '#' || has_hex_prefix(text)) ||
            strspn(digits, LCDEMU_HEX_DIGITS) != COLOUR_DIGITS || digits[COLOUR_DIGITS] != '\0') {
            return lcdemu_fail(error, "'%.60s' is not a colour: write \"#RRGGBB\" or a name", text);
        }
        *value = (int32_t)strtol(digits, NULL, 16);
        return true;
    }
    const char *names[COLOUR_COUNT + 1] = {NULL};
    for (size_t i = 0; i < COLOUR_COUNT; i++) {
        names[i] = colours[i].name;
    }
    int32_t index = 0;
    if (!lcdemu_value_word(text, names, &index, error)) {
        return false;
    }
    *value = colours[index].rgb;
    return true;
}

bool lcdemu_value_controller(const char *text, int32_t *value, lcdemu_error *error)
{
    const char *names[MAX_CONTROLLERS + 1] = {NULL};
    for (size_t i = 0; i < MAX_CONTROLLERS && lcdemu_controller_at(i) != NULL; i++) {
        names[i] = lcdemu_controller_at(i)->name;
    }
    return lcdemu_value_word(text, names, value, error);
}
