#include "frontends/viewer/sources/session.h"

#include "core/profile/error.h"
#include "frontends/viewer/sources/bench.h"
#include "frontends/viewer/sources/player.h"

#include <time.h>

enum {
    FIRST_LOOK_MS = 100
};

typedef struct session {
    const lcdemu_replay_request *request;
    lcdemu_plan_listener listener;
    lcdemu_error *error;
    lcdemu_viewer *viewer;
    lcdemu_show *shown;
    lcdemu_show *dropped; /* it takes the place of the shown one once it proves to be a trace */
    bool reading;         /* the shown one is a trace whose end has not been reported */
    bool first;           /* the shown one is what the command line asked for */
    bool failed;
} session;

static void free_show(lcdemu_show *show)
{
    if (show != NULL) {
        show->free(show);
    }
}

static void take_drop(session *self, const char *path)
{
    lcdemu_replay_request request = *self->request;
    request.trace = path;
    request.has_stop = false;
    lcdemu_error error;
    free_show(self->dropped);
    self->dropped = lcdemu_player_new(&request, &error);
    lcdemu_viewer_tell(self->viewer, LCDEMU_ERROR, self->dropped == NULL ? error.message : "");
}

static void watch_drop(session *self)
{
    lcdemu_loading loading = lcdemu_player_loading(self->dropped);
    if (loading.recording != NULL) {
        lcdemu_viewer_switch(self->viewer, self->dropped);
        free_show(self->shown);
        self->shown = self->dropped;
        self->dropped = NULL;
        self->reading = true;
        self->first = false;
    } else if (loading.done) {
        lcdemu_viewer_tell(self->viewer, LCDEMU_ERROR, loading.failure);
        free_show(self->dropped);
        self->dropped = NULL;
    }
}

/* A trace that breaks off stays on show as far as it was read. False if there is none of it. */
static bool watch_reading(session *self)
{
    lcdemu_loading loading = lcdemu_player_loading(self->shown);
    if (!loading.done) {
        return true;
    }
    self->reading = false;
    if (loading.plan != NULL) {
        self->listener.hear(self->listener.context, loading.plan);
    }
    if (loading.failure != NULL && self->first) {
        self->failed = true;
        lcdemu_fail(self->error, "%s", loading.failure);
    }
    if (loading.failure != NULL && loading.recording != NULL) {
        lcdemu_viewer_tell(self->viewer, LCDEMU_ERROR, loading.failure);
    }
    return loading.recording != NULL;
}

/* A file that cannot be opened fails at once, and needs no window to flash up for that. */
static bool fails_at_once(lcdemu_show *player, lcdemu_error *error)
{
    lcdemu_loading loading = lcdemu_player_loading(player);
    for (int i = 0; i < FIRST_LOOK_MS && loading.recording == NULL && !loading.done; i++) {
        nanosleep(&(struct timespec){.tv_nsec = LCDEMU_MILLISECOND_NS}, NULL);
        loading = lcdemu_player_loading(player);
    }
    return loading.done && loading.recording == NULL && !lcdemu_fail(error, "%s", loading.failure);
}

static void run(session *self)
{
    while ((!self->reading || watch_reading(self)) &&
           lcdemu_viewer_turn(self->viewer, LCDEMU_NEVER)) {
        if (lcdemu_viewer_dropped(self->viewer) != NULL) {
            take_drop(self, lcdemu_viewer_dropped(self->viewer));
        }
        if (self->dropped != NULL) {
            watch_drop(self);
        }
    }
}

lcdemu_session_end lcdemu_session_run(const lcdemu_replay_request *request, lcdemu_look look,
                                      lcdemu_plan_listener listener, lcdemu_error *error)
{
    session self = {request, listener, error, .reading = request->trace != NULL, .first = true};
    self.shown = self.reading ? lcdemu_player_new(request, error)
                              : lcdemu_bench_new(request->module, &request->options, error);
    if (self.shown == NULL || (self.reading && fails_at_once(self.shown, error))) {
        free_show(self.shown);
        return LCDEMU_SESSION_BAD_INPUT;
    }
    self.viewer = lcdemu_viewer_open(self.shown, look, error);
    if (self.viewer == NULL) {
        free_show(self.shown);
        return LCDEMU_SESSION_NO_WINDOW;
    }
    run(&self);
    /* The loaders go first, so that none wakes a window that is gone. */
    free_show(self.dropped);
    free_show(self.shown);
    lcdemu_viewer_close(self.viewer);
    return self.failed ? LCDEMU_SESSION_BAD_INPUT : LCDEMU_SESSION_CLOSED;
}
