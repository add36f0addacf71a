/* Painting in millimetres, with smooth edges at any scale. Light falls from the top left. */
#ifndef LCDEMU_CORE_GLASS_PAINT_H
#define LCDEMU_CORE_GLASS_PAINT_H

#include "core/glass/canvas.h"

#include <stdbool.h>

/* Where the board's top left corner is in a picture, in pixels. */
typedef struct lcdemu_placement {
    double left;
    double top;
    double pixels_per_mm;
} lcdemu_placement;

typedef struct lcdemu_sheet {
    lcdemu_canvas canvas;
    lcdemu_placement placement;
} lcdemu_sheet;

/* A box with round corners, which may make it a disc. */
typedef struct lcdemu_shape {
    lcdemu_spot centre;
    float half_width;
    float half_height;
    float radius;
} lcdemu_shape;

static inline lcdemu_spot lcdemu_step(lcdemu_spot from, lcdemu_spot direction, float length)
{
    return (lcdemu_spot){from.x + direction.x * length, from.y + direction.y * length};
}

/* To the shape's outline; negative inside it. */
static inline float lcdemu_distance(const lcdemu_shape *shape, lcdemu_spot at)
{
    float x = fabsf(at.x - shape->centre.x) - shape->half_width + shape->radius;
    float y = fabsf(at.y - shape->centre.y) - shape->half_height + shape->radius;
    return (x > 0 && y > 0 ? sqrtf(x * x + y * y) : lcdemu_most(x, y)) - shape->radius;
}

/* The share of a pixel that lies inside an outline, from its centre's distance. */
static inline float lcdemu_cover(float distance, float pixel_mm)
{
    return lcdemu_saturate(0.5F - distance / pixel_mm);
}

/* Falls smoothly from 1, at 0 and below, to 0 at `reach`. */
static inline float lcdemu_fade(float distance, float reach)
{
    float near = 1 - lcdemu_saturate(distance * (1 / reach));
    return near * near * (3 - 2 * near);
}

lcdemu_shape lcdemu_disc(lcdemu_spot centre, float radius);
lcdemu_shape lcdemu_grown(lcdemu_shape shape, float margin);

/* Where the shadow of something `height` above the surface falls. */
lcdemu_shape lcdemu_shadow_of(lcdemu_shape shape, float height);

/* How the nearest piece of outline faces the light: from 1, towards it, to -1. */
float lcdemu_facing(const lcdemu_shape *shape, lcdemu_spot at);

/* A repeatable unevenness from -1 to 1: in squares of one unit, or running smoothly between them.
 */
float lcdemu_speckle(float x, float y);
float lcdemu_mottle(float x, float y);

/* Gives the colour to lay over the pixel whose centre is `at`. */
typedef lcdemu_colour lcdemu_shader(const void *context, lcdemu_spot at, float pixel_mm);

/* Asks the shader for each pixel in and next to the box of `bounds`, but not for those well inside
 * `hidden`, which may be NULL. */
void lcdemu_paint(const lcdemu_sheet *sheet, lcdemu_shape bounds, const lcdemu_shape *hidden,
                  lcdemu_shader *shader, const void *context);

void lcdemu_paint_shape(const lcdemu_sheet *sheet, lcdemu_shape shape, lcdemu_colour colour);

/* What a solid shape throws around itself: a shadow, or a glow. */
void lcdemu_paint_haze(const lcdemu_sheet *sheet, lcdemu_shape shape, float reach,
                       lcdemu_colour colour);

/* A piece of metal whose edge is rounded over the width of `bevel`. */
void lcdemu_paint_metal(const lcdemu_sheet *sheet, lcdemu_shape shape, float bevel,
                        lcdemu_colour colour);

void lcdemu_paint_line(const lcdemu_sheet *sheet, lcdemu_spot from, lcdemu_spot to, float width,
                       lcdemu_colour colour);

/* White print, centred on a spot. `height` is that of a capital. */
void lcdemu_paint_silkscreen(const lcdemu_sheet *sheet, lcdemu_spot centre, float height,
                             bool upwards, const char *text);

/* Makes the sheet clear inside a shape, or outside it. */
void lcdemu_cut_out(const lcdemu_sheet *sheet, lcdemu_shape shape);
void lcdemu_cut_around(const lcdemu_sheet *sheet, lcdemu_shape shape);

#endif
