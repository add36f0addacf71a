#include "frontends/replay/formats/text.h"

#include "core/profile/utf8.h"
#include "frontends/replay/formats/storage.h"
#include "frontends/replay/formats/trace_limits.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    READ_BYTES = 64 << 10, /* stays in the processor's cache */
    UTF16_READ_BYTES = 16 << 10,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_COUNT = 0x400,
    FIRST_PAIRED_CHARACTER = 0x10000
};

static bool read_exactly(lcdemu_text *text, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (lcdemu_input_read(text->input, &bytes[i], 1) < 0) {
            return false;
        }
    }
    return true;
}

static bool restart(lcdemu_text *text)
{
    uint8_t bom[3];
    text->at = text->end = memset(text->buffer, 0, LCDEMU_TEXT_PADDING);
    text->end_offset = 0;
    text->held_count = 0;
    text->exhausted = false;
    text->line = text->taken_line = 1;
    text->failed = !lcdemu_input_rewind(text->input) || !read_exactly(text, bom, text->bom_bytes);
    return !text->failed;
}

static bool is_printable_ascii(uint8_t byte)
{
    return (byte >= ' ' && byte <= '~') || lcdemu_is_space((char)byte);
}

static void detect_encoding(lcdemu_text *text, const uint8_t head[4])
{
    for (int low = 0; low < 2; low++) {
        int high = 1 - low;
        bool marked = head[low] == 0xff && head[high] == 0xfe;
        if (marked || (is_printable_ascii(head[low]) && head[high] == 0 &&
                       is_printable_ascii(head[2 + low]) && head[2 + high] == 0)) {
            text->utf16 = true;
            text->big_endian = high == 0;
            text->bom_bytes = marked ? 2 : 0;
        }
    }
    if (memcmp(head, "\xef\xbb\xbf", 3) == 0) {
        text->bom_bytes = 3;
    }
}

/* Makes room to read after the `kept` bytes that open the buffer. */
static bool reserve(lcdemu_text *text, size_t kept)
{
    size_t needed = kept + READ_BYTES + LCDEMU_TEXT_PADDING;
    if (needed > text->capacity) {
        size_t capacity = needed + READ_BYTES / 2;
        char *buffer = realloc(text->buffer, capacity);
        if (buffer == NULL) {
            text->failed = true;
            return lcdemu_out_of_memory(text->error);
        }
        text->buffer = buffer;
        text->capacity = capacity;
    }
    text->at = text->buffer;
    text->end = text->buffer + kept;
    return true;
}

bool lcdemu_text_open(lcdemu_text *text, lcdemu_input *input, lcdemu_error *error)
{
    *text = (lcdemu_text){.input = input, .error = error};
    if (!reserve(text, 0)) {
        return false;
    }
    uint8_t head[4] = {1, 1, 1, 1};
    if (!read_exactly(text, head, sizeof head)) {
        return false;
    }
    detect_encoding(text, head);
    return restart(text);
}

void lcdemu_text_close(lcdemu_text *text)
{
    free(text->buffer);
    text->buffer = NULL;
}

static uint32_t utf16_unit(const lcdemu_text *text, const uint8_t *bytes)
{
    return (uint32_t)bytes[!text->big_endian] << 8 | bytes[text->big_endian];
}

/* Converts whole characters, and holds back the rest. */
static size_t convert_utf16(lcdemu_text *text, const uint8_t *raw, size_t size, char *converted)
{
    size_t done = 0;
    size_t length = 0;
    while (size - done >= 2) {
        uint32_t character = utf16_unit(text, raw + done);
        if (character - HIGH_SURROGATE < SURROGATE_COUNT) {
            if (size - done < 4) {
                break;
            }
            uint32_t low = utf16_unit(text, raw + done + 2) - LOW_SURROGATE;
            if (low < SURROGATE_COUNT) {
                character =
                    FIRST_PAIRED_CHARACTER + (character - HIGH_SURROGATE) * SURROGATE_COUNT + low;
                done += 2;
            }
        }
        done += 2;
        length += lcdemu_utf8_encode(character, converted + length);
    }
    text->held_count = size - done;
    memcpy(text->held, raw + done, text->held_count);
    return length;
}

static ptrdiff_t read_utf16(lcdemu_text *text, char *converted)
{
    uint8_t raw[UTF16_READ_BYTES];
    size_t length = 0;
    while (length == 0) {
        size_t held = text->held_count;
        memcpy(raw, text->held, held);
        ptrdiff_t count = lcdemu_input_read(text->input, raw + held, sizeof raw - held);
        if (count <= 0) {
            return count;
        }
        length = convert_utf16(text, raw, held + (size_t)count, converted);
    }
    return (ptrdiff_t)length;
}

bool lcdemu_text_fill(lcdemu_text *text)
{
    size_t kept = (size_t)(text->end - text->at);
    if (text->failed || text->exhausted) {
        return false;
    }
    if (kept > LCDEMU_MAX_LINE_BYTES) {
        text->taken_line = text->line;
        return lcdemu_text_fail(text, "its length passes the limit of %d MiB",
                                LCDEMU_MAX_LINE_BYTES >> 20);
    }
    if (text->at != text->buffer) {
        memmove(text->buffer, text->at, kept);
    }
    if (!reserve(text, kept)) {
        return false;
    }
    char *fresh = text->buffer + kept;
    ptrdiff_t count =
        text->utf16 ? read_utf16(text, fresh) : lcdemu_input_read(text->input, fresh, READ_BYTES);
    text->failed = count < 0;
    text->exhausted = count == 0;
    size_t added = count > 0 ? (size_t)count : 0;
    text->end = memset(fresh + added, 0, LCDEMU_TEXT_PADDING);
    text->end_offset += added;
    return added > 0;
}

lcdemu_span lcdemu_text_peek(lcdemu_text *text, size_t size)
{
    while ((size_t)(text->end - text->at) < size && lcdemu_text_fill(text)) {
    }
    return (lcdemu_span){text->at, (size_t)(text->end - text->at)};
}

bool lcdemu_text_skip_space(lcdemu_text *text)
{
    for (; lcdemu_is_space(*text->at); text->at++) {
        text->line += *text->at == '\n';
    }
    return text->at < text->end;
}

static bool take(lcdemu_text *text, size_t size, lcdemu_span *span)
{
    *span = (lcdemu_span){text->at, size};
    text->at += size;
    text->unterminated = text->at == text->end;
    text->taken_line = text->line;
    return !text->failed;
}

/* Whether the byte `offset` after `at` exists, reading on if that is needed. */
static bool reaches(lcdemu_text *text, size_t offset)
{
    return text->at + offset < text->end || lcdemu_text_fill(text);
}

bool lcdemu_text_word(lcdemu_text *text, lcdemu_span *word)
{
    while (!lcdemu_text_skip_space(text)) {
        if (!lcdemu_text_fill(text)) {
            return false;
        }
    }
    size_t size = 0;
    while (reaches(text, size) && !lcdemu_is_space(text->at[size])) {
        size++;
    }
    return take(text, size, word);
}

bool lcdemu_text_line(lcdemu_text *text, lcdemu_span *line)
{
    size_t size = 0;
    while (reaches(text, size) && text->at[size] != '\n' && text->at[size] != '\r') {
        size++;
    }
    size_t ending = text->at + size < text->end;
    if (text->at[size] == '\r' && reaches(text, size + 1) && text->at[size + 1] == '\n') {
        ending++;
    }
    if (size + ending == 0 || !take(text, size, line)) {
        return false;
    }
    text->at += ending;
    text->line++;
    return true;
}

lcdemu_text_place lcdemu_text_tell(const lcdemu_text *text)
{
    return (lcdemu_text_place){text->end_offset - (uint64_t)(text->end - text->at), text->line};
}

bool lcdemu_text_seek(lcdemu_text *text, lcdemu_text_place place)
{
    if (!restart(text)) {
        return false;
    }
    while (text->end_offset < place.offset) {
        text->at = text->end;
        if (!lcdemu_text_fill(text)) {
            return lcdemu_text_fail(text, "the file changed while it was being read");
        }
    }
    text->at = text->end - (text->end_offset - place.offset);
    text->line = text->taken_line = place.line;
    return true;
}

bool lcdemu_text_fail(lcdemu_text *text, const char *format, ...)
{
    if (!text->failed) {
        char cause[sizeof text->error->message];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
        lcdemu_fail(text->error, "line %" PRIu64 ": %s", text->taken_line, cause);
    }
    text->failed = true;
    return false;
}
