#include "frontends/viewer/drawing/painter.h"

#include "core/profile/font.h"

#include <math.h>
#include <stdlib.h>

enum {
    THIN_LINE = 1, /* in points */
    OPAQUE = 255,
    ALPHA_SHIFT = 24,
    RED_AND_BLUE = 0xFF00FF,
    GREEN = 0x00FF00
};

/* In pixels; `right` and `bottom` are past the end. */
typedef struct edges {
    int left;
    int top;
    int right;
    int bottom;
} edges;

bool lcdemu_bitmap_resize(lcdemu_bitmap *bitmap, int width, int height)
{
    if (width == bitmap->width && height == bitmap->height) {
        return true;
    }
    uint32_t *pixels = malloc((size_t)width * (size_t)height * sizeof *pixels);
    if (pixels == NULL) {
        return false;
    }
    free(bitmap->pixels);
    *bitmap = (lcdemu_bitmap){pixels, width, height};
    return true;
}

int lcdemu_painter_pixels(const lcdemu_painter *painter, double points)
{
    return (int)floor(points * painter->scale + 0.5);
}

double lcdemu_painter_whole(const lcdemu_painter *painter, double points)
{
    return fmax(1, floor(points * painter->scale + 0.01)) / painter->scale;
}

lcdemu_argb lcdemu_faded(lcdemu_argb colour, double opacity)
{
    uint32_t alpha = (uint32_t)(opacity * (colour >> ALPHA_SHIFT));
    return alpha << ALPHA_SHIFT | (colour & (RED_AND_BLUE | GREEN));
}

static inline uint32_t blend(uint32_t under, lcdemu_argb over, uint32_t coverage)
{
    uint32_t share = ((over >> ALPHA_SHIFT) * coverage + OPAQUE / 2) / OPAQUE;
    share += share >> 7; /* of 256 */
    uint32_t red_and_blue = (over & RED_AND_BLUE) * share + (under & RED_AND_BLUE) * (256 - share);
    uint32_t green = (over & GREEN) * share + (under & GREEN) * (256 - share);
    return (uint32_t)OPAQUE << ALPHA_SHIFT | (red_and_blue >> 8 & RED_AND_BLUE) |
           (green >> 8 & GREEN);
}

static uint32_t *row_of(const lcdemu_bitmap *bitmap, int y)
{
    return bitmap->pixels + (size_t)y * (size_t)bitmap->width;
}

/* A thin line is as thick wherever it lies, and never less than a pixel. */
static int far_edge(const lcdemu_painter *painter, double start, double size)
{
    if (size <= 0 || size > THIN_LINE) {
        return lcdemu_painter_pixels(painter, start + size);
    }
    return lcdemu_painter_pixels(painter, start) +
           lcdemu_painter_pixels(painter, lcdemu_painter_whole(painter, size));
}

static edges snapped(const lcdemu_painter *painter, lcdemu_box box)
{
    return (edges){lcdemu_painter_pixels(painter, box.x), lcdemu_painter_pixels(painter, box.y),
                   far_edge(painter, box.x, box.width), far_edge(painter, box.y, box.height)};
}

static edges clipped(const lcdemu_painter *painter, edges at)
{
    return (edges){at.left < 0 ? 0 : at.left, at.top < 0 ? 0 : at.top,
                   at.right > painter->bitmap.width ? painter->bitmap.width : at.right,
                   at.bottom > painter->bitmap.height ? painter->bitmap.height : at.bottom};
}

static void fill_edges(lcdemu_painter *painter, edges at, lcdemu_argb colour)
{
    at = clipped(painter, at);
    for (int y = at.top; y < at.bottom; y++) {
        uint32_t *row = row_of(&painter->bitmap, y);
        if (colour >> ALPHA_SHIFT == OPAQUE) {
            for (int x = at.left; x < at.right; x++) {
                row[x] = colour;
            }
        } else {
            for (int x = at.left; x < at.right; x++) {
                row[x] = blend(row[x], colour, OPAQUE);
            }
        }
    }
}

/* How much of a pixel is covered, if its centre is `depth` pixels inside an edge. */
static double coverage_at(double depth)
{
    return fmin(1, fmax(0, depth + 0.5));
}

static void plot(lcdemu_painter *painter, int x, int y, lcdemu_argb colour, double coverage)
{
    if (x >= 0 && y >= 0 && x < painter->bitmap.width && y < painter->bitmap.height) {
        uint32_t *pixel = &row_of(&painter->bitmap, y)[x];
        *pixel = blend(*pixel, colour, (uint32_t)(coverage * OPAQUE));
    }
}

void lcdemu_fill(lcdemu_painter *painter, lcdemu_box box, lcdemu_argb colour)
{
    fill_edges(painter, snapped(painter, box), colour);
}

/* Draws the outer `thickness` pixels of the four corners. Returns their radius in pixels. */
static int draw_corners(lcdemu_painter *painter, edges at, double radius, int thickness,
                        lcdemu_argb colour)
{
    double most = fmin(at.right - at.left, at.bottom - at.top) / 2;
    int size = (int)fmax(0, fmin(lcdemu_painter_pixels(painter, radius), most));
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
            double depth = size - hypot(size - x - 0.5, size - y - 0.5);
            double coverage = coverage_at(depth) - coverage_at(depth - thickness);
            plot(painter, at.left + x, at.top + y, colour, coverage);
            plot(painter, at.right - 1 - x, at.top + y, colour, coverage);
            plot(painter, at.left + x, at.bottom - 1 - y, colour, coverage);
            plot(painter, at.right - 1 - x, at.bottom - 1 - y, colour, coverage);
        }
    }
    return size;
}

void lcdemu_fill_rounded(lcdemu_painter *painter, lcdemu_box box, double radius, lcdemu_argb colour)
{
    edges at = snapped(painter, box);
    int size = draw_corners(painter, at, radius, painter->bitmap.width, colour);
    fill_edges(painter, (edges){at.left + size, at.top, at.right - size, at.top + size}, colour);
    fill_edges(painter, (edges){at.left, at.top + size, at.right, at.bottom - size}, colour);
    fill_edges(painter, (edges){at.left + size, at.bottom - size, at.right - size, at.bottom},
               colour);
}

void lcdemu_outline(lcdemu_painter *painter, lcdemu_box box, double radius, lcdemu_argb colour)
{
    edges at = snapped(painter, box);
    int line = (int)fmax(1, floor(painter->scale));
    int size = draw_corners(painter, at, radius, line, colour);
    const edges sides[] = {{at.left + size, at.top, at.right - size, at.top + line},
                           {at.left + size, at.bottom - line, at.right - size, at.bottom},
                           {at.left, at.top + size, at.left + line, at.bottom - size},
                           {at.right - line, at.top + size, at.right, at.bottom - size}};
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        fill_edges(painter, sides[i], colour);
    }
}

void lcdemu_fill_triangle(lcdemu_painter *painter, lcdemu_box box, lcdemu_side tip,
                          lcdemu_argb colour)
{
    edges at = snapped(painter, box);
    bool sideways = tip == LCDEMU_LEFT || tip == LCDEMU_RIGHT;
    double length = sideways ? at.right - at.left : at.bottom - at.top;
    double half_base = (sideways ? at.bottom - at.top : at.right - at.left) / 2.0;
    for (int y = at.top; y < at.bottom; y++) {
        for (int x = at.left; x < at.right; x++) {
            double along = (sideways ? x - at.left : y - at.top) + 0.5;
            double across = fabs((sideways ? y - at.top : x - at.left) + 0.5 - half_base);
            double from_tip = tip == LCDEMU_LEFT || tip == LCDEMU_TOP ? along : length - along;
            double depth = (from_tip * half_base - across * length) / hypot(length, half_base);
            plot(painter, x, y, colour, coverage_at(depth));
        }
    }
}

void lcdemu_paint_glyph(lcdemu_painter *painter, lcdemu_box box, double dot, const uint8_t *rows,
                        unsigned row_count, lcdemu_argb colour)
{
    edges at = snapped(painter, lcdemu_centred(box, LCDEMU_GLYPH_WIDTH * dot, row_count * dot));
    int size = lcdemu_painter_pixels(painter, dot);
    for (int y = 0; y < (int)row_count; y++) {
        for (int x = 0; x < LCDEMU_GLYPH_WIDTH; x++) {
            if ((rows[y] >> (LCDEMU_GLYPH_WIDTH - 1 - x) & 1) != 0) {
                int left = at.left + x * size;
                int top = at.top + y * size;
                fill_edges(painter, (edges){left, top, left + size, top + size}, colour);
            }
        }
    }
}

void lcdemu_paint_mask(lcdemu_painter *painter, int x, int y, const uint8_t *coverage, int width,
                       int height, lcdemu_argb colour)
{
    edges at = clipped(painter, (edges){x, y, x + width, y + height});
    for (int line = at.top; line < at.bottom; line++) {
        uint32_t *row = row_of(&painter->bitmap, line);
        const uint8_t *mask = coverage + (size_t)(line - y) * (size_t)width;
        for (int i = at.left; i < at.right; i++) {
            if (mask[i - x] != 0) {
                row[i] = blend(row[i], colour, mask[i - x]);
            }
        }
    }
}

void lcdemu_paint_bitmap(lcdemu_painter *painter, int x, int y, const lcdemu_bitmap *bitmap)
{
    edges at = clipped(painter, (edges){x, y, x + bitmap->width, y + bitmap->height});
    for (int line = at.top; line < at.bottom; line++) {
        uint32_t *row = row_of(&painter->bitmap, line);
        const uint32_t *from = row_of(bitmap, line - y);
        for (int i = at.left; i < at.right; i++) {
            uint32_t pixel = from[i - x];
            if (pixel >> ALPHA_SHIFT == OPAQUE) {
                row[i] = pixel;
            } else if (pixel >> ALPHA_SHIFT != 0) {
                row[i] = blend(row[i], pixel, OPAQUE);
            }
        }
    }
}

lcdemu_box lcdemu_cut(lcdemu_box *box, lcdemu_side side, double size)
{
    lcdemu_box strip = *box;
    if (side == LCDEMU_LEFT || side == LCDEMU_RIGHT) {
        strip.width = fmin(size, box->width);
        box->width -= strip.width;
        box->x += side == LCDEMU_LEFT ? strip.width : 0;
        strip.x += side == LCDEMU_RIGHT ? box->width : 0;
    } else {
        strip.height = fmin(size, box->height);
        box->height -= strip.height;
        box->y += side == LCDEMU_TOP ? strip.height : 0;
        strip.y += side == LCDEMU_BOTTOM ? box->height : 0;
    }
    return strip;
}

lcdemu_box lcdemu_inset(lcdemu_box box, double x, double y)
{
    return (lcdemu_box){box.x + x, box.y + y, box.width - 2 * x, box.height - 2 * y};
}

lcdemu_box lcdemu_centred(lcdemu_box box, double width, double height)
{
    return lcdemu_inset(box, (box.width - width) / 2, (box.height - height) / 2);
}

bool lcdemu_box_holds(lcdemu_box box, double x, double y)
{
    return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
}
