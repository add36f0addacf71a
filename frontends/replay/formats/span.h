/* A piece of text that lies in someone else's buffer, with no NUL after it. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_SPAN_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

lcdemu_span lcdemu_span_of(const char *text);
lcdemu_span lcdemu_span_from(lcdemu_span span, size_t offset);
lcdemu_span lcdemu_span_trim(lcdemu_span span);

/* Returns what comes before the first `separator`, or all; `rest` becomes what follows it. */
lcdemu_span lcdemu_span_split(lcdemu_span *rest, char separator);

/* These five ignore the case of ASCII letters. */
bool lcdemu_span_is(lcdemu_span span, const char *text);
bool lcdemu_span_starts(lcdemu_span span, const char *prefix);
bool lcdemu_span_has(lcdemu_span span, const char *part);
/* If `span` starts with `prefix`, or holds `part`, drops all up to the end of that. */
bool lcdemu_span_take(lcdemu_span *span, const char *prefix);
bool lcdemu_span_seek(lcdemu_span *span, const char *part);

/* False unless all of `span` is a number in that radix, which fits. */
bool lcdemu_span_number(lcdemu_span span, unsigned radix, uint64_t *number);

#endif
