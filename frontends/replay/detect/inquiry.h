/* All the evidence that a detection goes by. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_INQUIRY_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_INQUIRY_H

#include "frontends/replay/detect/bus_judge.h"
#include "frontends/replay/detect/candidates.h"
#include "frontends/replay/detect/detect.h"

typedef struct lcdemu_inquiry {
    const lcdemu_trace_info *info;
    const lcdemu_givens *givens;
    lcdemu_candidates candidates;
    lcdemu_survey survey;
    lcdemu_bus_judge judge;
} lcdemu_inquiry;

/* With an empty survey. NULL if there is no memory; the caller frees it. */
lcdemu_inquiry *lcdemu_inquiry_new(const lcdemu_trace_info *info, const lcdemu_givens *givens);

/* Gives the judge what the user and the names say of the survey's present lines. */
void lcdemu_inquiry_brief_judge(lcdemu_inquiry *inquiry);

/* Of a candidate that is one wire. */
uint8_t lcdemu_inquiry_line(const lcdemu_inquiry *inquiry, const lcdemu_candidate *candidate);

/* Whether the names of `role` include this channel's. */
bool lcdemu_inquiry_names(const lcdemu_inquiry *inquiry, lcdemu_role role, size_t channel);

#endif
