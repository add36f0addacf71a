/* Chooses the channels of a survey, and fills it from a trace. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_SURVEYOR_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_SURVEYOR_H

#include "frontends/replay/detect/inquiry.h"

typedef struct lcdemu_surveyor {
    lcdemu_inquiry *inquiry;
    lcdemu_trace *trace;
    bool live;
    uint64_t dropped; /* lines that are no longer read */
    uint64_t scanned; /* changes, in all passes */
    bool ended;       /* this pass has come to the end of the trace, or to its limit */
    bool limited;
    lcdemu_error *error;
} lcdemu_surveyor;

/* The channels that the user and the names point to. With `bystanders`, the others too, muted. */
void lcdemu_surveyor_choose_named(lcdemu_surveyor *surveyor, bool bystanders);

/* As many channels as there are lines, the likeliest first. */
bool lcdemu_surveyor_choose_all(lcdemu_surveyor *surveyor);

/* Starts a pass. */
bool lcdemu_surveyor_start(lcdemu_surveyor *surveyor);

/* Reads until the survey has so many instants, or the trace has ended, or too much has been read.
 * `hasty`: it stops soon when the traffic does, and on a live trace when the pipe is empty. */
bool lcdemu_surveyor_fill(lcdemu_surveyor *surveyor, size_t instants, bool hasty);

#endif
