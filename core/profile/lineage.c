#include "core/profile/lineage.h"

#include "core/profile/text_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_GENERATIONS = 8
};

/* The profile first, then what it extends. */
struct lcdemu_lineage {
    size_t count;
    lcdemu_document documents[MAX_GENERATIONS];
    lcdemu_draft drafts[MAX_GENERATIONS];
};

bool lcdemu_setting_resolve(const lcdemu_setting *setting, const lcdemu_catalogue *catalogue,
                            char name[LCDEMU_PATH_SIZE], lcdemu_error *error)
{
    const lcdemu_builtin *entry = lcdemu_catalogue_find(catalogue, setting->text, error);
    const lcdemu_document *document = setting->at.document;
    if (entry != NULL) {
        snprintf(name, LCDEMU_PATH_SIZE, "%s", entry->name);
        return true;
    }
    if (!document->on_disk) {
        return lcdemu_node_blame(setting->at, error);
    }
    const char *slash = setting->text[0] == '/' ? NULL : strrchr(document->name, '/');
    int folder_length = slash != NULL ? (int)(slash + 1 - document->name) : 0;
    if (snprintf(name, LCDEMU_PATH_SIZE, "%.*s%s", folder_length, document->name, setting->text) >=
        LCDEMU_PATH_SIZE) {
        return lcdemu_node_fail(setting->at, error, "the path passes the limit of %d bytes",
                                LCDEMU_PATH_SIZE - 1);
    }
    struct stat status;
    if (stat(name, &status) != 0) {
        return lcdemu_looks_like_path(setting->text)
                   ? lcdemu_node_fail(setting->at, error, "cannot read %s: %s", name,
                                      strerror(errno))
                   : lcdemu_node_blame(setting->at, error);
    }
    /* A pipe or a terminal would keep the reader waiting. */
    return S_ISREG(status.st_mode) ||
           lcdemu_node_fail(setting->at, error, "%s is not an ordinary file", name);
}

static bool is_same_file(const lcdemu_document *first, const lcdemu_document *second)
{
    struct stat one;
    struct stat other;
    return first->on_disk && second->on_disk && stat(first->name, &one) == 0 &&
           stat(second->name, &other) == 0 && one.st_ino != 0 && one.st_ino == other.st_ino &&
           one.st_dev == other.st_dev;
}

/* The next document has its name already. */
static bool add_generation(lcdemu_lineage *lineage, const char *text, lcdemu_error *error)
{
    lcdemu_document *document = &lineage->documents[lineage->count];
    return lcdemu_document_parse(document, text, error) &&
           lcdemu_draft_read(&lineage->drafts[lineage->count++], document, error);
}

static bool add_base(lcdemu_lineage *lineage, const lcdemu_setting *extends, lcdemu_error *error)
{
    if (lineage->count == MAX_GENERATIONS) {
        return lcdemu_node_fail(extends->at, error, "the chain passes the limit of %d profiles",
                                MAX_GENERATIONS);
    }
    lcdemu_document *base = &lineage->documents[lineage->count];
    if (!lcdemu_setting_resolve(extends, &lcdemu_builtin_profiles, base->name, error)) {
        return false;
    }
    const lcdemu_builtin *entry = lcdemu_catalogue_find(&lcdemu_builtin_profiles, base->name, NULL);
    base->on_disk = entry == NULL;
    for (size_t i = 0; i < lineage->count; i++) {
        if (is_same_file(&lineage->documents[i], base)) {
            return lcdemu_node_fail(extends->at, error, "this is a loop: it leads back to %s",
                                    lineage->documents[i].name);
        }
    }
    if (entry != NULL) {
        return add_generation(lineage, entry->text, error);
    }
    char *text = lcdemu_text_read(base->name, error);
    bool ok = text != NULL && add_generation(lineage, text, error);
    free(text);
    return ok;
}

static lcdemu_family family_of(const lcdemu_draft *draft)
{
    return lcdemu_controller_at((size_t)draft_value(draft, KEY_CONTROLLER))->family;
}

static bool inherit(lcdemu_draft *draft, const lcdemu_draft *base, lcdemu_error *error)
{
    if (draft_has(draft, KEY_CONTROLLER) && draft_has(base, KEY_CONTROLLER) &&
        family_of(draft) != family_of(base)) {
        return lcdemu_node_fail(draft_node(draft, KEY_CONTROLLER), error,
                                "%s is of another family than the controller of '%s'",
                                draft->settings[KEY_CONTROLLER].text,
                                draft->settings[KEY_EXTENDS].text);
    }
    lcdemu_draft_inherit(draft, base);
    return true;
}

lcdemu_lineage *lcdemu_lineage_read(const char *text, const char *name, bool on_disk,
                                    lcdemu_error *error)
{
    lcdemu_lineage *lineage = calloc(1, sizeof *lineage);
    if (lineage == NULL) {
        lcdemu_fail(error, "%s: out of memory", name);
        return NULL;
    }
    snprintf(lineage->documents[0].name, LCDEMU_PATH_SIZE, "%s", name);
    lineage->documents[0].on_disk = on_disk;
    bool ok = add_generation(lineage, text, error);
    while (ok && draft_has(&lineage->drafts[lineage->count - 1], KEY_EXTENDS)) {
        ok = add_base(lineage, &lineage->drafts[lineage->count - 1].settings[KEY_EXTENDS], error);
    }
    for (size_t i = lineage->count; ok && i > 1; i--) {
        ok = inherit(&lineage->drafts[i - 2], &lineage->drafts[i - 1], error);
    }
    if (!ok) {
        lcdemu_lineage_free(lineage);
        return NULL;
    }
    return lineage;
}

void lcdemu_lineage_free(lcdemu_lineage *lineage)
{
    for (size_t i = 0; i < lineage->count; i++) {
        lcdemu_document_free(&lineage->documents[i]);
    }
    free(lineage);
}

const lcdemu_draft *lcdemu_lineage_draft(const lcdemu_lineage *lineage)
{
    return &lineage->drafts[0];
}
