/* Plays a trace to its end, batch by batch, with progress on a terminal. */
#ifndef LCDEMU_FRONTENDS_CLI_PLAYBACK_H
#define LCDEMU_FRONTENDS_CLI_PLAYBACK_H

#include "frontends/cli/call.h"

typedef void lcdemu_batch_sink(void *context, const lcdemu_sample *samples, size_t count);

bool lcdemu_play(const lcdemu_call *call, lcdemu_replay *replay, lcdemu_batch_sink *sink,
                 void *context, lcdemu_error *error);

#endif
