/* Reads Intel HEX. A line is a colon and then, in hexadecimal: a count, an address of two bytes, a
 * type, that count of data bytes, and a byte that brings the sum of all to zero. */
#include "frontends/avr/firmware.h"

#include "core/profile/error.h"

#include <ctype.h>
#include <string.h>

enum {
    COUNT_AT,
    ADDRESS_AT,
    TYPE_AT = 3,
    DATA_AT,
    FRAME_SIZE,
    MAX_RECORD_SIZE = FRAME_SIZE + UINT8_MAX
};

enum {
    TYPE_DATA,
    TYPE_END,
    TYPE_SEGMENT_BASE,
    TYPE_SEGMENT_START,
    TYPE_LINEAR_BASE,
    TYPE_LINEAR_START
};

typedef struct hex_reader {
    lcdemu_firmware *firmware;
    uint64_t base;
    bool ended;
} hex_reader;

static unsigned digit_value(char digit)
{
    return (unsigned)(isdigit((unsigned char)digit) ? digit - '0'
                                                    : tolower((unsigned char)digit) - 'a' + 10);
}

static unsigned word_at(const uint8_t *bytes)
{
    return (unsigned)bytes[0] << 8 | bytes[1];
}

/* This and the next return what is wrong, or NULL. */
static const char *decode_record(const char *line, size_t length, uint8_t record[MAX_RECORD_SIZE])
{
    if (line[0] != ':' || strspn(line + 1, "0123456789abcdefABCDEF") != length - 1) {
        return "is not an Intel HEX record";
    }
    size_t size = (length - 1) / 2;
    uint8_t sum = 0;
    for (size_t i = 0; i < size && i < MAX_RECORD_SIZE; i++) {
        record[i] = (uint8_t)(digit_value(line[1 + 2 * i]) << 4 | digit_value(line[2 + 2 * i]));
        sum = (uint8_t)(sum + record[i]);
    }
    if (length != 1 + 2 * (FRAME_SIZE + (size_t)record[COUNT_AT])) {
        return "is cut short, or longer than its count says";
    }
    return sum == 0 ? NULL : "has a wrong checksum";
}

static const char *take_record(hex_reader *reader, const uint8_t *record)
{
    switch (record[TYPE_AT]) {
    case TYPE_DATA:
        return lcdemu_firmware_put(reader->firmware, reader->base + word_at(record + ADDRESS_AT),
                                   record + DATA_AT, record[COUNT_AT])
                   ? NULL
                   : "has data beyond the memory of any AVR: is it for another architecture?";
    case TYPE_END:
        reader->ended = true;
        return NULL;
    case TYPE_SEGMENT_BASE:
    case TYPE_LINEAR_BASE:
        reader->base = (uint64_t)word_at(record + DATA_AT)
                       << (record[TYPE_AT] == TYPE_LINEAR_BASE ? 16 : 4);
        return record[COUNT_AT] == 2 ? NULL : "has an address that is not of two bytes";
    case TYPE_SEGMENT_START:
    case TYPE_LINEAR_START:
        return NULL;
    default:
        return "has a record of an unknown type";
    }
}

bool lcdemu_firmware_read_hex(lcdemu_firmware *firmware, const char *text, size_t size,
                              lcdemu_error *error)
{
    hex_reader reader = {.firmware = firmware};
    const char *end = text + size;
    for (unsigned number = 1; text < end && !reader.ended; number++) {
        const char *newline = memchr(text, '\n', (size_t)(end - text));
        const char *line_end = newline != NULL ? newline : end;
        const char *line = text + strspn(text, " \t");
        text = line_end + 1;
        while (line_end > line && isspace((unsigned char)line_end[-1])) {
            line_end--;
        }
        if (line_end == line) {
            continue;
        }
        uint8_t record[MAX_RECORD_SIZE] = {0};
        const char *fault = decode_record(line, (size_t)(line_end - line), record);
        fault = fault != NULL ? fault : take_record(&reader, record);
        if (fault != NULL) {
            return lcdemu_fail(error, "%s: line %u %s", firmware->name, number, fault);
        }
    }
    return reader.ended ||
           lcdemu_fail(error, "%s: is cut short: its end record is missing", firmware->name);
}
