/* The bytes of a file or a pipe, unpacked if they are gzipped. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_INPUT_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_INPUT_H

#include "core/profile/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct lcdemu_input lcdemu_input;

/* NULL on failure. Every later failure is told through `error` too, so it must last. */
lcdemu_input *lcdemu_input_open(const char *path, lcdemu_error *error);
void lcdemu_input_close(lcdemu_input *input);

/* Waits for one byte at most. Returns the count, 0 at the end, or -1 on failure. */
ptrdiff_t lcdemu_input_read(lcdemu_input *input, void *bytes, size_t size);
bool lcdemu_input_rewind(lcdemu_input *input);

/* Promises that there will be no more rewinds, so that a pipe's spool can go. */
void lcdemu_input_last_pass(lcdemu_input *input);

/* See lcdemu_source_paused. */
bool lcdemu_input_paused(const lcdemu_input *input);

/* How much has been read; negative for a pipe. */
double lcdemu_input_fraction(const lcdemu_input *input);

/* The size before unpacking, as far as it is known. */
uint64_t lcdemu_input_packed_size(const lcdemu_input *input);

/* A descriptor of a regular file with all the unpacked bytes, for the caller to close; or -1. */
int lcdemu_input_as_file(lcdemu_input *input);

#endif
