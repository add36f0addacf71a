/* Controls. Drawing one also records where it is, and clicks are looked up in that record. */
#ifndef LCDEMU_FRONTENDS_VIEWER_WIDGETS_H
#define LCDEMU_FRONTENDS_VIEWER_WIDGETS_H

#include "core/module/screen.h"
#include "frontends/viewer/commands.h"
#include "frontends/viewer/drawing/theme.h"

enum {
    LCDEMU_MAX_TARGETS = 256
};

typedef struct lcdemu_target {
    lcdemu_box box;
    lcdemu_order order;
} lcdemu_target;

typedef struct lcdemu_tip {
    char heading[160];
    char detail[160];
} lcdemu_tip;

typedef struct lcdemu_ui {
    lcdemu_painter painter;
    lcdemu_mode mode;
    double pointer_x; /* in points */
    double pointer_y;
    lcdemu_target targets[LCDEMU_MAX_TARGETS];
    size_t target_count;
    lcdemu_tip tip;   /* about what is under the pointer */
    bool has_pointed; /* the pointer is on the glass, at `pointed` */
    lcdemu_source pointed;
} lcdemu_ui;

bool lcdemu_ui_points_at(const lcdemu_ui *ui, lcdemu_box box);

/* Makes a click in `box` give the order. Returns whether the pointer is there. */
bool lcdemu_ui_target(lcdemu_ui *ui, lcdemu_box box, lcdemu_action action, int64_t value);

/* The target under the pointer that was drawn last, or NULL. */
const lcdemu_target *lcdemu_ui_pointed_target(const lcdemu_ui *ui);

typedef struct lcdemu_button {
    const char *label; /* NULL for a button on which the caller draws a sign */
    lcdemu_action action;
    int64_t value;
    bool lit;
    const char *tip; /* shown with the button's key; or NULL */
} lcdemu_button;

void lcdemu_ui_button(lcdemu_ui *ui, lcdemu_box box, lcdemu_button button);

/* Cuts a button as wide as its label, and a gap, off one side of `row`. */
void lcdemu_ui_row_button(lcdemu_ui *ui, lcdemu_box *row, lcdemu_side side, lcdemu_button button);

/* The same for a square button with an arrow that points to `tip`. Returns the arrow's box. */
lcdemu_box lcdemu_ui_arrow_button(lcdemu_ui *ui, lcdemu_box *row, lcdemu_side side, lcdemu_side tip,
                                  lcdemu_button button);

/* Cuts a picture of a key off the left of `row`. */
void lcdemu_ui_key(lcdemu_ui *ui, lcdemu_box *row, const char *name);

/* Draws a panel's ground. Returns the room inside it. */
lcdemu_box lcdemu_ui_card(lcdemu_ui *ui, lcdemu_box box);

/* Draws the tip beside the pointer, within `bounds`. */
void lcdemu_ui_draw_tip(lcdemu_ui *ui, lcdemu_box bounds);

lcdemu_argb lcdemu_severity_colour(lcdemu_severity severity);

#endif
