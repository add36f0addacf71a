#include "core/profile/draft.h"

#include "core/profile/nearest.h"

#include <string.h>

enum {
    FORMAT_VERSION = 1
};

static bool read_scalar(const lcdemu_key *key, const char *text, int32_t *value,
                        lcdemu_error *error)
{
    switch (key->kind) {
    case KIND_NUMBER:
    case KIND_PAIR:
        return lcdemu_value_number(text, key->range, value, error);
    case KIND_WORD:
        return lcdemu_value_word(text, key->words, value, error);
    case KIND_FLAG:
        return lcdemu_value_flag(text, value, error);
    case KIND_COLOUR:
        return lcdemu_value_colour(text, value, error);
    case KIND_CONTROLLER:
        return lcdemu_value_controller(text, value, error);
    default:
        return true;
    }
}

bool lcdemu_setting_read(lcdemu_setting *setting, const lcdemu_key *key, lcdemu_node at,
                         lcdemu_error *error)
{
    at.key = key->path;
    *setting = (lcdemu_setting){.at = at, .value = {key->fallback}};
    if (at.node == NULL || key->kind == KIND_SECTION || key->kind == KIND_LIST) {
        return true;
    }
    bool is_pair = key->kind == KIND_PAIR;
    if (is_pair && lcdemu_node_length(at, 2, NULL) != 2) {
        return lcdemu_node_fail(at, error,
                                "two numbers belong here, across then down, such as [80, 36.5]");
    }
    for (int i = 0; i < (is_pair ? 2 : 1); i++) {
        lcdemu_node item = is_pair ? lcdemu_node_item(at, i) : at;
        setting->text = lcdemu_node_text(item, error);
        if (setting->text == NULL) {
            return false;
        }
        if (!read_scalar(key, setting->text, &setting->value[i], error)) {
            return lcdemu_node_blame(item, error);
        }
    }
    return true;
}

bool lcdemu_setting_suits(const lcdemu_setting *setting, const lcdemu_key *key,
                          const lcdemu_controller *controller, lcdemu_error *error)
{
    lcdemu_key_use other = controller->family == LCDEMU_FAMILY_SED1520 ? FOR_HD44780 : FOR_SED1520;
    return setting->at.node == NULL || key->use != other ||
           lcdemu_node_fail(setting->at, error, "it is for %s, and the controller is the %s",
                            other == FOR_HD44780 ? "character modules" : "the SED1520",
                            controller->title);
}

/* A key's path is its section, a dot and its word, or its word alone. */
static const char *word_of(const char *path)
{
    const char *dot = strchr(path, '.');
    return dot != NULL ? dot + 1 : path;
}

/* The top of the file is the section NULL. */
static bool is_in_section(const char *path, const char *section)
{
    size_t length = (size_t)(word_of(path) - path);
    return section == NULL
               ? length == 0
               : length == strlen(section) + 1 && strncmp(path, section, length - 1) == 0;
}

/* A slip of indentation puts a good key in the wrong section, where no word is near it. */
static void explain_misplaced_key(lcdemu_node section, const char *const *words, size_t count,
                                  lcdemu_error *error)
{
    for (size_t id = 0; id < KEY_COUNT; id++) {
        const char *path = lcdemu_keys[id].path;
        const char *word = word_of(path);
        lcdemu_node at = lcdemu_node_find(section, word);
        if (at.node == NULL || strcmp(lcdemu_nearest_word(word, words, count), word) == 0) {
            continue;
        }
        if (word == path) {
            lcdemu_node_fail(at, error, "'%s' belongs at the top, not indented", word);
        } else {
            lcdemu_node_fail(at, error, "'%s' belongs indented under '%.*s:'", word,
                             (int)(word - 1 - path), path);
        }
        return;
    }
}

static bool read_section(lcdemu_draft *draft, lcdemu_node section, lcdemu_error *error)
{
    const char *words[KEY_COUNT] = {NULL};
    size_t ids[KEY_COUNT];
    size_t count = 0;
    for (size_t id = 0; id < KEY_COUNT; id++) {
        if (is_in_section(lcdemu_keys[id].path, section.key)) {
            words[count] = word_of(lcdemu_keys[id].path);
            ids[count++] = id;
        }
    }
    lcdemu_node fields[KEY_COUNT];
    bool ok = lcdemu_node_fields(section, words, count, fields, error);
    if (!ok) {
        explain_misplaced_key(section, words, count, error);
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = lcdemu_setting_read(&draft->settings[ids[i]], &lcdemu_keys[ids[i]], fields[i], error);
    }
    return ok;
}

bool lcdemu_draft_read(lcdemu_draft *draft, lcdemu_document *document, lcdemu_error *error)
{
    for (size_t id = 0; id < KEY_COUNT; id++) {
        lcdemu_setting_read(&draft->settings[id], &lcdemu_keys[id],
                            (lcdemu_node){.document = document}, NULL);
    }
    /* A later format's keys would read as typos, so its number is looked for first. */
    lcdemu_node top = {document, yaml_document_get_root_node(&document->tree), NULL};
    lcdemu_setting *format = &draft->settings[KEY_FORMAT];
    const lcdemu_key *key = &lcdemu_keys[KEY_FORMAT];
    if (!lcdemu_setting_read(format, key, lcdemu_node_find(top, key->path), error)) {
        return false;
    }
    if (format->value[0] > FORMAT_VERSION) {
        return lcdemu_node_fail(format->at, error, "this version of lcdemu reads format %d, not %s",
                                FORMAT_VERSION, format->text);
    }
    bool ok = read_section(draft, top, error);
    for (size_t id = 0; ok && id < KEY_COUNT; id++) {
        lcdemu_node at = draft->settings[id].at;
        if (lcdemu_keys[id].kind == KIND_SECTION && at.node != NULL) {
            ok = read_section(draft, at, error);
        }
    }
    /* An execution time keeps its own file's frequency beside it, wherever it is inherited. */
    for (lcdemu_key_id time = KEY_CLEAR; time <= KEY_DATA; time++) {
        draft->settings[time].value[1] = draft_value(draft, KEY_EXECUTION_AT);
    }
    return ok && (format->at.node != NULL ||
                  lcdemu_node_fail(top, error, "the key 'format' is missing: add 'format: %d'",
                                   FORMAT_VERSION));
}

void lcdemu_draft_inherit(lcdemu_draft *draft, const lcdemu_draft *base)
{
    unsigned changed = ASPECT_FILE;
    for (size_t id = 0; id < KEY_COUNT; id++) {
        const lcdemu_setting *own = &draft->settings[id];
        if (own->at.node != NULL &&
            memcmp(own->value, base->settings[id].value, sizeof own->value) != 0) {
            changed |= lcdemu_keys[id].changes;
        }
    }
    for (size_t id = 0; id < KEY_COUNT; id++) {
        if (draft->settings[id].at.node == NULL && base->settings[id].at.node != NULL &&
            (lcdemu_keys[id].follows & changed) == 0) {
            draft->settings[id] = base->settings[id];
        }
    }
}

bool lcdemu_draft_disown(lcdemu_draft *draft, unsigned aspect)
{
    lcdemu_document *own = draft_node(draft, KEY_FORMAT).document;
    bool any = false;
    if (draft_node(draft, SECTION_GEOMETRY).document != own) {
        return false;
    }
    for (lcdemu_key_id id = SECTION_GEOMETRY; id < SECTION_GLASS; id++) {
        if (id != KEY_PINS && draft_node(draft, id).document != own &&
            (lcdemu_keys[id].follows & aspect) != 0) {
            any = lcdemu_setting_read(&draft->settings[id], &lcdemu_keys[id],
                                      (lcdemu_node){.document = own}, NULL);
        }
    }
    return any;
}
