#include "frontends/replay/formats/storage.h"

#include "frontends/replay/formats/trace_limits.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_BYTES = 32 << 10
};

struct lcdemu_string_block {
    struct lcdemu_string_block *older;
    size_t used;
    size_t size;
    char text[];
};

bool lcdemu_out_of_memory(lcdemu_error *error)
{
    return lcdemu_fail(error, "out of memory");
}

void *lcdemu_grow(void *items, size_t count, size_t item_size, lcdemu_error *error)
{
    bool full = (count & (count - 1)) == 0; /* capacities are the powers of two */
    if (!full) {
        return items;
    }
    void *grown = realloc(items, (count == 0 ? 1 : 2 * count) * item_size);
    if (grown == NULL) {
        lcdemu_out_of_memory(error);
    }
    return grown;
}

const char *lcdemu_strings_keep(lcdemu_strings *pool, lcdemu_span text, lcdemu_error *error)
{
    size_t needed = text.size + 1;
    pool->total_bytes += needed;
    if (pool->total_bytes > LCDEMU_MAX_ALL_NAMES_BYTES) {
        lcdemu_fail(error, "the names of its signals pass the limit of %d MiB",
                    LCDEMU_MAX_ALL_NAMES_BYTES >> 20);
        return NULL;
    }
    struct lcdemu_string_block *block = pool->newest;
    if (block == NULL || block->size - block->used < needed) {
        size_t size = needed > BLOCK_BYTES ? needed : BLOCK_BYTES;
        block = malloc(sizeof *block + size);
        if (block == NULL) {
            lcdemu_out_of_memory(error);
            return NULL;
        }
        *block = (struct lcdemu_string_block){.older = pool->newest, .size = size};
        pool->newest = block;
    }
    char *copy = memcpy(block->text + block->used, text.text, text.size);
    copy[text.size] = '\0';
    block->used += needed;
    return copy;
}

void lcdemu_strings_free(lcdemu_strings *pool)
{
    while (pool->newest != NULL) {
        struct lcdemu_string_block *older = pool->newest->older;
        free(pool->newest);
        pool->newest = older;
    }
}
