#include "core/profile/draft.h"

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

/* The top of the file is the section with no key. */
static bool read_section(lcdemu_draft *draft, lcdemu_node section, lcdemu_error *error)
{
    size_t prefix_length = section.key != NULL ? strlen(section.key) + 1 : 0;
    const char *words[KEY_COUNT] = {NULL};
    size_t ids[KEY_COUNT];
    size_t count = 0;
    for (size_t id = 0; id < KEY_COUNT; id++) {
        const char *path = lcdemu_keys[id].path;
        const char *dot = strchr(path, '.');
        if (dot == NULL ? section.key == NULL
                        : section.key != NULL && dot + 1 == path + prefix_length &&
                              strncmp(path, section.key, prefix_length - 1) == 0) {
            words[count] = path + prefix_length;
            ids[count++] = id;
        }
    }
    lcdemu_node fields[KEY_COUNT];
    bool ok = lcdemu_node_fields(section, words, count, fields, error);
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
