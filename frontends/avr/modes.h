/* The ways in which lcdemu-avr runs a project. */
#ifndef LCDEMU_FRONTENDS_AVR_MODES_H
#define LCDEMU_FRONTENDS_AVR_MODES_H

#include "frontends/avr/project.h"

/* Once, with the outputs of lcdemu replay. */
lcdemu_exit lcdemu_run_firmware(lcdemu_project *project);

/* Afresh at each corner, with the outputs of lcdemu check. */
lcdemu_exit lcdemu_check_firmware(lcdemu_project *project);

/* Plays `session` in a window and in real time, until the user closes it. */
bool lcdemu_watch_session(lcdemu_session *session, const lcdemu_call *call, lcdemu_ending *ending,
                          lcdemu_error *error);

#endif
