/* All that is settled before the firmware runs in earnest: board, wiring and module. */
#ifndef LCDEMU_FRONTENDS_AVR_PROJECT_H
#define LCDEMU_FRONTENDS_AVR_PROJECT_H

#include "frontends/avr/session.h"
#include "frontends/replay/connections.h"
#include "frontends/replay/detect/detect.h"

typedef struct lcdemu_project {
    const lcdemu_call *call;
    lcdemu_firmware *firmware;
    lcdemu_board board;
    lcdemu_wiring wiring;
    lcdemu_options options;
    bool size_is_open; /* the plan's panel is a stand-in that shows all of the chip's RAM */
    lcdemu_remarks remarks;
    lcdemu_plan plan;

    /* What the plan points to. */
    lcdemu_backpack_map backpack;
    lcdemu_wiring_texts texts;
    const char *remark_lines[LCDEMU_MAX_REMARKS];
} lcdemu_project;

/* NULL on failure. The call must outlive the project. */
lcdemu_project *lcdemu_project_open(const lcdemu_call *call, lcdemu_error *error);
void lcdemu_project_close(lcdemu_project *project);

/* As lcdemu_session_start, with the call's stop. */
bool lcdemu_project_start(const lcdemu_project *project, lcdemu_session *session,
                          lcdemu_module *module, lcdemu_run *run, FILE *serial,
                          lcdemu_error *error);

/* Runs a session to its end, with progress on a terminal. */
lcdemu_ending lcdemu_project_play(const lcdemu_project *project, lcdemu_session *session);

/* If the size is open, gives the plan and `module` the plain size that its traffic fits. */
bool lcdemu_project_fit(lcdemu_project *project, lcdemu_module *module, lcdemu_error *error);

/* The same from a silent run, for output that needs the size from the start. */
bool lcdemu_project_fit_first(lcdemu_project *project, lcdemu_error *error);

/* With the remarks so far. */
const lcdemu_plan *lcdemu_project_plan(lcdemu_project *project);

/* The plan with all its remarks, among them those on how `session` ended. */
const lcdemu_plan *lcdemu_project_conclude(lcdemu_project *project, const lcdemu_session *session,
                                           lcdemu_ending ending);

#endif
