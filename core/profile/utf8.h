/* UTF-8, and making text from a user's file safe to show. */
#ifndef LCDEMU_CORE_PROFILE_UTF8_H
#define LCDEMU_CORE_PROFILE_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum {
    LCDEMU_UTF8_MAX = 4
};

/* Writes no NUL. Returns the length. */
size_t lcdemu_utf8_encode(uint32_t character, char text[LCDEMU_UTF8_MAX]);

/* Returns the length of the character that opens `text`, or 0 if it is not valid UTF-8. */
size_t lcdemu_utf8_decode(const char *text, size_t size, uint32_t *character);

/* Copies `text` with invalid bytes and control characters, but for newlines, written as \xNN, so
 * that a terminal does not act on them. Cuts at a whole character. */
void lcdemu_printable(char *copy, size_t size, const char *text);

#endif
