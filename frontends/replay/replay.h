/* From a trace to a module's pins: works out wiring, module and start, then streams the samples. */
#ifndef LCDEMU_FRONTENDS_REPLAY_REPLAY_H
#define LCDEMU_FRONTENDS_REPLAY_REPLAY_H

#include "core/module/module.h"
#include "frontends/replay/trace.h"

typedef struct lcdemu_replay lcdemu_replay;

/* The command line's options. Times are on the trace's own clock. All zeros asks for nothing. */
typedef struct lcdemu_replay_request {
    const char *trace;
    const char *module;
    const char *wire;
    lcdemu_options options; /* but for `start`, which the trace and `power_on_ns` decide */
    lcdemu_trace_options reading;
    bool has_power_on;
    int64_t power_on_ns;
    bool has_stop;
    int64_t stop_ns;
    bool size_first; /* settle the panel's size before the first sample, at the cost of a pass */
} lcdemu_replay_request;

/* One wired pin. */
typedef struct lcdemu_connection {
    const char *pin;    /* "rs", "db4" */
    const char *signal; /* as --wire takes it, printable; "0" or "1" if tied */
} lcdemu_connection;

/* What was worked out. It lives as long as the replay. */
typedef struct lcdemu_plan {
    lcdemu_setup setup;
    const lcdemu_connection *connections;
    size_t connection_count;
    const char *wire; /* all of them, as --wire takes them */
    /* Printable lines for standard error: each choice that was made for the user, and each doubt.
     * Complete after lcdemu_replay_finish. */
    const char *const *remarks;
    size_t remark_count;
} lcdemu_plan;

/* NULL on failure. The request's strings must outlive the replay. */
lcdemu_replay *lcdemu_replay_open(const lcdemu_replay_request *request, lcdemu_error *error);
void lcdemu_replay_close(lcdemu_replay *replay);

const lcdemu_plan *lcdemu_replay_plan(const lcdemu_replay *replay);

/* Sets `count` to the number of samples read, which is 0 only at the end or the stop. */
bool lcdemu_replay_read(lcdemu_replay *replay, lcdemu_sample *samples, size_t capacity,
                        size_t *count, lcdemu_error *error);

lcdemu_trace_progress lcdemu_replay_tell(const lcdemu_replay *replay);

/* After the last sample: the time to which lcdemu_replay_finish advances the module. */
uint64_t lcdemu_replay_end_ns(const lcdemu_replay *replay);

/* If no module was named, refits `module` to the plain size that its traffic so far fits. */
void lcdemu_replay_fit(lcdemu_replay *replay, lcdemu_module *module);

/* After the last sample: advances `module` to the end or the stop, and fits it. */
void lcdemu_replay_finish(lcdemu_replay *replay, lcdemu_module *module);

#endif
