/* The profiles and fonts that are compiled in, and telling their names from paths. */
#ifndef LCDEMU_CORE_PROFILE_CATALOGUE_H
#define LCDEMU_CORE_PROFILE_CATALOGUE_H

#include "lcdemu/error.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct lcdemu_builtin {
    const char *name;
    const char *text;
    void *loaded; /* room for what the text loads to */
    atomic_int *state;
} lcdemu_builtin;

typedef struct lcdemu_catalogue {
    const char *noun; /* what a message calls an entry */
    const lcdemu_builtin *entries;
    size_t count;
    size_t loaded_size;
} lcdemu_catalogue;

/* Made by .cmake/Embed.cmake. */
extern const lcdemu_catalogue lcdemu_builtin_profiles;
extern const lcdemu_catalogue lcdemu_builtin_fonts;

/* Takes the name in any case. NULL if there is none; `error` then has the nearest name. */
const lcdemu_builtin *lcdemu_catalogue_find(const lcdemu_catalogue *catalogue, const char *name,
                                            lcdemu_error *error);

/* Whether `name` has a folder or an extension, and so was not meant as a built-in name. */
bool lcdemu_looks_like_path(const char *name);

/* Makes `loaded` from plain text. `name` is the file's path, or the built-in name. */
typedef bool lcdemu_text_loader(void *loaded, const char *text, const char *name,
                                lcdemu_error *error);

/* Loads the entry or the file called `name`. An entry is parsed once and copied after that, from
 * any thread and without a lock. */
bool lcdemu_catalogue_load(const lcdemu_catalogue *catalogue, const char *name,
                           lcdemu_text_loader *load, void *loaded, lcdemu_error *error);

#endif
