/* The members of a ZIP archive. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_ARCHIVE_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_ARCHIVE_H

#include "frontends/replay/formats/input.h"

typedef struct lcdemu_archive lcdemu_archive;

/* NULL on failure. Every later failure is told through `error` too, so it must last. */
lcdemu_archive *lcdemu_archive_open(lcdemu_input *input, lcdemu_error *error);
void lcdemu_archive_close(lcdemu_archive *archive);

bool lcdemu_archive_has(lcdemu_archive *archive, const char *name);

/* A small member with a NUL after it, for the caller to free. NULL on failure. */
char *lcdemu_archive_text(lcdemu_archive *archive, const char *name);

/* One member, or several numbered ones joined, read in blocks. */
typedef struct lcdemu_members {
    uint64_t size; /* unpacked, of them all */

    lcdemu_archive *archive;
    char name[128];
    bool numbered;
    bool whole;
    uint64_t number; /* of the next member */
    uint64_t count;  /* not yet opened */
    struct zip_file *streamed;
    uint64_t streamed_left;
    uint8_t *block;
    size_t block_size;
} lcdemu_members;

/* `members` is all zeros or was opened before. Close it even after a failure. */
bool lcdemu_members_open_one(lcdemu_members *members, lcdemu_archive *archive, const char *name);

/* All that are called `prefix` and a number, counting from `first`. A gap is a failure. */
bool lcdemu_members_open_numbered(lcdemu_members *members, lcdemu_archive *archive,
                                  const char *prefix, uint64_t first);
void lcdemu_members_close(lcdemu_members *members);

/* From now on a member of a few megabytes is one block: several times as fast, for more memory. */
void lcdemu_members_prefer_whole(lcdemu_members *members);

/* Returns the size of the next block, 0 at the end, or -1 on failure. */
ptrdiff_t lcdemu_members_read(lcdemu_members *members, const uint8_t **block);

#endif
