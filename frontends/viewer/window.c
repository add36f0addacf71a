/* The window on a module that the user's own program drives. */
#include "lcdemu/window.h"

#include "core/profile/error.h"
#include "core/profile/utf8.h"
#include "frontends/viewer/viewer.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LEAD_NS = 4 * LCDEMU_MILLISECOND_NS, /* less than this is not worth a sleep */
    LAG_NS = 100 * LCDEMU_MILLISECOND_NS /* more than this is not made up for */
};

struct lcdemu_window {
    lcdemu_show show;
    lcdemu_viewer *viewer;
    lcdemu_module *module;
    /* The copy that is drawn. A long wait moves the module on at one stroke; this one follows with
     * the wall clock, so that the crystal and the blink move meanwhile. */
    lcdemu_module *shown;
    lcdemu_history history;
    uint64_t anchor_wall_ns; /* a moment on both clocks */
    uint64_t anchor_ns;
    uint64_t next_turn_ns;
    bool paused;
    bool finished;
    bool closed;
};

static void anchor(lcdemu_window *window, uint64_t wall_ns, uint64_t time_ns)
{
    window->anchor_wall_ns = wall_ns;
    window->anchor_ns = time_ns;
}

/* The module's time that belongs to this moment of the wall clock, and the other way round. */
static uint64_t paced_ns(const lcdemu_window *window, uint64_t wall_ns)
{
    return window->anchor_ns + (wall_ns - window->anchor_wall_ns);
}

static uint64_t wall_of(const lcdemu_window *window, uint64_t time_ns)
{
    uint64_t ahead_ns = time_ns > window->anchor_ns ? time_ns - window->anchor_ns : 0;
    return ahead_ns > LCDEMU_NEVER - window->anchor_wall_ns ? LCDEMU_NEVER
                                                            : window->anchor_wall_ns + ahead_ns;
}

static bool tick(lcdemu_show *show, uint64_t wall_ns, uint64_t *wake_ns)
{
    lcdemu_window *window = (lcdemu_window *)show;
    if (!window->paused) {
        uint64_t time_ns = paced_ns(window, wall_ns);
        if (window->finished && time_ns > lcdemu_module_now_ns(window->module)) {
            lcdemu_module_advance(window->module, time_ns);
        }
        if (time_ns >= lcdemu_module_now_ns(window->module)) {
            lcdemu_module_restore(window->shown, window->module);
        } else if (time_ns > lcdemu_module_now_ns(window->shown)) {
            lcdemu_module_advance(window->shown, time_ns);
        }
        *wake_ns = wall_of(window, lcdemu_next_change_ns(window->shown));
    }
    lcdemu_waveform_probe(&window->history.waveform, window->module);
    return lcdemu_sight_follow(&show->sight, &window->history);
}

static void name_state(lcdemu_window *window)
{
    const char *going = window->finished ? "finished" : "running";
    snprintf(window->show.sight.state, sizeof window->show.sight.state, "%s",
             window->paused ? "paused" : going);
}

static void obey(lcdemu_show *show, lcdemu_order order)
{
    lcdemu_window *window = (lcdemu_window *)show;
    if (order.action == LCDEMU_DO_PLAY) {
        window->paused = !window->paused;
        lcdemu_module_restore(window->shown, window->module);
        anchor(window, lcdemu_wall_ns(), lcdemu_module_now_ns(window->module));
        name_state(window);
    } else if (order.action == LCDEMU_DO_FINDING) {
        lcdemu_sight_turn_finding(&show->sight, order.value);
    }
}

lcdemu_window *lcdemu_window_open_with_look(lcdemu_module *module, const char *title,
                                            lcdemu_look look, lcdemu_error *error)
{
    if (module == NULL) {
        lcdemu_fail(error, "there is no module to show");
        return NULL;
    }
    lcdemu_window *window = calloc(1, sizeof *window);
    if (window == NULL || (window->shown = lcdemu_module_clone(module)) == NULL) {
        free(window);
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    window->module = module;
    window->show.tick = tick;
    window->show.obey = obey;
    lcdemu_sight *sight = &window->show.sight;
    sight->mode = LCDEMU_MODE_PROGRAM;
    sight->module = window->shown;
    lcdemu_printable(sight->name, sizeof sight->name, title != NULL ? title : "Program");
    name_state(window);
    lcdemu_history_attach(&window->history, module);

    window->viewer = lcdemu_viewer_open(&window->show, look, error);
    if (window->viewer == NULL) {
        lcdemu_window_close(window);
        return NULL;
    }
    anchor(window, lcdemu_wall_ns(), lcdemu_module_now_ns(module));
    return window;
}

lcdemu_window *lcdemu_window_open(lcdemu_module *module, const char *title, lcdemu_error *error)
{
    lcdemu_look look = {.contrast = LCDEMU_DEFAULT_CONTRAST};
    return lcdemu_window_open_with_look(module, title, look, error);
}

/* The last turn starts after the sleep, so that the crystal is up to date for the next writes. */
static void turn_until(lcdemu_window *window, uint64_t time_ns)
{
    bool due = false;
    while (!window->closed && (window->paused || !due)) {
        uint64_t deadline_ns = window->paused ? LCDEMU_NEVER : wall_of(window, time_ns);
        due = lcdemu_wall_ns() >= deadline_ns;
        window->closed = !lcdemu_viewer_turn(window->viewer, deadline_ns);
    }
}

bool lcdemu_window_pump(lcdemu_window *window, lcdemu_pace pace)
{
    if (window == NULL || window->closed) {
        return false;
    }
    uint64_t wall_ns = lcdemu_wall_ns();
    uint64_t time_ns = lcdemu_module_now_ns(window->module);
    if (pace == LCDEMU_PACE_FREE || time_ns + LAG_NS < paced_ns(window, wall_ns)) {
        anchor(window, wall_ns, time_ns);
    }
    if (pace == LCDEMU_PACE_REAL_TIME &&
        lcdemu_module_revision(window->shown) != lcdemu_module_revision(window->module)) {
        lcdemu_module_restore(window->shown, window->module);
    }
    if (wall_ns >= window->next_turn_ns || time_ns > paced_ns(window, wall_ns) + LEAD_NS) {
        turn_until(window, time_ns);
        window->next_turn_ns = lcdemu_wall_ns() + LEAD_NS;
    }
    return !window->closed;
}

void lcdemu_window_wait(lcdemu_window *window)
{
    if (window == NULL || window->closed) {
        return;
    }
    window->finished = true;
    name_state(window);
    anchor(window, lcdemu_wall_ns(), lcdemu_module_now_ns(window->module));
    lcdemu_viewer_tell(window->viewer, LCDEMU_NOTE, "");
    turn_until(window, LCDEMU_NEVER);
}

void lcdemu_window_close(lcdemu_window *window)
{
    if (window != NULL) {
        lcdemu_viewer_close(window->viewer);
        lcdemu_history_detach(&window->history);
        lcdemu_module_free(window->shown);
        free(window);
    }
}
