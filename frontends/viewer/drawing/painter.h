/* A picture in memory and the shapes that the interface is made of. Coordinates are in points,
 * which `scale` turns into pixels; straight edges snap to whole pixels, so they stay sharp. */
#ifndef LCDEMU_FRONTENDS_VIEWER_DRAWING_PAINTER_H
#define LCDEMU_FRONTENDS_VIEWER_DRAWING_PAINTER_H

#include "core/glass/glass.h"

/* 0xAARRGGBB. */
typedef uint32_t lcdemu_argb;

typedef struct lcdemu_bitmap {
    uint32_t *pixels;
    int width;
    int height;
} lcdemu_bitmap;

typedef struct lcdemu_painter {
    lcdemu_bitmap bitmap;
    double scale;
    struct lcdemu_type_case *type; /* the letters that have been drawn at this scale */
} lcdemu_painter;

/* The content is undefined after a change of size. False if there is no memory. */
bool lcdemu_bitmap_resize(lcdemu_bitmap *bitmap, int width, int height);

int lcdemu_painter_pixels(const lcdemu_painter *painter, double points);

/* The largest length up to `points` that is a whole number of pixels, and at least one. */
double lcdemu_painter_whole(const lcdemu_painter *painter, double points);

lcdemu_argb lcdemu_faded(lcdemu_argb colour, double opacity);

void lcdemu_fill(lcdemu_painter *painter, lcdemu_box box, lcdemu_argb colour);
void lcdemu_fill_rounded(lcdemu_painter *painter, lcdemu_box box, double radius,
                         lcdemu_argb colour);
void lcdemu_outline(lcdemu_painter *painter, lcdemu_box box, double radius, lcdemu_argb colour);

typedef enum lcdemu_side {
    LCDEMU_LEFT,
    LCDEMU_RIGHT,
    LCDEMU_TOP,
    LCDEMU_BOTTOM
} lcdemu_side;

/* The triangle in `box` that points to the middle of one side. */
void lcdemu_fill_triangle(lcdemu_painter *painter, lcdemu_box box, lcdemu_side tip,
                          lcdemu_argb colour);

/* A character of the display, in the middle of `box`. Bit 4 of a row is its left dot. */
void lcdemu_paint_glyph(lcdemu_painter *painter, lcdemu_box box, double dot, const uint8_t *rows,
                        unsigned row_count, lcdemu_argb colour);

/* These two take pixels. `coverage` has a byte for each. */
void lcdemu_paint_mask(lcdemu_painter *painter, int x, int y, const uint8_t *coverage, int width,
                       int height, lcdemu_argb colour);
void lcdemu_paint_bitmap(lcdemu_painter *painter, int x, int y, const lcdemu_bitmap *bitmap);

/* Takes a strip off one side of `box`, and returns the strip. */
lcdemu_box lcdemu_cut(lcdemu_box *box, lcdemu_side side, double size);
lcdemu_box lcdemu_inset(lcdemu_box box, double x, double y);
lcdemu_box lcdemu_centred(lcdemu_box box, double width, double height);
bool lcdemu_box_holds(lcdemu_box box, double x, double y);

#endif
