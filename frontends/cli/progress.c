#include "frontends/cli/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    FIRST_UPDATE_MS = 500,
    UPDATE_PERIOD_MS = 100,
    LINE_WIDTH = 48
};

static uint64_t wall_clock_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

lcdemu_progress lcdemu_progress_start(const lcdemu_call *call)
{
    bool lists_on_terminal =
        (call->log || call->screens) && !call->json && isatty(fileno(call->out));
    return (lcdemu_progress){.wanted = isatty(STDERR_FILENO) && !lists_on_terminal,
                             .due_ms = wall_clock_ms() + FIRST_UPDATE_MS};
}

void lcdemu_progress_update(lcdemu_progress *progress, double fraction, uint64_t time_ns)
{
    if (!progress->wanted || wall_clock_ms() < progress->due_ms) {
        return;
    }
    char share[16] = "";
    if (fraction >= 0) {
        snprintf(share, sizeof share, " (%.0f%%)", 100 * fraction);
    }
    char line[LINE_WIDTH + 1];
    snprintf(line, sizeof line, "%.3f s done%s", (double)time_ns / 1e9, share);
    fprintf(stderr, "\r%-*s", LINE_WIDTH, line);
    progress->shown = true;
    progress->due_ms = wall_clock_ms() + UPDATE_PERIOD_MS;
}

void lcdemu_progress_end(lcdemu_progress *progress)
{
    if (progress->shown) {
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    }
    progress->shown = false;
}
