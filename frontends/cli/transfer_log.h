/* --log: each transfer with its time, its bits and its meaning. */
#ifndef LCDEMU_FRONTENDS_CLI_TRANSFER_LOG_H
#define LCDEMU_FRONTENDS_CLI_TRANSFER_LOG_H

#include "frontends/cli/json.h"

typedef struct lcdemu_transfer_log {
    lcdemu_module *module;
    FILE *out;
    lcdemu_json_list *list; /* NULL: lines on `out` */
    lcdemu_transfer high_nibble[LCDEMU_MAX_CHIPS];
    bool holds_nibble[LCDEMU_MAX_CHIPS];
} lcdemu_transfer_log;

/* Becomes the module's observer. */
void lcdemu_transfer_log_start(lcdemu_transfer_log *log, lcdemu_module *module, FILE *out,
                               lcdemu_json_list *list);

/* Lists a nibble that was left without its other half. */
void lcdemu_transfer_log_end(lcdemu_transfer_log *log);

#endif
