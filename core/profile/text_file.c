#include "core/profile/text_file.h"

#include "core/profile/error.h"
#include "core/profile/utf8.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    SURROGATE_COUNT = 1 << SURROGATE_BITS,
    FIRST_PAIRED_CHARACTER = 0x10000
};

typedef enum text_encoding {
    UTF8,
    UTF16_LITTLE_ENDIAN,
    UTF16_BIG_ENDIAN
} text_encoding;

/* With no mark, UTF-16 shows in the zero half of the ASCII character that opens the file. */
static text_encoding encoding_of(const uint8_t *bytes, size_t size)
{
    if (size < 2) {
        return UTF8;
    }
    if ((bytes[1] << 8 | bytes[0]) == BYTE_ORDER_MARK || bytes[1] == 0) {
        return UTF16_LITTLE_ENDIAN;
    }
    return (bytes[0] << 8 | bytes[1]) == BYTE_ORDER_MARK || bytes[0] == 0 ? UTF16_BIG_ENDIAN : UTF8;
}

static uint32_t utf16_unit(const uint8_t *bytes, text_encoding encoding)
{
    return (uint32_t)(encoding == UTF16_BIG_ENDIAN ? bytes[0] << 8 | bytes[1]
                                                   : bytes[1] << 8 | bytes[0]);
}

/* Returns the character's length in bytes, or 0 if it is not valid. */
static size_t decode_character(const uint8_t *bytes, size_t size, text_encoding encoding,
                               uint32_t *character)
{
    if (encoding == UTF8) {
        return lcdemu_utf8_decode((const char *)bytes, size, character);
    }
    if (size < 2) {
        return 0;
    }
    *character = utf16_unit(bytes, encoding);
    uint32_t high = *character - HIGH_SURROGATES;
    if (high >= 2 * SURROGATE_COUNT) {
        return 2;
    }
    uint32_t low = size < 4 ? SURROGATE_COUNT : utf16_unit(bytes + 2, encoding) - LOW_SURROGATES;
    *character = FIRST_PAIRED_CHARACTER + (high << SURROGATE_BITS) + low;
    return high < SURROGATE_COUNT && low < SURROGATE_COUNT ? 4 : 0;
}

static bool transcode(char *text, const uint8_t *bytes, size_t size, const char *name,
                      lcdemu_error *error)
{
    text_encoding encoding = encoding_of(bytes, size);
    unsigned line = 1;
    uint32_t previous = 0;
    for (size_t at = 0; at < size;) {
        uint32_t character = 0;
        size_t length = decode_character(bytes + at, size - at, encoding, &character);
        if (length == 0 || character == 0) {
            return lcdemu_fail(
                error, "%s:%u: this is not text in UTF-8 or UTF-16; save it as UTF-8", name, line);
        }
        if (character == '\r' || (character == '\n' && previous != '\r')) {
            *text++ = '\n';
            line++;
        } else if (character != '\n' && character != BYTE_ORDER_MARK) {
            text += lcdemu_utf8_encode(character, text);
        }
        previous = character;
        at += length;
    }
    *text = '\0';
    return true;
}

char *lcdemu_text_decode(const void *bytes, size_t size, const char *name, lcdemu_error *error)
{
    if (size > LCDEMU_MAX_TEXT_BYTES) {
        lcdemu_fail(error, "%s: the file's size passes the limit of %d KiB for a profile or a font",
                    name, LCDEMU_MAX_TEXT_BYTES / 1024);
        return NULL;
    }
    char *text = malloc(size + size / 2 + 1); /* two bytes of UTF-16 may be three of UTF-8 */
    if (text == NULL) {
        lcdemu_fail(error, "%s: out of memory", name);
    } else if (!transcode(text, bytes, size, name, error)) {
        free(text);
        return NULL;
    }
    return text;
}

char *lcdemu_text_read(const char *path, lcdemu_error *error)
{
    char *text = NULL;
    char *bytes = malloc(LCDEMU_MAX_TEXT_BYTES + 1);
    FILE *file = bytes != NULL ? fopen(path, "rb") : NULL;
    size_t size = file != NULL ? fread(bytes, 1, LCDEMU_MAX_TEXT_BYTES + 1, file) : 0;
    if (file == NULL || ferror(file)) {
        lcdemu_fail(error, "%s: cannot read it: %s", path, strerror(errno));
    } else {
        text = lcdemu_text_decode(bytes, size, path, error);
    }
    if (file != NULL) {
        fclose(file);
    }
    free(bytes);
    return text;
}

void lcdemu_file_stem(char *stem, size_t size, const char *path)
{
    const char *slash = strrchr(path, '/');
    lcdemu_printable(stem, size, slash != NULL ? slash + 1 : path);
    char *dot = strrchr(stem, '.');
    if (dot != NULL && dot != stem) {
        *dot = '\0';
    }
}
