/* The end of the backlight: a wedge of milky plastic that holds the LED and leaks its light. */
#include "core/glass/parts.h"

static const uint32_t plastic_rgb = 0xDEDFD6;
static const uint32_t solder_rgb = 0xB9BDC2;
static const float taper = 0.75F; /* how much narrower each edge gets, by length */

typedef struct wedge {
    const lcdemu_layout *layout;
    lcdemu_colour light;
    bool lit;
} wedge;

static float wedge_distance(const lcdemu_shape *guide, lcdemu_spot at)
{
    float out = fabsf(at.x - guide->centre.x);
    float slanted = fabsf(at.y - guide->centre.y) - guide->half_height + out * taper;
    return lcdemu_most(lcdemu_distance(guide, at), slanted / sqrtf(1 + taper * taper));
}

/* The shadow that the wedge throws on the board, or its glow there. */
static lcdemu_colour shade_surround(const void *context, lcdemu_spot at, float pixel_mm)
{
    const wedge *end = context;
    lcdemu_shape shadow = lcdemu_shadow_of(end->layout->guide, 0.4F);
    float dark = lcdemu_fade(wedge_distance(&shadow, at), 0.8F + pixel_mm);
    float glow = lcdemu_fade(wedge_distance(&end->layout->guide, at), 3);
    return end->lit ? lcdemu_with_alpha(end->light, 0.35F * glow * glow * glow)
                    : (lcdemu_colour){0, 0, 0, 0.4F * dark};
}

static lcdemu_colour shade_wedge(const void *context, lcdemu_spot at, float pixel_mm)
{
    const wedge *end = context;
    const lcdemu_shape *guide = &end->layout->guide;
    float distance = wedge_distance(guide, at);
    float rim = lcdemu_fade(-distance, 0.45F);
    float seam = lcdemu_fade(fabsf(distance + 0.7F), 0.14F);
    lcdemu_colour colour = lcdemu_rgb(plastic_rgb);
    if (end->lit) {
        lcdemu_spot led = {guide->centre.x + end->layout->guide_side * guide->half_width * 0.7F,
                           guide->centre.y};
        float from_led = hypotf(at.x - led.x, (at.y - led.y) * 0.6F) / guide->half_height;
        colour = lcdemu_mix(lcdemu_lit(lcdemu_mix(colour, end->light, 0.7F), 1.1F, 0),
                            (lcdemu_colour){1, 1, 1, 1}, 0.85F * lcdemu_fade(from_led, 0.75F));
    }
    float down = (at.y - guide->centre.y) / guide->half_height;
    float shaded = lcdemu_fade(lcdemu_distance(&end->layout->bezel, at), 1.3F);
    float light =
        1 - rim * (0.14F + 0.12F * down) - 0.07F * seam - shaded * (end->lit ? 0.1F : 0.35F);
    return lcdemu_with_alpha(lcdemu_lit(colour, light, 0), lcdemu_cover(distance, pixel_mm));
}

/* The LED's two legs, soldered to the board beyond the wedge. */
static void paint_legs(const lcdemu_sheet *sheet, const lcdemu_layout *layout)
{
    const lcdemu_shape *guide = &layout->guide;
    lcdemu_spot outwards = {layout->guide_side, 0};
    lcdemu_spot tip = lcdemu_step(guide->centre, outwards, guide->half_width);
    if (lcdemu_layout_room(layout, tip, outwards) < 2.6F) {
        return;
    }
    for (int side = -1; side <= 1; side += 2) {
        lcdemu_spot joint = {tip.x + outwards.x * 1.1F, tip.y + (float)side * 2.2F};
        lcdemu_shape pad = {joint, 1.1F, 0.95F, 0.5F};
        lcdemu_paint_plating(sheet, layout, pad);
        lcdemu_paint_metal(sheet, (lcdemu_shape){joint, 1.0F, 0.85F, 0.8F}, 0.9F,
                           lcdemu_rgb(solder_rgb));
        lcdemu_paint_silkscreen(sheet, (lcdemu_spot){joint.x, joint.y + (float)side * 2}, 1.15F,
                                false, side < 0 ? "A" : "K");
    }
}

void lcdemu_paint_light_guide(const lcdemu_sheet *sheet, const lcdemu_layout *layout, bool lit)
{
    if (layout->has_guide) {
        wedge end = {layout, lcdemu_rgb(layout->profile->optics.backlight_rgb), lit};
        paint_legs(sheet, layout);
        lcdemu_paint(sheet, lcdemu_grown(layout->guide, 3), &layout->bezel, shade_surround, &end);
        lcdemu_paint(sheet, layout->guide, &layout->bezel, shade_wedge, &end);
    }
}
