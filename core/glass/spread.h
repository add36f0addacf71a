/* How the dots of one direction spread over pixels. A dot is a rectangle, so the share of a pixel
 * that it covers is the product of its shares across and down. */
#ifndef LCDEMU_CORE_GLASS_SPREAD_H
#define LCDEMU_CORE_GLASS_SPREAD_H

#include "core/glass/layout.h"

typedef struct lcdemu_spread {
    unsigned count;       /* of dots */
    unsigned reach;       /* the most pixels that one dot touches */
    lcdemu_range *pixels; /* for each dot */
    float *shares;        /* `reach` for each dot, from its first pixel on */
} lcdemu_spread;

/* Over a row or column of `size` pixels, with the dots moved by `offset` and their edges blurred
 * over `blur`, both in pixels. False if there is no memory; it must be released either way. */
bool lcdemu_spread_plan(lcdemu_spread *spread, const lcdemu_axis *axis, double offset, double blur,
                        unsigned size);
void lcdemu_spread_release(lcdemu_spread *spread);

/* Turns one row of dots into one of `width` pixels. */
void lcdemu_spread_across(const lcdemu_spread *spread, const float *shades, float *line,
                          unsigned width);

/* Gives the pixel row `y`, from such a line for each row of dots. */
void lcdemu_spread_down(const lcdemu_spread *spread, unsigned y, const float *lines, float *row,
                        unsigned width);

#endif
