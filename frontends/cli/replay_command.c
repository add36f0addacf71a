#include "frontends/cli/playback.h"
#include "frontends/cli/run.h"
#include "frontends/cli/subcommands.h"

static void feed_run(void *run, const lcdemu_sample *samples, size_t count)
{
    lcdemu_run_feed(run, samples, count);
}

lcdemu_exit lcdemu_replay_command(lcdemu_call *call)
{
    lcdemu_error error;
    call->request.size_first = lcdemu_call_follows_steps(call);
    lcdemu_replay *replay = lcdemu_replay_open(&call->request, &error);
    if (replay == NULL) {
        return lcdemu_call_refuse(call, &error);
    }
    lcdemu_exit status = LCDEMU_EXIT_FINE;
    lcdemu_run *run = lcdemu_run_open(call, lcdemu_replay_plan(replay), &error);
    if (run != NULL && lcdemu_play(call, replay, feed_run, run, &error)) {
        lcdemu_run_advance(run, lcdemu_replay_end_ns(replay));
        lcdemu_replay_finish(replay, lcdemu_run_module(run));
        status = lcdemu_run_report(run, lcdemu_replay_plan(replay));
    } else {
        status = lcdemu_call_refuse(call, &error);
    }
    lcdemu_run_close(run);
    lcdemu_replay_close(replay);
    return status;
}
