#include "core/profile/error.h"
#include "frontends/cli/check.h"
#include "frontends/cli/playback.h"
#include "frontends/cli/subcommands.h"

/* A module for each corner, so that the trace is read once. */
typedef struct fleet {
    lcdemu_module *modules[LCDEMU_MAX_CORNERS];
    size_t count;
} fleet;

static bool make_fleet(fleet *all, const lcdemu_check *check, lcdemu_error *error)
{
    for (; all->count < check->corners.count; all->count++) {
        all->modules[all->count] = lcdemu_check_make_module(check, all->count);
        if (all->modules[all->count] == NULL) {
            return lcdemu_fail(error, "out of memory");
        }
    }
    return true;
}

static void feed_fleet(void *context, const lcdemu_sample *samples, size_t count)
{
    const fleet *all = context;
    for (size_t i = 0; i < all->count; i++) {
        lcdemu_module_feed(all->modules[i], samples, count);
    }
}

static bool check_trace(lcdemu_check *check, lcdemu_replay *replay, lcdemu_error *error)
{
    fleet all = {0};
    bool checked =
        make_fleet(&all, check, error) && lcdemu_play(check->call, replay, feed_fleet, &all, error);
    if (checked) {
        lcdemu_replay_finish(replay, all.modules[0]);
    }
    for (size_t i = 0; checked && i < all.count; i++) {
        lcdemu_module_advance(all.modules[i], lcdemu_module_now_ns(all.modules[0]));
        checked = lcdemu_check_judge(check, i, all.modules[i], error);
    }
    for (size_t i = 0; i < all.count; i++) {
        lcdemu_module_free(all.modules[i]);
    }
    return checked;
}

lcdemu_exit lcdemu_check_command(lcdemu_call *call)
{
    lcdemu_error error;
    call->request.size_first = true; /* every corner must have the same panel */
    lcdemu_replay *replay = lcdemu_replay_open(&call->request, &error);
    if (replay == NULL) {
        return lcdemu_call_refuse(call, &error);
    }
    lcdemu_check *check = lcdemu_check_new(call, &lcdemu_replay_plan(replay)->setup, &error);
    lcdemu_exit status = check != NULL && check_trace(check, replay, &error)
                             ? lcdemu_check_report(check, lcdemu_replay_plan(replay))
                             : lcdemu_call_refuse(call, &error);
    lcdemu_check_free(check);
    lcdemu_replay_close(replay);
    return status;
}
