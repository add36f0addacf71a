#include "core/profile/catalogue.h"

#include "core/profile/error.h"
#include "core/profile/nearest.h"
#include "core/profile/text_file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    CACHE_EMPTY,
    CACHE_FILLING,
    CACHE_READY
};

static void fail_with_nearest(const lcdemu_catalogue *catalogue, const char *name,
                              lcdemu_error *error)
{
    const char *names[256];
    size_t count = 0;
    for (; count < catalogue->count && count < sizeof names / sizeof names[0]; count++) {
        names[count] = catalogue->entries[count].name;
    }
    lcdemu_fail(error, "there is no %s called '%.200s'; %s", catalogue->noun, name,
                lcdemu_suggest(name, names, count).text);
}

const lcdemu_builtin *lcdemu_catalogue_find(const lcdemu_catalogue *catalogue, const char *name,
                                            lcdemu_error *error)
{
    for (size_t i = 0; i < catalogue->count; i++) {
        if (lcdemu_same_word(name, catalogue->entries[i].name)) {
            return &catalogue->entries[i];
        }
    }
    if (error != NULL) {
        fail_with_nearest(catalogue, name, error);
    }
    return NULL;
}

bool lcdemu_looks_like_path(const char *name)
{
    return strpbrk(name, "/\\.") != NULL;
}

/* Threads that come while the cache is empty each parse for themselves, and the first to finish
 * fills it. So nobody waits. */
static bool load_entry(const lcdemu_builtin *entry, size_t size, lcdemu_text_loader *load,
                       void *loaded, lcdemu_error *error)
{
    if (atomic_load(entry->state) == CACHE_READY) {
        memcpy(loaded, entry->loaded, size);
        return true;
    }
    char *text = lcdemu_text_decode(entry->text, strlen(entry->text), entry->name, error);
    bool ok = text != NULL && load(loaded, text, entry->name, error);
    free(text);
    int expected = CACHE_EMPTY;
    if (ok && atomic_compare_exchange_strong(entry->state, &expected, CACHE_FILLING)) {
        memcpy(entry->loaded, loaded, size);
        atomic_store(entry->state, CACHE_READY);
    }
    return ok;
}

bool lcdemu_catalogue_load(const lcdemu_catalogue *catalogue, const char *name,
                           lcdemu_text_loader *load, void *loaded, lcdemu_error *error)
{
    if (name == NULL) {
        return lcdemu_fail(error, "no %s was named", catalogue->noun);
    }
    const lcdemu_builtin *entry = lcdemu_catalogue_find(catalogue, name, NULL);
    if (entry != NULL) {
        return load_entry(entry, catalogue->loaded_size, load, loaded, error);
    }
    struct stat status;
    if (!lcdemu_looks_like_path(name) && stat(name, &status) != 0) {
        fail_with_nearest(catalogue, name, error);
        return false;
    }
    char *text = lcdemu_text_read(name, error);
    bool ok = text != NULL && load(loaded, text, name, error);
    free(text);
    return ok;
}
