/* Memory for what a header declares: arrays that grow, and a pool of strings. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_STORAGE_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_STORAGE_H

#include "core/profile/error.h"
#include "frontends/replay/formats/span.h"

/* Says so and returns false. */
bool lcdemu_out_of_memory(lcdemu_error *error);

/* Makes room for one more item in an array that holds `count`, and has only ever been sized by
 * this. Returns the array, or NULL with the old one intact. */
void *lcdemu_grow(void *items, size_t count, size_t item_size, lcdemu_error *error);

typedef struct lcdemu_strings {
    struct lcdemu_string_block *newest;
    size_t total_bytes;
} lcdemu_strings;

/* A copy with a NUL after it, which lasts as long as the pool. NULL on failure. */
const char *lcdemu_strings_keep(lcdemu_strings *pool, lcdemu_span text, lcdemu_error *error);
void lcdemu_strings_free(lcdemu_strings *pool);

#endif
