/* A file or a pipe, which can be read again from its start: a pipe is spooled to that end. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_SOURCE_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_SOURCE_H

#include "core/profile/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct lcdemu_source {
    int file; /* a regular file, or the spool; -1 once a spool is dropped */
    int pipe; /* -1 for a regular file */
    bool last_pass;
    uint64_t size; /* of `file` */
    uint64_t position;
} lcdemu_source;

/* `path` may be "-". After a failure there is nothing to close. */
bool lcdemu_source_open(lcdemu_source *source, const char *path, lcdemu_error *error);
void lcdemu_source_close(lcdemu_source *source);

/* Waits for one byte at most. Returns the count, 0 at the end, or -1 on failure. */
ptrdiff_t lcdemu_source_read(lcdemu_source *source, void *bytes, size_t size, lcdemu_error *error);
bool lcdemu_source_rewind(lcdemu_source *source, lcdemu_error *error);

/* Whether this is a pipe whose writer has flushed its output and then stayed silent a while. */
bool lcdemu_source_paused(const lcdemu_source *source);

/* A file with no name, which goes when it is closed or the process ends. -1 on failure. */
int lcdemu_spool_create(lcdemu_error *error);
bool lcdemu_spool_append(int spool, const void *bytes, size_t size, lcdemu_error *error);

#endif
