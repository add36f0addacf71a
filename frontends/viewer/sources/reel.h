/* An array in a temporary file, for records that are in order of time. One thread may append while
 * another reads the records that it has been told of. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_REEL_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_REEL_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each record opens with its time, a uint64_t. */
typedef struct lcdemu_reel {
    int file;
    size_t record_size;
} lcdemu_reel;

/* The file has no name, so nothing is left behind. A reel that failed to open can be closed. */
bool lcdemu_reel_open(lcdemu_reel *reel, size_t record_size, lcdemu_error *error);
void lcdemu_reel_close(lcdemu_reel *reel);

bool lcdemu_reel_write(const lcdemu_reel *reel, uint64_t index, const void *records, size_t count,
                       lcdemu_error *error);
bool lcdemu_reel_read(const lcdemu_reel *reel, uint64_t index, void *records, size_t count);

/* How many of the first `count` records are at or before `time_ns`. */
uint64_t lcdemu_reel_count_until(const lcdemu_reel *reel, uint64_t count, uint64_t time_ns);

#endif
