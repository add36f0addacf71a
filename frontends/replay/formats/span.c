#include "frontends/replay/formats/span.h"

#include <string.h>

lcdemu_span lcdemu_span_of(const char *text)
{
    return (lcdemu_span){text, strlen(text)};
}

lcdemu_span lcdemu_span_split(lcdemu_span *rest, char separator)
{
    const char *found = memchr(rest->text, separator, rest->size);
    lcdemu_span first = {rest->text, found != NULL ? (size_t)(found - rest->text) : rest->size};
    *rest = lcdemu_span_from(*rest, first.size + (found != NULL));
    return first;
}

bool lcdemu_span_is(lcdemu_span span, const char *text)
{
    return lcdemu_span_starts(span, text) && span.size == strlen(text);
}

bool lcdemu_span_seek(lcdemu_span *span, const char *part)
{
    for (lcdemu_span rest = *span; rest.size > 0; rest = lcdemu_span_from(rest, 1)) {
        if (lcdemu_span_take(&rest, part)) {
            *span = rest;
            return true;
        }
    }
    return false;
}

bool lcdemu_span_has(lcdemu_span span, const char *part)
{
    return lcdemu_span_seek(&span, part);
}

bool lcdemu_span_number(lcdemu_span span, unsigned radix, uint64_t *number)
{
    uint64_t value = 0;
    for (size_t i = 0; i < span.size; i++) {
        int character = lcdemu_lower(span.text[i]);
        unsigned digit = lcdemu_is_digit(span.text[i]) ? (unsigned)(character - '0')
                         : character >= 'a'            ? (unsigned)(character - 'a' + 10)
                                                       : radix;
        if (digit >= radix || __builtin_mul_overflow(value, radix, &value) ||
            __builtin_add_overflow(value, digit, &value)) {
            return false;
        }
    }
    *number = value;
    return span.size > 0;
}
