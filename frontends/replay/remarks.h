/* Lines for the user: each choice that was made for them, and each doubt. */
#ifndef LCDEMU_FRONTENDS_REPLAY_REMARKS_H
#define LCDEMU_FRONTENDS_REPLAY_REMARKS_H

#include "core/profile/error.h"

#include <stddef.h>

enum {
    LCDEMU_MAX_REMARKS = 16,
    LCDEMU_REMARK_SIZE = 1536
};

typedef struct lcdemu_remarks {
    char lines[LCDEMU_MAX_REMARKS][LCDEMU_REMARK_SIZE];
    size_t count;
} lcdemu_remarks;

/* Adds a line, made printable. */
void lcdemu_remark(lcdemu_remarks *remarks, const char *format, ...) LCDEMU_PRINTF(2);

/* Adds to the end of `text`, as much as fits in `size`. */
void lcdemu_append(char *text, size_t size, const char *format, ...) LCDEMU_PRINTF(3);

#endif
