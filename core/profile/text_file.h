/* A small text file, as any editor saves it, made plain: UTF-8, no BOM, lines that end in LF. */
#ifndef LCDEMU_CORE_PROFILE_TEXT_FILE_H
#define LCDEMU_CORE_PROFILE_TEXT_FILE_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    LCDEMU_MAX_TEXT_BYTES = 256 * 1024
};

/* Both return a string for the caller to free, or NULL. `name` is for messages. */
char *lcdemu_text_decode(const void *bytes, size_t size, const char *name, lcdemu_error *error);
char *lcdemu_text_read(const char *path, lcdemu_error *error);

/* The last part of `path`, without its extension. */
void lcdemu_file_stem(char *stem, size_t size, const char *path);

#endif
