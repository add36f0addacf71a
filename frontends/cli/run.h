/* A run: one module, and all that the call wants to hear of it. The pin changes may come from a
 * trace or from a program that is running. */
#ifndef LCDEMU_FRONTENDS_CLI_RUN_H
#define LCDEMU_FRONTENDS_CLI_RUN_H

#include "frontends/cli/call.h"

typedef struct lcdemu_run lcdemu_run;

/* Tells the plan's remarks so far. NULL on failure. The call must outlive the run. */
lcdemu_run *lcdemu_run_open(const lcdemu_call *call, const lcdemu_plan *plan, lcdemu_error *error);

/* Takes NULL too. Files are written only if the run was reported. */
void lcdemu_run_close(lcdemu_run *run);

lcdemu_module *lcdemu_run_module(const lcdemu_run *run);

/* As lcdemu_module_feed, lcdemu_module_read_pins and lcdemu_module_advance. */
void lcdemu_run_feed(lcdemu_run *run, const lcdemu_sample *samples, size_t count);
lcdemu_pins lcdemu_run_read_pins(lcdemu_run *run, uint64_t time_ns, lcdemu_pins pins);
void lcdemu_run_advance(lcdemu_run *run, uint64_t time_ns);

/* The source broke down, so the run does not pass whatever the screen. */
void lcdemu_run_spoil(lcdemu_run *run);

/* At the end: prints the result, writes the files, and gives the verdict. */
lcdemu_exit lcdemu_run_report(lcdemu_run *run, const lcdemu_plan *plan);

#endif
