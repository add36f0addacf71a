/* A buffer of pixels, and the colours that are laid on it. */
#ifndef LCDEMU_CORE_GLASS_CANVAS_H
#define LCDEMU_CORE_GLASS_CANVAS_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* A pixel is 0xAARRGGBB, not premultiplied. `stride` is in pixels. */
typedef struct lcdemu_canvas {
    uint32_t *pixels;
    unsigned width;
    unsigned height;
    size_t stride;
} lcdemu_canvas;

/* Each from 0 to 1, in sRGB. A colour may overshoot until it is packed. */
typedef struct lcdemu_colour {
    float red;
    float green;
    float blue;
    float alpha;
} lcdemu_colour;

typedef struct lcdemu_spot {
    float x;
    float y;
} lcdemu_spot;

/* The pixels from `first` up to, and without, `end`. */
typedef struct lcdemu_range {
    unsigned first;
    unsigned end;
} lcdemu_range;

static inline float lcdemu_least(float a, float b)
{
    return a < b ? a : b;
}

static inline float lcdemu_most(float a, float b)
{
    return a > b ? a : b;
}

static inline float lcdemu_saturate(float value)
{
    return lcdemu_least(lcdemu_most(value, 0), 1);
}

static inline float lcdemu_distance_to_line(lcdemu_spot at, lcdemu_spot from, lcdemu_spot to)
{
    lcdemu_spot run = {to.x - from.x, to.y - from.y};
    lcdemu_spot off = {at.x - from.x, at.y - from.y};
    float length_squared = lcdemu_most(run.x * run.x + run.y * run.y, 1e-9F);
    float along = lcdemu_saturate((off.x * run.x + off.y * run.y) / length_squared);
    off = (lcdemu_spot){off.x - run.x * along, off.y - run.y * along};
    return sqrtf(off.x * off.x + off.y * off.y);
}

static inline lcdemu_colour lcdemu_with_alpha(lcdemu_colour colour, float alpha)
{
    colour.alpha = alpha;
    return colour;
}

static inline lcdemu_colour lcdemu_mix(lcdemu_colour from, lcdemu_colour to, float share)
{
    return (lcdemu_colour){
        from.red + (to.red - from.red) * share, from.green + (to.green - from.green) * share,
        from.blue + (to.blue - from.blue) * share, from.alpha + (to.alpha - from.alpha) * share};
}

/* A surface under `light`, with the white `gloss` that it mirrors. */
static inline lcdemu_colour lcdemu_lit(lcdemu_colour colour, float light, float gloss)
{
    return (lcdemu_colour){colour.red * light + gloss, colour.green * light + gloss,
                           colour.blue * light + gloss, colour.alpha};
}

lcdemu_colour lcdemu_unpack(uint32_t argb);
uint32_t lcdemu_pack(lcdemu_colour colour);

/* The opaque colour 0xRRGGBB. */
lcdemu_colour lcdemu_rgb(uint32_t rgb);

/* Lays `colour` over a pixel. */
void lcdemu_blend(uint32_t *pixel, lcdemu_colour colour);

/* The pixels that the stretch from `from` to `to` touches, of a row or column of `size`. */
lcdemu_range lcdemu_range_of(double from, double to, unsigned size);

#endif
