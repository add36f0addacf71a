/* --screens: each screen that stood long enough to be seen, with the time at which it appeared. */
#ifndef LCDEMU_FRONTENDS_CLI_SCREEN_HISTORY_H
#define LCDEMU_FRONTENDS_CLI_SCREEN_HISTORY_H

#include "frontends/cli/call.h"
#include "frontends/cli/json.h"

typedef struct lcdemu_screen_history {
    const lcdemu_call *call;
    const lcdemu_module *module;
    lcdemu_json_list *list; /* NULL: on standard output */
    uint64_t revision;
    lcdemu_screen present;
    uint64_t since_ns;
    lcdemu_screen listed; /* the last that was; at first, the screen before any traffic */
    bool any_listed;
    bool unlisted; /* `present` is not `listed` */
} lcdemu_screen_history;

void lcdemu_screen_history_start(lcdemu_screen_history *history, const lcdemu_call *call,
                                 const lcdemu_module *module, lcdemu_json_list *list);

/* Call before each pin change. */
void lcdemu_screen_history_advance(lcdemu_screen_history *history, uint64_t time_ns);

/* Call after each pin change. */
void lcdemu_screen_history_record(lcdemu_screen_history *history);

/* The last screen is listed however briefly it stood. */
void lcdemu_screen_history_end(lcdemu_screen_history *history);

#endif
