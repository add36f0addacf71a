/* -o: the files that a run writes. */
#ifndef LCDEMU_FRONTENDS_CLI_RUN_FILES_H
#define LCDEMU_FRONTENDS_CLI_RUN_FILES_H

#include "frontends/cli/call.h"
#include "frontends/report/vcd_writer.h"

/* The writers are at their file's place in the call's outputs. */
typedef struct lcdemu_run_files {
    const lcdemu_call *call;
    lcdemu_module *module;
    lcdemu_vcd_writer *recordings[LCDEMU_MAX_OUTPUTS];
    lcdemu_gif_writer *animations[LCDEMU_MAX_OUTPUTS];
} lcdemu_run_files;

/* Whatever it returns, lcdemu_run_files_discard must follow in the end. */
bool lcdemu_run_files_open(lcdemu_run_files *files, const lcdemu_call *call, lcdemu_module *module,
                           lcdemu_error *error);

/* Call before each pin change or read, and at the end. */
void lcdemu_run_files_advance(lcdemu_run_files *files, uint64_t time_ns);

/* Call after each pin change or read. */
void lcdemu_run_files_record(lcdemu_run_files *files);

/* Writes each file that it can, and tells the user of the others. */
bool lcdemu_run_files_commit(lcdemu_run_files *files);

/* Drops the files that were not committed. */
void lcdemu_run_files_discard(lcdemu_run_files *files);

#endif
