/* A whole replay, as a test looks at it. */
#ifndef TEST_REPLAY_OUTCOME_H
#define TEST_REPLAY_OUTCOME_H

#include "frontends/replay/replay.h"

typedef struct outcome {
    bool opened;
    char said[8192]; /* the remarks, a line each, or the error */
    char wire[2048];
    char screen[4096]; /* with no spaces at the ends of its rows */
    lcdemu_setup setup;
    bool raised[LCDEMU_FINDING_COUNT];
    bool has_error;
    uint64_t writes_digest; /* of each write's chip, kind and value */
} outcome;

/* It lasts until the next call. */
const outcome *replay(lcdemu_replay_request request);

/* With no options. The test fails if the trace is refused. */
const outcome *replay_file(const char *trace);

#endif
