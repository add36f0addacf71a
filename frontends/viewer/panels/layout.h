/* Shares the window out among the panels. */
#ifndef LCDEMU_FRONTENDS_VIEWER_PANELS_LAYOUT_H
#define LCDEMU_FRONTENDS_VIEWER_PANELS_LAYOUT_H

#include "frontends/viewer/desktop.h"
#include "frontends/viewer/panels/stage.h"

/* How the user has arranged the window. It outlasts a change of source. */
typedef struct lcdemu_view {
    lcdemu_stage stage;
    bool inspecting;
    bool helping;
    char message[sizeof(lcdemu_error)];
    lcdemu_severity message_severity;
} lcdemu_view;

/* Pixels to a point: the screen's density, or less where the panels would not fit. */
double lcdemu_panels_scale(const lcdemu_view *view, const lcdemu_show *show, lcdemu_extent extent);

void lcdemu_panels_draw(lcdemu_ui *ui, lcdemu_view *view, lcdemu_show *show);

#endif
