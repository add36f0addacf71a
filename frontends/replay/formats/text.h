/* A moving view of an input as UTF-8, by words or lines. It drops a BOM and converts UTF-16. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_TEXT_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_TEXT_H

#include "frontends/replay/formats/input.h"
#include "frontends/replay/formats/span.h"

enum {
    /* This many NULs follow `end`, so that a fast path may look ahead without checking. */
    LCDEMU_TEXT_PADDING = 32
};

typedef struct lcdemu_text_place {
    uint64_t offset;
    uint64_t line;
} lcdemu_text_place;

typedef struct lcdemu_text {
    const char *at; /* what has not been taken yet; a reader may advance it, with `line` */
    const char *end;
    uint64_t line;       /* of `at`, from 1 */
    uint64_t taken_line; /* of the last word or line taken */
    bool unterminated;   /* that word or line ran into the end of the input */
    bool failed;

    lcdemu_input *input;
    lcdemu_error *error;
    char *buffer;
    size_t capacity;
    uint64_t end_offset;
    bool exhausted;
    bool utf16;
    bool big_endian;
    size_t bom_bytes;
    uint8_t held[4]; /* the start of a UTF-16 character */
    size_t held_count;
} lcdemu_text;

bool lcdemu_text_open(lcdemu_text *text, lcdemu_input *input, lcdemu_error *error);
void lcdemu_text_close(lcdemu_text *text);

/* Reads on, keeping what is not taken; earlier spans end here. False at the end or on failure. */
bool lcdemu_text_fill(lcdemu_text *text);

/* What is not taken, after filling until that is at least `size` bytes or all there is. */
lcdemu_span lcdemu_text_peek(lcdemu_text *text, size_t size);

/* Each is false at the end or on failure. A line ends in LF, CRLF or CR, and comes without. */
bool lcdemu_text_word(lcdemu_text *text, lcdemu_span *word);
bool lcdemu_text_line(lcdemu_text *text, lcdemu_span *line);

/* Passes over the white space in view. False if nothing else is in view. */
bool lcdemu_text_skip_space(lcdemu_text *text);

lcdemu_text_place lcdemu_text_tell(const lcdemu_text *text);
bool lcdemu_text_seek(lcdemu_text *text, lcdemu_text_place place);

/* Fails with "line N: " before the message, N being that of the last word or line taken. An
 * earlier failure to read stands, since it is the cause. */
bool lcdemu_text_fail(lcdemu_text *text, const char *format, ...) LCDEMU_PRINTF(2);

#endif
