/* Where a module's parts lie, in millimetres from the board's top left corner. */
#ifndef LCDEMU_CORE_GLASS_LAYOUT_H
#define LCDEMU_CORE_GLASS_LAYOUT_H

#include "core/glass/paint.h"
#include "core/profile/profile.h"

typedef struct lcdemu_layout {
    const lcdemu_profile *profile;
    lcdemu_shape board;
    lcdemu_shape bezel;
    lcdemu_shape window;
    lcdemu_shape guide; /* the backlight's light guide, as far as it juts out of the bezel */
    float guide_side;   /* 1: on the right; -1: on the left */
    bool has_guide;
    lcdemu_shape holes[LCDEMU_MAX_HOLES];
    lcdemu_shape rings[LCDEMU_MAX_HOLES]; /* the plating around each hole */
    lcdemu_shape pads[LCDEMU_MAX_CONNECTOR_PINS];
} lcdemu_layout;

/* The layout keeps the pointer to the profile. */
void lcdemu_layout_plan(lcdemu_layout *layout, const lcdemu_profile *profile);

/* From a spot to the nearest pad, and to the nearest part of any kind or the board's edge. */
float lcdemu_layout_pad_distance(const lcdemu_layout *layout, lcdemu_spot at);
float lcdemu_layout_clearance(const lcdemu_layout *layout, lcdemu_spot at);

/* How far the board is bare in a direction. */
float lcdemu_layout_room(const lcdemu_layout *layout, lcdemu_spot from, lcdemu_spot direction);

/* The board as large as fits in a picture, centred. */
lcdemu_placement lcdemu_place_board(const lcdemu_geometry *geometry, unsigned width,
                                    unsigned height);

/* The dots along one direction, in a picture's pixels. */
typedef struct lcdemu_axis {
    unsigned count;
    unsigned per_cell;
    double origin;
    double size;
    double pitch;
    double cell_pitch;
} lcdemu_axis;

typedef struct lcdemu_grid {
    lcdemu_axis across;
    lcdemu_axis down;
} lcdemu_grid;

lcdemu_grid lcdemu_place_dots(const lcdemu_profile *profile, lcdemu_placement placement);

/* Where a dot begins. */
double lcdemu_axis_start(const lcdemu_axis *axis, unsigned dot);

/* The dot nearest to a position. False beyond the first and the last, and their half of a gap. */
bool lcdemu_axis_find(const lcdemu_axis *axis, double position, unsigned *dot);

#endif
