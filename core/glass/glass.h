/* What the frontends may do with the glass beyond its public header. */
#ifndef LCDEMU_CORE_GLASS_GLASS_H
#define LCDEMU_CORE_GLASS_GLASS_H

#include "lcdemu/glass.h"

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
