#include "frontends/cli/playback.h"

#include "frontends/cli/progress.h"

enum {
    BATCH_SIZE = 1024 /* stays in the first-level cache */
};

bool lcdemu_play(const lcdemu_call *call, lcdemu_replay *replay, lcdemu_batch_sink *sink,
                 void *context, lcdemu_error *error)
{
    lcdemu_progress progress = lcdemu_progress_start(call);
    lcdemu_sample samples[BATCH_SIZE];
    size_t count = 0;
    bool read = false;
    while ((read = lcdemu_replay_read(replay, samples, BATCH_SIZE, &count, error)) && count > 0) {
        sink(context, samples, count);
        lcdemu_progress_update(&progress, lcdemu_replay_tell(replay).fraction,
                               samples[count - 1].time_ns);
    }
    lcdemu_progress_end(&progress);
    return read;
}
