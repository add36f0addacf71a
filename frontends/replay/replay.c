#include "frontends/replay/replay.h"

#include "frontends/replay/connections.h"
#include "frontends/replay/panel_size.h"
#include "frontends/replay/plan.h"

#include <stdlib.h>
#include <string.h>

enum {
    BATCH = 512
};

struct lcdemu_replay {
    lcdemu_trace *trace;
    lcdemu_draft draft;
    uint64_t stop_ns;
    bool stopped;
    bool finished;

    lcdemu_plan plan;
    lcdemu_wiring_texts texts;
    const char *remarks[LCDEMU_MAX_REMARKS];
};

static void publish(lcdemu_replay *replay)
{
    const lcdemu_detection *detection = &replay->draft.detection;
    for (size_t i = 0; i < LCDEMU_MAX_REMARKS; i++) {
        replay->remarks[i] = detection->remarks.lines[i];
    }
    replay->plan.setup = replay->draft.setup;
    replay->plan.remarks = replay->remarks;
    replay->plan.remark_count = detection->remarks.count;
    lcdemu_plan_list_wiring(&replay->plan, &replay->texts, &detection->wiring,
                            lcdemu_trace_describe(replay->trace));
}

static bool set_stop(lcdemu_replay *replay, const lcdemu_replay_request *request,
                     lcdemu_error *error)
{
    int64_t stop_ns = lcdemu_draft_module_time_ns(&replay->draft, request->stop_ns);
    replay->stop_ns = request->has_stop ? (uint64_t)stop_ns : LCDEMU_NEVER;
    return !request->has_stop || stop_ns >= 0 ||
           lcdemu_fail(error, "--at %s is before %s begins, at %s",
                       lcdemu_moment(request->stop_ns).text,
                       lcdemu_trace_describe(replay->trace)->name,
                       lcdemu_moment(replay->draft.setup.evidence.origin_ns).text);
}

static bool rewind_trace(lcdemu_replay *replay, bool last_pass, lcdemu_error *error)
{
    replay->stopped = false;
    return lcdemu_wiring_select(&replay->draft.detection.wiring, replay->trace, last_pass, error);
}

static lcdemu_panel_size fit(lcdemu_replay *replay, lcdemu_module *module)
{
    lcdemu_panel_size size = lcdemu_panel_size_of(module);
    lcdemu_profile profile;
    if (strcmp(size.module, lcdemu_module_setup(module)->profile.name) != 0 &&
        lcdemu_profile_load(&profile, size.module, NULL)) {
        lcdemu_module_refit(module, &profile);
        replay->plan.setup.profile = lcdemu_module_setup(module)->profile;
    }
    return size;
}

static void settle_size(lcdemu_replay *replay, lcdemu_module *module)
{
    lcdemu_remarks *remarks = &replay->draft.detection.remarks;
    lcdemu_panel_size size = fit(replay, module);
    lcdemu_remark(remarks, "module %s, since %s; -m sets another", size.module, size.reason);
    replay->plan.remark_count = remarks->count;
    replay->draft.size_is_open = false;
}

static bool rehearse(lcdemu_replay *replay, lcdemu_error *error)
{
    lcdemu_module *module = lcdemu_module_make(&replay->plan.setup);
    if (module == NULL) {
        return lcdemu_fail(error, "out of memory");
    }
    bool read = rewind_trace(replay, false, error);
    lcdemu_sample samples[BATCH];
    for (size_t count = BATCH; read && count > 0;) {
        read = lcdemu_replay_read(replay, samples, BATCH, &count, error);
        lcdemu_module_feed(module, samples, count);
    }
    settle_size(replay, module);
    lcdemu_module_free(module);
    return read;
}

static bool prepare(lcdemu_replay *replay, const lcdemu_replay_request *request,
                    lcdemu_error *error)
{
    replay->trace = lcdemu_trace_open(request->trace, &request->reading, error);
    if (replay->trace == NULL ||
        !lcdemu_draft_plan(&replay->draft, replay->trace, request, error) ||
        !set_stop(replay, request, error)) {
        return false;
    }
    publish(replay);
    if (request->size_first && replay->draft.size_is_open && !rehearse(replay, error)) {
        return false;
    }
    return rewind_trace(replay, true, error);
}

lcdemu_replay *lcdemu_replay_open(const lcdemu_replay_request *request, lcdemu_error *error)
{
    lcdemu_replay *replay = calloc(1, sizeof *replay);
    if (replay == NULL) {
        lcdemu_fail(error, "out of memory");
    } else if (!prepare(replay, request, error)) {
        lcdemu_replay_close(replay);
        return NULL;
    }
    return replay;
}

void lcdemu_replay_close(lcdemu_replay *replay)
{
    if (replay != NULL && replay->trace != NULL) {
        lcdemu_trace_close(replay->trace);
    }
    free(replay);
}

const lcdemu_plan *lcdemu_replay_plan(const lcdemu_replay *replay)
{
    return &replay->plan;
}

bool lcdemu_replay_read(lcdemu_replay *replay, lcdemu_sample *samples, size_t capacity,
                        size_t *count, lcdemu_error *error)
{
    lcdemu_change changes[BATCH];
    size_t read = 0;
    *count = 0;
    if (!replay->stopped && !lcdemu_trace_read(replay->trace, changes,
                                               capacity < BATCH ? capacity : BATCH, &read, error)) {
        return false;
    }
    for (; read > 0 && changes[read - 1].time_ns > replay->stop_ns; read--) {
        replay->stopped = true;
    }
    const lcdemu_pins known = lcdemu_wiring_known(&replay->draft.detection.wiring);
    const lcdemu_pins tied_high = replay->draft.detection.wiring.tied_high;
    for (size_t i = 0; i < read; i++) {
        samples[i] = (lcdemu_sample){
            .time_ns = changes[i].time_ns,
            .levels = (lcdemu_pins)changes[i].levels | tied_high,
            .driven = known & ~(lcdemu_pins)changes[i].undriven,
            .unknown = (lcdemu_pins)changes[i].unknown,
        };
    }
    *count = read;
    return true;
}

lcdemu_trace_progress lcdemu_replay_tell(const lcdemu_replay *replay)
{
    return lcdemu_trace_tell(replay->trace);
}

uint64_t lcdemu_replay_end_ns(const lcdemu_replay *replay)
{
    return replay->stop_ns != LCDEMU_NEVER ? replay->stop_ns : lcdemu_replay_tell(replay).time_ns;
}

void lcdemu_replay_fit(lcdemu_replay *replay, lcdemu_module *module)
{
    if (replay->draft.size_is_open) {
        fit(replay, module);
    } else if (strcmp(lcdemu_module_setup(module)->profile.name, replay->plan.setup.profile.name) !=
               0) {
        lcdemu_module_refit(module, &replay->plan.setup.profile);
    }
}

static void remark_on_the_end(lcdemu_replay *replay)
{
    lcdemu_remarks *remarks = &replay->draft.detection.remarks;
    lcdemu_trace_progress progress = lcdemu_replay_tell(replay);
    const char *name = lcdemu_trace_describe(replay->trace)->name;
    if (progress.note != NULL) {
        lcdemu_remark(remarks, "%s: %s", name, progress.note);
    }
    if (replay->stop_ns != LCDEMU_NEVER && !replay->stopped && progress.time_ns < replay->stop_ns) {
        uint64_t end_ns = progress.time_ns + (uint64_t)replay->plan.setup.evidence.origin_ns;
        lcdemu_remark(remarks, "%s ends at %s, before --at", name,
                      lcdemu_moment((int64_t)end_ns).text);
    }
    replay->plan.remark_count = remarks->count;
}

void lcdemu_replay_finish(lcdemu_replay *replay, lcdemu_module *module)
{
    lcdemu_module_advance(module, lcdemu_replay_end_ns(replay));
    if (replay->draft.size_is_open) {
        settle_size(replay, module);
    }
    lcdemu_replay_fit(replay, module);
    if (!replay->finished) {
        replay->finished = true;
        remark_on_the_end(replay);
    }
}
