/* The screen on standard output, and beside what --expect names. */
#ifndef LCDEMU_FRONTENDS_CLI_SCREEN_OUTPUT_H
#define LCDEMU_FRONTENDS_CLI_SCREEN_OUTPUT_H

#include "frontends/cli/call.h"

/* Framed on a terminal, else in .screen or .pbm form. */
void lcdemu_print_screen(const lcdemu_call *call, const lcdemu_module *module,
                         const lcdemu_screen *screen);

typedef struct lcdemu_expectation {
    bool differs;
    lcdemu_screen actual;
    lcdemu_screen expected;
} lcdemu_expectation;

/* With no --expect, nothing differs. */
bool lcdemu_expectation_judge(lcdemu_expectation *expectation, const lcdemu_call *call,
                              const lcdemu_module *module, lcdemu_error *error);

/* Shows the difference, if there is one, on standard error. */
void lcdemu_expectation_show(const lcdemu_expectation *expectation, const lcdemu_call *call,
                             const lcdemu_font *font);

#endif
