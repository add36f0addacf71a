/* What the frontends may do with the glass beyond its public header. */
#ifndef LCDEMU_CORE_GLASS_GLASS_H
#define LCDEMU_CORE_GLASS_GLASS_H

#include "core/glass/canvas.h"
#include "lcdemu/glass.h"

#define LCDEMU_DEFAULT_CONTRAST 0.5

typedef enum lcdemu_backlight {
    LCDEMU_BACKLIGHT_WIRED, /* as the module's pins say */
    LCDEMU_BACKLIGHT_FORCED_ON,
    LCDEMU_BACKLIGHT_FORCED_OFF
} lcdemu_backlight;

void lcdemu_glass_set_backlight(lcdemu_glass *glass, lcdemu_backlight backlight);

/* Jumps to where the crystal would come to rest on the module's present dots. */
void lcdemu_glass_settle(lcdemu_glass *glass);

/* Whether the crystal has yet to come to rest. */
bool lcdemu_glass_moving(const lcdemu_glass *glass);

/* Lets the crystal go on following the present dots, while the module's time stands. */
void lcdemu_glass_run_on(lcdemu_glass *glass, uint64_t duration_ns);

/* Whether the picture is of a lit backlight. */
bool lcdemu_glass_lit(const lcdemu_glass *glass);

/* Draws as lcdemu_glass_draw does, but with every shade that a dot can take: for choosing a
 * palette. */
bool lcdemu_glass_draw_shades(lcdemu_glass *glass, const lcdemu_canvas *canvas);

typedef struct lcdemu_box {
    double x;
    double y;
    double width;
    double height;
} lcdemu_box;

/* Where a dot lies in a picture of that size, in pixels. */
lcdemu_box lcdemu_glass_dot_box(const lcdemu_glass *glass, unsigned width, unsigned height,
                                unsigned x, unsigned y);

/* The dot under a pixel of such a picture, gaps included. False if there is none. */
bool lcdemu_glass_dot_at(const lcdemu_glass *glass, unsigned width, unsigned height, double pixel_x,
                         double pixel_y, unsigned *x, unsigned *y);

#endif
