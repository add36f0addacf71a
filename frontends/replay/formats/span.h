/* A piece of text that lies in someone else's buffer, with no NUL after it. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_SPAN_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct lcdemu_span {
    const char *text;
    size_t size;
} lcdemu_span;

/* The arguments of "%.*s", cut to what a message can bear. */
#define LCDEMU_QUOTE(span) ((span).size < 60 ? (int)(span).size : 60), (span).text

static inline bool lcdemu_is_space(char character)
{
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static inline bool lcdemu_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline int lcdemu_lower(char character)
{
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

lcdemu_span lcdemu_span_of(const char *text);

static inline lcdemu_span lcdemu_span_from(lcdemu_span span, size_t offset)
{
    return (lcdemu_span){span.text + offset, span.size - offset};
}

static inline lcdemu_span lcdemu_span_trim(lcdemu_span span)
{
    while (span.size > 0 && lcdemu_is_space(span.text[0])) {
        span = lcdemu_span_from(span, 1);
    }
    while (span.size > 0 && lcdemu_is_space(span.text[span.size - 1])) {
        span.size--;
    }
    return span;
}

/* Returns what comes before the first `separator`, or all; `rest` becomes what follows it. */
lcdemu_span lcdemu_span_split(lcdemu_span *rest, char separator);

/* This and the four after it ignore the case of ASCII letters. */
static inline bool lcdemu_span_starts(lcdemu_span span, const char *prefix)
{
    for (size_t i = 0; prefix[i] != '\0'; i++) {
        if (i == span.size || lcdemu_lower(span.text[i]) != lcdemu_lower(prefix[i])) {
            return false;
        }
    }
    return true;
}

/* If `span` starts with `prefix`, drops that. */
static inline bool lcdemu_span_take(lcdemu_span *span, const char *prefix)
{
    if (!lcdemu_span_starts(*span, prefix)) {
        return false;
    }
    *span = lcdemu_span_from(*span, strlen(prefix));
    return true;
}

bool lcdemu_span_is(lcdemu_span span, const char *text);
bool lcdemu_span_has(lcdemu_span span, const char *part);

/* If `span` holds `part`, drops all up to the end of that. */
bool lcdemu_span_seek(lcdemu_span *span, const char *part);

/* False unless all of `span` is a number in that radix, which fits. */
bool lcdemu_span_number(lcdemu_span span, unsigned radix, uint64_t *number);

#endif
