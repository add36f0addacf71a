/* Works out, before the first sample, what a trace is to be replayed on and how it is wired. */
#ifndef LCDEMU_FRONTENDS_REPLAY_PLAN_H
#define LCDEMU_FRONTENDS_REPLAY_PLAN_H

#include "frontends/replay/detect/detect.h"
#include "frontends/replay/replay.h"

typedef struct lcdemu_draft {
    lcdemu_setup setup;
    lcdemu_detection detection;
    bool size_is_open; /* the profile is a 16x2 until the traffic has shown its size */
} lcdemu_draft;

bool lcdemu_draft_plan(lcdemu_draft *draft, lcdemu_trace *trace,
                       const lcdemu_replay_request *request, lcdemu_error *error);

/* A time on the user's clock as one on the module's, kept well inside 64 bits. */
int64_t lcdemu_draft_module_time_ns(const lcdemu_draft *draft, int64_t time_ns);

#endif
