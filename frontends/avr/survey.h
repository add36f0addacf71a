/* Finds the wiring from a trial run, in which no panel is on the ports. */
#ifndef LCDEMU_FRONTENDS_AVR_SURVEY_H
#define LCDEMU_FRONTENDS_AVR_SURVEY_H

#include "frontends/avr/board.h"
#include "frontends/replay/detect/detect.h"

/* In `givens` and in the result, a channel is the number of a port's pin. */
bool lcdemu_survey_ports(lcdemu_detection *detection, const lcdemu_board *board,
                         const lcdemu_givens *givens, lcdemu_error *error);

#endif
