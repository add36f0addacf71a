/* The plain size of character panel that a driver's traffic was written for. */
#ifndef LCDEMU_FRONTENDS_REPLAY_PANEL_SIZE_H
#define LCDEMU_FRONTENDS_REPLAY_PANEL_SIZE_H

#include "core/module/module.h"

typedef struct lcdemu_panel_size {
    const char *module; /* a built-in profile */
    const char *reason; /* "the text fits it" */
} lcdemu_panel_size;

/* For a module with one HD44780, from its traffic so far. */
lcdemu_panel_size lcdemu_panel_size_of(const lcdemu_module *module);

#endif
