#include "frontends/viewer/sources/player.h"

#include "core/profile/error.h"
#include "core/profile/utf8.h"
#include "frontends/viewer/desktop.h"
#include "frontends/viewer/sources/playhead.h"
#include "frontends/viewer/sources/timeline.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct {
    double factor;
    const char *name;
} speeds[] = {{1e-6, "1/1000000"}, {1e-5, "1/100000"}, {1e-4, "1/10000"}, {1e-3, "1/1000"},
              {0.01, "1/100"},     {0.1, "1/10"},      {0.25, "1/4"},     {0.5, "1/2"},
              {1, "1×"},           {2, "2×"},          {5, "5×"},         {10, "10×"},
              {100, "100×"},       {1000, "1000×"}};

enum {
    REAL_SPEED = 8,
    SPEED_COUNT = sizeof speeds / sizeof *speeds,
    NO_MARK = -1
};

typedef struct player {
    lcdemu_show show;
    lcdemu_loader *loader;
    lcdemu_loading loading;
    lcdemu_playhead *playhead; /* NULL until the trace is open */
    bool live;
    bool has_stop;
    int64_t stop_ns;

    /* Where the playhead is to be. While that lies past what has been read, it follows the end. */
    uint64_t goal_ns;
    bool playing;
    int speed;
    uint64_t wall_ns;  /* when it was last moved on; 0 if it has just been started */
    int64_t last_mark; /* the one that was jumped to, since several can share a moment */
    int64_t deferred;  /* the direction of a search for a finding that has not been read yet */
} player;

static uint64_t end_ns(const player *self)
{
    return self->playhead->digest.end_ns;
}

static const lcdemu_overview *overview_of(const player *self)
{
    return &self->playhead->digest.overview;
}

/* The mark at the present, or else the latest before it. */
static int64_t present_mark(const player *self)
{
    const lcdemu_overview *overview = overview_of(self);
    uint64_t now_ns = self->playhead->time_ns;
    int64_t mark = (int64_t)overview->mark_count - 1;
    if (self->last_mark != NO_MARK && self->last_mark <= mark &&
        overview->marks[self->last_mark].first_ns == now_ns) {
        return self->last_mark;
    }
    while (mark >= 0 && overview->marks[mark].first_ns > now_ns) {
        mark--;
    }
    return mark;
}

/* Someone who has stopped is looking at what has just happened. Otherwise, the gravest so far. */
static const lcdemu_mark *mark_to_explain(const player *self)
{
    const lcdemu_mark *marks = overview_of(self)->marks;
    int64_t present = present_mark(self);
    const lcdemu_mark *chosen = &marks[present >= 0 ? present : 0];
    bool stopped =
        self->last_mark != NO_MARK || (!self->playing && self->playhead->time_ns < end_ns(self));
    for (int64_t i = present; i >= 0 && !stopped; i--) {
        chosen = marks[i].severity > chosen->severity ? &marks[i] : chosen;
    }
    return chosen;
}

static const char *state_of(const player *self)
{
    bool at_end = self->playhead->time_ns == end_ns(self);
    if (!self->loading.done && self->goal_ns > end_ns(self)) {
        return self->live ? "live" : "reading";
    }
    if (self->playing) {
        return "playing";
    }
    return at_end && self->loading.done ? "ended" : "paused";
}

static void set_sight(player *self)
{
    lcdemu_sight *sight = &self->show.sight;
    const lcdemu_playhead *playhead = self->playhead;
    sight->module = playhead->module;
    sight->time_ns = playhead->time_ns;
    sight->waveform = &playhead->waveform;
    sight->entries = &playhead->entries;
    sight->findings = playhead->digest.findings;
    sight->finding = NULL;
    if (overview_of(self)->mark_count > 0) {
        const lcdemu_mark *mark = mark_to_explain(self);
        sight->finding = lcdemu_findings_with_id(&sight->findings, mark->id);
        sight->finding_ns = mark->first_ns;
    }
    snprintf(sight->state, sizeof sight->state, "%s", state_of(self));
}

static void move_to_goal(player *self)
{
    lcdemu_playhead *playhead = self->playhead;
    const char *shown = lcdemu_module_setup(playhead->module)->profile.name;
    self->show.sight.module_serial += strcmp(shown, playhead->digest.profile.name) != 0;
    if (self->loading.done && self->goal_ns >= end_ns(self)) {
        self->goal_ns = end_ns(self);
        self->playing = false;
    }
    lcdemu_playhead_seek(playhead, self->goal_ns);
    set_sight(self);
}

static void pause_at(player *self, uint64_t time_ns)
{
    self->playing = false;
    self->goal_ns = time_ns;
    self->last_mark = NO_MARK;
    self->deferred = 0;
}

static void pause_at_mark(player *self, int64_t mark)
{
    if (mark >= 0 && mark < (int64_t)overview_of(self)->mark_count) {
        pause_at(self, overview_of(self)->marks[mark].first_ns);
        self->last_mark = mark;
    }
}

/* Goes round from the last finding to the first, since a trace that has played is at its end. */
static void go_to_finding(player *self, int64_t direction)
{
    int64_t count = (int64_t)overview_of(self)->mark_count;
    int64_t present = present_mark(self);
    bool standing_on_it = present >= 0 && present == self->last_mark;
    int64_t next = direction < 0 && !standing_on_it ? present : present + direction;
    if (next >= count && !self->loading.done && !self->live) {
        self->deferred = direction;
    } else if (count > 0) {
        pause_at_mark(self, next < 0 ? count - 1 : next % count);
    }
}

static void go_to_error(player *self)
{
    int64_t count = (int64_t)overview_of(self)->mark_count;
    int64_t present = present_mark(self);
    for (int64_t i = present + 1; i <= present + count; i++) {
        if (overview_of(self)->marks[i % count].severity == LCDEMU_ERROR) {
            pause_at_mark(self, i % count);
            return;
        }
    }
}

static void toggle_play(player *self)
{
    uint64_t now_ns = self->playhead->time_ns;
    bool moving = self->playing || self->goal_ns > end_ns(self);
    bool ended = self->loading.done && now_ns == end_ns(self);
    pause_at(self, ended ? 0 : now_ns);
    self->playing = !moving;
    self->wall_ns = 0;
}

static void step_transfers(player *self, int64_t count)
{
    for (int64_t i = 0; i < llabs(count); i++) {
        pause_at(self, lcdemu_playhead_transfer_ns(self->playhead, count));
        lcdemu_playhead_seek(self->playhead, self->goal_ns);
    }
}

static void obey(lcdemu_show *show, lcdemu_order order)
{
    player *self = (player *)show;
    if (self->playhead == NULL) {
        return;
    }
    switch (order.action) {
    case LCDEMU_DO_PLAY:
        toggle_play(self);
        break;
    case LCDEMU_DO_SPEED:
        if (self->speed + order.value >= 0 && self->speed + order.value < SPEED_COUNT) {
            self->speed += (int)order.value;
        }
        break;
    case LCDEMU_DO_STEP_TRANSFER:
        step_transfers(self, order.value);
        break;
    case LCDEMU_DO_STEP_CHANGE:
        pause_at(self, lcdemu_playhead_change_ns(self->playhead, order.value));
        break;
    case LCDEMU_DO_FINDING:
        go_to_finding(self, order.value);
        break;
    case LCDEMU_DO_NEXT_ERROR:
        go_to_error(self);
        break;
    case LCDEMU_DO_JUMP_TO_END:
        pause_at(self, order.value < 0 ? 0 : LCDEMU_NEVER);
        break;
    case LCDEMU_DO_SEEK:
        pause_at(self, (uint64_t)order.value);
        break;
    case LCDEMU_DO_SEEK_MARK:
        pause_at_mark(self, order.value);
        break;
    case LCDEMU_DO_DRAG_TIME:
        pause_at(self, order.fraction < 1 ? (uint64_t)(order.fraction * (double)end_ns(self))
                                          : LCDEMU_NEVER);
        break;
    default:
        return;
    }
    move_to_goal(self);
}

static bool open_playhead(player *self)
{
    self->playhead = lcdemu_playhead_new(self->loading.recording);
    if (self->playhead == NULL) {
        snprintf(self->show.sight.state, sizeof self->show.sight.state, "out of memory");
        return false;
    }
    if (self->has_stop) {
        int64_t origin_ns = lcdemu_module_setup(self->playhead->module)->evidence.origin_ns;
        pause_at(self,
                 self->stop_ns > origin_ns ? (uint64_t)self->stop_ns - (uint64_t)origin_ns : 0);
    }
    return true;
}

static void play_on(player *self, uint64_t wall_ns)
{
    uint64_t elapsed_ns = self->wall_ns != 0 ? wall_ns - self->wall_ns : 0;
    uint64_t step_ns = (uint64_t)((double)elapsed_ns * speeds[self->speed].factor);
    self->wall_ns = wall_ns;
    if (step_ns <= end_ns(self) - self->playhead->time_ns) {
        self->goal_ns = self->playhead->time_ns + step_ns;
    } else if (self->live) {
        pause_at(self, LCDEMU_NEVER);
    } else {
        self->goal_ns = end_ns(self);
    }
}

static bool tick(lcdemu_show *show, uint64_t wall_ns, uint64_t *wake_ns)
{
    player *self = (player *)show;
    bool was_done = self->loading.done;
    self->loading = lcdemu_loader_tell(self->loader);
    bool changed = self->loading.done != was_done;
    if (self->playhead == NULL) {
        if (self->loading.recording == NULL || !open_playhead(self)) {
            return changed;
        }
        changed = true;
    }
    changed |= lcdemu_playhead_refresh(self->playhead);
    if (changed && self->deferred != 0) {
        go_to_finding(self, self->deferred);
    }
    if (self->playing) {
        play_on(self, wall_ns);
        *wake_ns = wall_ns;
        changed = true;
    }
    if (changed) {
        move_to_goal(self);
    }
    return changed;
}

static void draw_controls(lcdemu_show *show, lcdemu_ui *ui, lcdemu_box box)
{
    const player *self = (const player *)show;
    lcdemu_transport transport = {.digest = &self->playhead->digest,
                                  .moving = self->playing || self->goal_ns > end_ns(self),
                                  .speed = speeds[self->speed].name,
                                  .fraction_read =
                                      self->loading.done ? -1 : self->loading.fraction};
    lcdemu_timeline_draw(ui, box, &show->sight, &transport);
}

static void free_player(lcdemu_show *show)
{
    player *self = (player *)show;
    lcdemu_playhead_free(self->playhead);
    lcdemu_loader_free(self->loader);
    free(self);
}

static bool is_pipe(const char *path)
{
    struct stat status;
    int failed = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status);
    return failed == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

static const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (strcmp(path, "-") == 0) {
        return "standard input";
    }
    return slash != NULL && slash[1] != '\0' ? slash + 1 : path;
}

lcdemu_show *lcdemu_player_new(const lcdemu_replay_request *request, lcdemu_error *error)
{
    player *self = calloc(1, sizeof *self);
    if (self == NULL) {
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    self->live = is_pipe(request->trace);
    self->has_stop = request->has_stop;
    self->stop_ns = request->stop_ns;
    self->playing = !self->live;
    self->goal_ns = self->live ? LCDEMU_NEVER : 0;
    self->speed = REAL_SPEED;
    self->last_mark = NO_MARK;
    self->show.tick = tick;
    self->show.obey = obey;
    self->show.draw_controls = draw_controls;
    self->show.controls_height = LCDEMU_TIMELINE_HEIGHT;
    self->show.free = free_player;
    lcdemu_sight *sight = &self->show.sight;
    sight->mode = LCDEMU_MODE_TRACE;
    lcdemu_printable(sight->name, sizeof sight->name, name_of(request->trace));
    snprintf(sight->state, sizeof sight->state, self->live ? "waiting for traffic" : "reading");

    lcdemu_replay_request whole = *request;
    whole.has_stop = false;
    whole.reading.live = self->live;
    self->loader = lcdemu_loader_start(&whole, error);
    if (self->loader == NULL) {
        free(self);
        return NULL;
    }
    return &self->show;
}

lcdemu_loading lcdemu_player_loading(lcdemu_show *show)
{
    return lcdemu_loader_tell(((player *)show)->loader);
}
