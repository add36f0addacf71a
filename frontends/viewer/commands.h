/* What the user can ask for, and the keys that ask. */
#ifndef LCDEMU_FRONTENDS_VIEWER_COMMANDS_H
#define LCDEMU_FRONTENDS_VIEWER_COMMANDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The kinds of source, as bits. */
typedef enum lcdemu_mode {
    LCDEMU_MODE_TRACE = 1 << 0,
    LCDEMU_MODE_BENCH = 1 << 1,
    LCDEMU_MODE_PROGRAM = 1 << 2
} lcdemu_mode;

/* Where one has a direction, its value is 1 or -1. */
typedef enum lcdemu_action {
    LCDEMU_DO_NOTHING,
    LCDEMU_DO_HELP,
    LCDEMU_DO_DISMISS,
    LCDEMU_DO_INSPECT,
    LCDEMU_DO_QUIT,
    LCDEMU_DO_TURN_CONTRAST,
    LCDEMU_DO_DRAG_CONTRAST,
    LCDEMU_DO_BACKLIGHT,
    LCDEMU_DO_FINDING,
    LCDEMU_DO_NEXT_ERROR,
    LCDEMU_DO_PLAY,
    LCDEMU_DO_SPEED,
    LCDEMU_DO_STEP_TRANSFER,
    LCDEMU_DO_STEP_CHANGE,
    LCDEMU_DO_JUMP_TO_END,
    LCDEMU_DO_SEEK,      /* to the time in its value */
    LCDEMU_DO_SEEK_MARK, /* to the mark whose index is its value */
    LCDEMU_DO_DRAG_TIME,
    LCDEMU_DO_TYPE, /* the Unicode character in its value */
    LCDEMU_DO_NEW_LINE,
    LCDEMU_DO_ERASE,
    LCDEMU_DO_CLEAR,
    LCDEMU_DO_INSTRUCTION, /* the bench's button whose index is its value */
    LCDEMU_DO_TOGGLE_PIN,
    LCDEMU_DO_SWITCH_MODULE,
    LCDEMU_DO_POWER_CYCLE
} lcdemu_action;

typedef struct lcdemu_order {
    lcdemu_action action;
    int64_t value;
    double fraction; /* of a drag: how far along its control the pointer is */
} lcdemu_order;

enum {
    LCDEMU_KEYS_PER_BINDING = 2
};

typedef struct lcdemu_binding {
    const char *keys[LCDEMU_KEYS_PER_BINDING]; /* a character, or a name such as "Shift+Left" */
    const char *help;
    unsigned modes;
    lcdemu_action action;
    int value;
} lcdemu_binding;

/* NULL past the last. */
const lcdemu_binding *lcdemu_binding_at(size_t index);

/* Whether a binding's key works in `mode`: on the bench, characters but for '?' are text. */
bool lcdemu_binding_has_key(const lcdemu_binding *binding, size_t key, lcdemu_mode mode);

lcdemu_order lcdemu_order_of_key(const char *key, lcdemu_mode mode);

/* The first key that gives this order, or NULL. */
const char *lcdemu_key_of_order(lcdemu_order order, lcdemu_mode mode);

#endif
