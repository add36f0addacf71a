/* The options of all the commands, as one table. */
#ifndef LCDEMU_FRONTENDS_CLI_OPTIONS_H
#define LCDEMU_FRONTENDS_CLI_OPTIONS_H

#include "frontends/cli/call.h"

/* Which commands take an option: any of these, ORed. */
enum {
    LCDEMU_FOR_REPLAY = 1 << 0,
    LCDEMU_FOR_CHECK = 1 << 1,
    LCDEMU_FOR_VIEW = 1 << 2,
    LCDEMU_FOR_MODULES = 1 << 3,
    LCDEMU_FOR_AVR = 1 << 4
};

typedef struct lcdemu_option {
    const char *name;  /* "--module" */
    char letter;       /* or 0 */
    unsigned commands; /* that take it */
    const char *value; /* as the help names it; NULL for a flag */
    /* NULL if the flag, or the text as it is, goes to the member of the call at `offset`. */
    bool (*take)(lcdemu_call *call, const char *value, lcdemu_error *error);
    size_t offset;
    const char *help;
} lcdemu_option;

/* In the order of the help; NULL past the last. */
const lcdemu_option *lcdemu_option_at(size_t index);

/* Puts the option in the call. `value` is NULL for a flag. */
bool lcdemu_option_apply(const lcdemu_option *option, lcdemu_call *call, const char *value,
                         lcdemu_error *error);

#endif
