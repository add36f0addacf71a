#include "frontends/viewer/commands.h"

#include "core/profile/utf8.h"

#include <string.h>
#include <strings.h>

enum {
    TRACE = LCDEMU_MODE_TRACE,
    BENCH = LCDEMU_MODE_BENCH,
    PROGRAM = LCDEMU_MODE_PROGRAM,
    ALL = TRACE | BENCH | PROGRAM
};

/* In the order of the help. */
static const lcdemu_binding bindings[] = {
    {{"Space"}, "Play or pause", TRACE | PROGRAM, LCDEMU_DO_PLAY, 0},
    {{"N", "F3"}, "Next finding", ALL, LCDEMU_DO_FINDING, 1},
    {{"P", "Shift+F3"}, "Previous finding", ALL, LCDEMU_DO_FINDING, -1},
    {{"E"}, "Next error, past notes and warnings", TRACE, LCDEMU_DO_NEXT_ERROR, 0},
    {{"Right"}, "Next transfer", TRACE, LCDEMU_DO_STEP_TRANSFER, 1},
    {{"Left"}, "Previous transfer", TRACE, LCDEMU_DO_STEP_TRANSFER, -1},
    {{"Shift+Right"}, "Next pin change", TRACE, LCDEMU_DO_STEP_CHANGE, 1},
    {{"Shift+Left"}, "Previous pin change", TRACE, LCDEMU_DO_STEP_CHANGE, -1},
    {{"Home"}, "Go to the start", TRACE, LCDEMU_DO_JUMP_TO_END, -1},
    {{"End"}, "Go to the end, and follow a pipe", TRACE, LCDEMU_DO_JUMP_TO_END, 1},
    {{"+", "="}, "Faster", TRACE, LCDEMU_DO_SPEED, 1},
    {{"-"}, "Slower", TRACE, LCDEMU_DO_SPEED, -1},
    {{"Return"}, "Go to the next row", BENCH, LCDEMU_DO_NEW_LINE, 0},
    {{"Backspace"}, "Erase a character", BENCH, LCDEMU_DO_ERASE, 0},
    {{"Delete"}, "Clear the display", BENCH, LCDEMU_DO_CLEAR, 0},
    {{"PageDown"}, "Next module", BENCH, LCDEMU_DO_SWITCH_MODULE, 1},
    {{"PageUp"}, "Previous module", BENCH, LCDEMU_DO_SWITCH_MODULE, -1},
    {{"F5"}, "Power off and on", BENCH, LCDEMU_DO_POWER_CYCLE, 0},
    {{"I", "Tab"}, "Show or hide the inspector", ALL, LCDEMU_DO_INSPECT, 0},
    {{"Up"}, "More contrast", ALL, LCDEMU_DO_TURN_CONTRAST, 1},
    {{"Down"}, "Less contrast", ALL, LCDEMU_DO_TURN_CONTRAST, -1},
    {{"B", "F2"}, "Backlight on or off", ALL, LCDEMU_DO_BACKLIGHT, 0},
    {{"?", "F1"}, "Show or hide these keys", ALL, LCDEMU_DO_HELP, 0},
    {{"Escape"}, "Close these keys, or a message", ALL, LCDEMU_DO_DISMISS, 0},
    {{"Q", "Ctrl+Q"}, "Quit", ALL, LCDEMU_DO_QUIT, 0},
};

const lcdemu_binding *lcdemu_binding_at(size_t index)
{
    return index < sizeof bindings / sizeof *bindings ? &bindings[index] : NULL;
}

/* The character that `key` writes in `mode`, or 0. */
static uint32_t typed_character(const char *key, lcdemu_mode mode)
{
    if (mode != LCDEMU_MODE_BENCH || strcmp(key, "?") == 0) {
        return 0;
    }
    if (strcmp(key, "Space") == 0) {
        return ' ';
    }
    uint32_t character = 0;
    size_t size = strlen(key);
    return lcdemu_utf8_decode(key, size, &character) == size ? character : 0;
}

bool lcdemu_binding_has_key(const lcdemu_binding *binding, size_t key, lcdemu_mode mode)
{
    return (binding->modes & mode) != 0 && binding->keys[key] != NULL &&
           typed_character(binding->keys[key], mode) == 0;
}

lcdemu_order lcdemu_order_of_key(const char *key, lcdemu_mode mode)
{
    const lcdemu_binding *binding;
    for (size_t i = 0; (binding = lcdemu_binding_at(i)) != NULL; i++) {
        for (size_t k = 0; k < LCDEMU_KEYS_PER_BINDING; k++) {
            if (lcdemu_binding_has_key(binding, k, mode) &&
                strcasecmp(binding->keys[k], key) == 0) {
                return (lcdemu_order){.action = binding->action, .value = binding->value};
            }
        }
    }
    uint32_t character = typed_character(key, mode);
    return (lcdemu_order){.action = character != 0 ? LCDEMU_DO_TYPE : LCDEMU_DO_NOTHING,
                          .value = character};
}

const char *lcdemu_key_of_order(lcdemu_order order, lcdemu_mode mode)
{
    const lcdemu_binding *binding;
    for (size_t i = 0; (binding = lcdemu_binding_at(i)) != NULL; i++) {
        for (size_t k = 0; k < LCDEMU_KEYS_PER_BINDING; k++) {
            if (binding->action == order.action && binding->value == order.value &&
                lcdemu_binding_has_key(binding, k, mode)) {
                return binding->keys[k];
            }
        }
    }
    return NULL;
}
