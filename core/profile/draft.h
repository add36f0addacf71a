/* What a profile and those that it extends say, key by key, each with its place for messages. */
#ifndef LCDEMU_CORE_PROFILE_DRAFT_H
#define LCDEMU_CORE_PROFILE_DRAFT_H

#include "core/chips/controllers.h"
#include "core/profile/document.h"
#include "core/profile/keys.h"

typedef struct lcdemu_setting {
    lcdemu_node at; /* its `node` is NULL if the key was not given */
    const char *text;
    int32_t value[2]; /* the key's fallback if it was not given */
} lcdemu_setting;

/* It points into the documents that it was read from. */
typedef struct lcdemu_draft {
    lcdemu_setting settings[KEY_COUNT];
} lcdemu_draft;

bool lcdemu_draft_read(lcdemu_draft *draft, lcdemu_document *document, lcdemu_error *error);

/* Takes from `base` what `draft` neither gives nor makes obsolete. */
void lcdemu_draft_inherit(lcdemu_draft *draft, const lcdemu_draft *base);

/* If the profile itself gives a length under `geometry`, forgets the inherited geometry and
 * connector places that follow from `aspect`. Returns whether there were any. */
bool lcdemu_draft_disown(lcdemu_draft *draft, unsigned aspect);

/* Reads a node as `key` says. A pair fills two values. */
bool lcdemu_setting_read(lcdemu_setting *setting, const lcdemu_key *key, lcdemu_node at,
                         lcdemu_error *error);

/* Fails if the setting was given, and its key is for the other family of controllers. */
bool lcdemu_setting_suits(const lcdemu_setting *setting, const lcdemu_key *key,
                          const lcdemu_controller *controller, lcdemu_error *error);

static inline bool draft_has(const lcdemu_draft *draft, lcdemu_key_id key)
{
    return draft->settings[key].at.node != NULL;
}

static inline int32_t draft_value(const lcdemu_draft *draft, lcdemu_key_id key)
{
    return draft->settings[key].value[0];
}

static inline int32_t draft_value_or(const lcdemu_draft *draft, lcdemu_key_id key, int32_t fallback)
{
    return draft_has(draft, key) ? draft_value(draft, key) : fallback;
}

static inline lcdemu_node draft_node(const lcdemu_draft *draft, lcdemu_key_id key)
{
    return draft->settings[key].at;
}

#endif
