/* A line on standard error that shows how far a long job has come, if that is a terminal. */
#ifndef LCDEMU_FRONTENDS_CLI_PROGRESS_H
#define LCDEMU_FRONTENDS_CLI_PROGRESS_H

#include "frontends/cli/call.h"

typedef struct lcdemu_progress {
    bool wanted;
    bool shown;
    uint64_t due_ms;
} lcdemu_progress;

lcdemu_progress lcdemu_progress_start(const lcdemu_call *call);

/* `fraction` is negative if it is not known. Cheap enough to call for each batch. */
void lcdemu_progress_update(lcdemu_progress *progress, double fraction, uint64_t time_ns);

/* Wipes the line. */
void lcdemu_progress_end(lcdemu_progress *progress);

#endif
