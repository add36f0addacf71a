#include "core/profile/utf8.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* Indexed by length - 1. */
static const uint32_t first_character[] = {0, 0x80, 0x800, 0x10000};
static const uint8_t lead_mark[] = {0x00, 0xC0, 0xE0, 0xF0};
static const uint8_t lead_bits[] = {0x7F, 0x1F, 0x0F, 0x07};

enum {
    TRAIL_MARK = 0x80,
    TRAIL_BITS = 0x3F
};

size_t lcdemu_utf8_encode(uint32_t character, char text[LCDEMU_UTF8_MAX])
{
    size_t length = 1;
    while (length < LCDEMU_UTF8_MAX && character >= first_character[length]) {
        length++;
    }
    for (size_t i = length - 1; i > 0; i--) {
        text[i] = (char)(TRAIL_MARK | (character & TRAIL_BITS));
        character >>= 6;
    }
    text[0] = (char)(lead_mark[length - 1] | character);
    return length;
}

static bool is_scalar_value(uint32_t character)
{
    return character < 0xD800 || (character > 0xDFFF && character <= 0x10FFFF);
}

size_t lcdemu_utf8_decode(const char *text, size_t size, uint32_t *character)
{
    const uint8_t *bytes = (const uint8_t *)text;
    for (size_t last = 0; last < LCDEMU_UTF8_MAX && last < size; last++) {
        if ((bytes[0] & ~lead_bits[last]) != lead_mark[last]) {
            continue;
        }
        *character = bytes[0] & lead_bits[last];
        for (size_t i = 1; i <= last; i++) {
            if ((bytes[i] & ~TRAIL_BITS) != TRAIL_MARK) {
                return 0;
            }
            *character = *character << 6 | (bytes[i] & TRAIL_BITS);
        }
        return *character >= first_character[last] && is_scalar_value(*character) ? last + 1 : 0;
    }
    return 0;
}

static bool is_control(uint32_t character)
{
    bool reorders_text = (character >= 0x202A && character <= 0x202E) ||
                         (character >= 0x2066 && character <= 0x2069);
    return (character < ' ' && character != '\n') || (character >= 0x7F && character < 0xA0) ||
           reorders_text;
}

void lcdemu_printable(char *copy, size_t size, const char *text)
{
    const char *end = text + strlen(text);
    size_t used = 0;
    while (text < end) {
        char escape[sizeof "\\xNN"];
        uint32_t character = 0;
        const char *piece = text;
        size_t length = lcdemu_utf8_decode(text, (size_t)(end - text), &character);
        if (length == 0 || is_control(character)) {
            length = (size_t)snprintf(escape, sizeof escape, "\\x%02X", (uint8_t)*text++);
            piece = escape;
        } else {
            text += length;
        }
        if (used + length >= size) {
            break;
        }
        memcpy(copy + used, piece, length);
        used += length;
    }
    copy[used] = '\0';
}
