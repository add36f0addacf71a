#include "frontends/viewer/viewer.h"

#include "core/profile/error.h"
#include "frontends/viewer/panels/layout.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_WIDTH = 1240,
    FIRST_HEIGHT = 840,
    CONTRAST_STEPS = 20
};

struct lcdemu_viewer {
    lcdemu_desktop *desktop;
    lcdemu_show *show;
    lcdemu_ui ui;
    lcdemu_view view;
    lcdemu_target dragged;
    double pointer_x; /* in pixels */
    double pointer_y;
    uint64_t next_frame_ns;
    const char *dropped;
    bool stale;
    bool closed;
};

lcdemu_viewer *lcdemu_viewer_open(lcdemu_show *show, lcdemu_look look, lcdemu_error *error)
{
    lcdemu_viewer *viewer = calloc(1, sizeof *viewer);
    if (viewer == NULL || (viewer->ui.painter.type = lcdemu_type_case_new()) == NULL) {
        free(viewer);
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    viewer->desktop =
        lcdemu_desktop_open(FIRST_WIDTH, FIRST_HEIGHT, look.scale > 0 ? look.scale : 1, error);
    if (viewer->desktop == NULL) {
        lcdemu_viewer_close(viewer);
        return NULL;
    }
    viewer->view.stage.contrast = look.contrast;
    viewer->view.stage.backlight = look.backlight;
    viewer->pointer_x = -1;
    viewer->pointer_y = -1;
    lcdemu_viewer_switch(viewer, show);
    return viewer;
}

void lcdemu_viewer_close(lcdemu_viewer *viewer)
{
    if (viewer != NULL) {
        lcdemu_desktop_close(viewer->desktop);
        lcdemu_stage_clear(&viewer->view.stage);
        lcdemu_type_case_free(viewer->ui.painter.type);
        free(viewer->ui.painter.bitmap.pixels);
        free(viewer);
    }
}

void lcdemu_viewer_switch(lcdemu_viewer *viewer, lcdemu_show *show)
{
    lcdemu_stage_clear(&viewer->view.stage);
    viewer->show = show;
    viewer->ui.target_count = 0;
    viewer->dragged.order.action = LCDEMU_DO_NOTHING;
    viewer->stale = true;
}

const char *lcdemu_viewer_dropped(const lcdemu_viewer *viewer)
{
    return viewer->dropped;
}

void lcdemu_viewer_tell(lcdemu_viewer *viewer, lcdemu_severity severity, const char *message)
{
    snprintf(viewer->view.message, sizeof viewer->view.message, "%s", message);
    viewer->view.message_severity = severity;
    viewer->stale = true;
}

static void obey(lcdemu_viewer *viewer, lcdemu_order order)
{
    lcdemu_view *view = &viewer->view;
    switch (order.action) {
    case LCDEMU_DO_NOTHING:
        return;
    case LCDEMU_DO_HELP:
        view->helping = !view->helping;
        break;
    case LCDEMU_DO_DISMISS:
        if (!view->helping) {
            view->message[0] = '\0';
        }
        view->helping = false;
        break;
    case LCDEMU_DO_INSPECT:
        view->inspecting = !view->inspecting;
        break;
    case LCDEMU_DO_QUIT:
        viewer->closed = true;
        break;
    case LCDEMU_DO_TURN_CONTRAST:
        lcdemu_stage_set_contrast(&view->stage,
                                  view->stage.contrast + (double)order.value / CONTRAST_STEPS);
        break;
    case LCDEMU_DO_DRAG_CONTRAST:
        lcdemu_stage_set_contrast(&view->stage, order.fraction);
        break;
    case LCDEMU_DO_BACKLIGHT:
        lcdemu_stage_toggle_backlight(&view->stage, &viewer->show->sight);
        break;
    default:
        viewer->show->obey(viewer->show, order);
        /* The order may have replaced the module that the glass looks at. */
        if (viewer->show->sight.module_serial != view->stage.module_serial) {
            lcdemu_stage_clear(&view->stage);
        }
        break;
    }
    viewer->stale = true;
}

static void place_pointer(lcdemu_viewer *viewer)
{
    viewer->ui.pointer_x = viewer->pointer_x / viewer->ui.painter.scale;
    viewer->ui.pointer_y = viewer->pointer_y / viewer->ui.painter.scale;
}

static void obey_at_pointer(lcdemu_viewer *viewer, lcdemu_target target)
{
    double along = (viewer->ui.pointer_x - target.box.x) / target.box.width;
    target.order.fraction = fmin(1, fmax(0, along));
    obey(viewer, target.order);
}

static void follow_pointer(lcdemu_viewer *viewer, const lcdemu_event *event)
{
    viewer->pointer_x = event->x;
    viewer->pointer_y = event->y;
    place_pointer(viewer);
    viewer->stale = true;
    const lcdemu_target *target = lcdemu_ui_pointed_target(&viewer->ui);
    bool left_window = event->x == -1 && event->y == -1;
    if (event->kind == LCDEMU_EVENT_RELEASE) {
        viewer->dragged.order.action = LCDEMU_DO_NOTHING;
    } else if (event->kind == LCDEMU_EVENT_PRESS && target != NULL) {
        lcdemu_action action = target->order.action;
        if (action == LCDEMU_DO_DRAG_TIME || action == LCDEMU_DO_DRAG_CONTRAST) {
            viewer->dragged = *target;
        }
        obey_at_pointer(viewer, *target);
    } else if (viewer->dragged.order.action != LCDEMU_DO_NOTHING && !left_window) {
        obey_at_pointer(viewer, viewer->dragged);
    }
}

static void answer(lcdemu_viewer *viewer, const lcdemu_event *event)
{
    switch (event->kind) {
    case LCDEMU_EVENT_NONE:
        break;
    case LCDEMU_EVENT_EXPOSE:
        viewer->stale = true;
        break;
    case LCDEMU_EVENT_CLOSE:
        viewer->closed = true;
        break;
    case LCDEMU_EVENT_KEY:
        obey(viewer, lcdemu_order_of_key(event->text, viewer->show->sight.mode));
        break;
    case LCDEMU_EVENT_MOVE:
    case LCDEMU_EVENT_PRESS:
    case LCDEMU_EVENT_RELEASE:
        follow_pointer(viewer, event);
        break;
    case LCDEMU_EVENT_WHEEL:
        obey(viewer, (lcdemu_order){.action = LCDEMU_DO_STEP_TRANSFER, .value = event->notches});
        break;
    case LCDEMU_EVENT_DROP:
        viewer->dropped = event->text;
        break;
    }
}

static void draw(lcdemu_viewer *viewer)
{
    lcdemu_extent extent = lcdemu_desktop_extent(viewer->desktop);
    lcdemu_painter *painter = &viewer->ui.painter;
    if (extent.width <= 0 || extent.height <= 0 ||
        !lcdemu_bitmap_resize(&painter->bitmap, extent.width, extent.height)) {
        return;
    }
    painter->scale = lcdemu_panels_scale(&viewer->view, viewer->show, extent);
    place_pointer(viewer);
    lcdemu_panels_draw(&viewer->ui, &viewer->view, viewer->show);

    const lcdemu_sight *sight = &viewer->show->sight;
    char title[512];
    if (sight->module != NULL) {
        snprintf(title, sizeof title, "%s - %s - %s - %s - lcdemu", sight->name,
                 lcdemu_sight_profile(sight)->name, lcdemu_sight_moment(sight, sight->time_ns).text,
                 sight->state);
    } else {
        snprintf(title, sizeof title, "%s - %s - lcdemu", sight->name, sight->state);
    }
    lcdemu_desktop_show(viewer->desktop, &painter->bitmap, title);
}

/* Returns when the next frame will be needed. */
static uint64_t run_frame(lcdemu_viewer *viewer, uint64_t wall_ns)
{
    uint64_t wake_ns = LCDEMU_NEVER;
    viewer->stale |= viewer->show->tick(viewer->show, wall_ns, &wake_ns);
    viewer->stale |=
        lcdemu_stage_tick(&viewer->view.stage, &viewer->show->sight, wall_ns, &wake_ns);
    if (viewer->stale) {
        draw(viewer);
        viewer->stale = false;
        /* On a slow machine, leave the source at least as much time as the drawing took. */
        uint64_t taken_ns = lcdemu_wall_ns() - wall_ns;
        viewer->next_frame_ns =
            wall_ns + (2 * taken_ns > LCDEMU_FRAME_NS ? 2 * taken_ns : LCDEMU_FRAME_NS);
    } else {
        viewer->next_frame_ns = wall_ns + LCDEMU_FRAME_NS;
    }
    return wake_ns;
}

bool lcdemu_viewer_turn(lcdemu_viewer *viewer, uint64_t deadline_ns)
{
    viewer->dropped = NULL;
    if (viewer->closed) {
        return false;
    }
    uint64_t wall_ns = lcdemu_wall_ns();
    uint64_t wake_ns = wall_ns >= viewer->next_frame_ns ? run_frame(viewer, wall_ns) : 0;
    if (wake_ns < viewer->next_frame_ns) {
        wake_ns = viewer->next_frame_ns;
    }
    uint64_t until_ns = wake_ns < deadline_ns ? wake_ns : deadline_ns;
    lcdemu_event event;
    while (viewer->dropped == NULL &&
           lcdemu_desktop_next_event(viewer->desktop, until_ns, &event)) {
        answer(viewer, &event);
        until_ns = 0;
    }
    return !viewer->closed;
}
