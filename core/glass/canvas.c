#include "core/glass/canvas.h"

enum {
    ALPHA_SHIFT = 24,
    RED_SHIFT = 16,
    GREEN_SHIFT = 8,
    BLUE_SHIFT = 0
};

static float channel(uint32_t argb, unsigned shift)
{
    return (float)(uint8_t)(argb >> shift) * (1.0F / UINT8_MAX);
}

static uint32_t packed(float value, unsigned shift)
{
    float halves = lcdemu_saturate(value) * (2 * UINT8_MAX);
    return ((uint32_t)halves + 1) / 2 << shift;
}

lcdemu_colour lcdemu_unpack(uint32_t argb)
{
    return (lcdemu_colour){channel(argb, RED_SHIFT), channel(argb, GREEN_SHIFT),
                           channel(argb, BLUE_SHIFT), channel(argb, ALPHA_SHIFT)};
}

uint32_t lcdemu_pack(lcdemu_colour colour)
{
    return packed(colour.alpha, ALPHA_SHIFT) | packed(colour.red, RED_SHIFT) |
           packed(colour.green, GREEN_SHIFT) | packed(colour.blue, BLUE_SHIFT);
}

lcdemu_colour lcdemu_rgb(uint32_t rgb)
{
    return lcdemu_with_alpha(lcdemu_unpack(rgb), 1);
}

void lcdemu_blend(uint32_t *pixel, lcdemu_colour colour)
{
    if (colour.alpha >= 1) {
        *pixel = lcdemu_pack(colour);
    } else if (colour.alpha > 0) {
        lcdemu_colour under = lcdemu_unpack(*pixel);
        float alpha = colour.alpha + under.alpha * (1 - colour.alpha);
        *pixel =
            lcdemu_pack(lcdemu_with_alpha(lcdemu_mix(under, colour, colour.alpha / alpha), alpha));
    }
}

lcdemu_range lcdemu_range_of(double from, double to, unsigned size)
{
    double first = fmin(fmax(floor(from), 0), size);
    return (lcdemu_range){(unsigned)first, (unsigned)fmin(fmax(ceil(to), first), size)};
}
