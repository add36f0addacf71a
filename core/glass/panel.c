/* The viewing area: its colours, and the light that comes through it and falls on it. */
#include "core/glass/parts.h"

static const lcdemu_colour polariser = {0.02F, 0.06F, 0.08F, 1}; /* never quite black */

static lcdemu_colour greyed(lcdemu_colour colour, float share)
{
    float grey = 0.3F * colour.red + 0.59F * colour.green + 0.11F * colour.blue;
    return lcdemu_mix(colour, (lcdemu_colour){grey, grey, grey, 1}, share);
}

lcdemu_tones lcdemu_panel_tones(const lcdemu_optics *optics, bool lit)
{
    lcdemu_tones tones = {.lit = lit,
                          .ground = lcdemu_rgb(optics->glass_rgb),
                          .ink = polariser,
                          .echo_strength = lit ? 0.11F : 0.24F,
                          .echo_blur_mm = 0.3F,
                          .echo_offset_mm = {0.13F, 0.22F}};
    float daylight = optics->transmissive ? 0.36F : 0.78F;
    if (!lit && optics->has_backlight) {
        tones.ground =
            lcdemu_lit(greyed(tones.ground, optics->negative ? 0.15F : 0.36F), daylight, 0.01F);
    }
    if (optics->negative) {
        tones.bloom = lit ? 1 : 0;
        tones.ink = lit ? lcdemu_rgb(optics->backlight_rgb)
                        : lcdemu_lit(tones.ground, 1, daylight * daylight * 1.3F);
    }
    if (optics->negative || optics->transmissive) {
        tones.echo_strength = lit ? 0.17F : 0;
        tones.echo_blur_mm = 0.7F;
        tones.echo_offset_mm = (lcdemu_spot){0, 0};
    }
    return tones;
}

typedef struct pane {
    lcdemu_shape window;
    lcdemu_shape daylight; /* the part that the bezel does not shade */
    float led_side;
    bool lit;
    lcdemu_colour tone;
} pane;

static lcdemu_colour shade_pane(const void *context, lcdemu_spot at, float pixel_mm)
{
    const pane *glass = context;
    const lcdemu_shape *window = &glass->window;
    float across = (at.x - window->centre.x) / window->half_width;
    float down = (at.y - window->centre.y) / window->half_height;
    float inside = -lcdemu_distance(window, at);

    float light = 1 - 0.04F * down;
    float gloss = 0;
    if (glass->lit) {
        float led = lcdemu_fade(1 - across * glass->led_side, 0.5F) * (1 - 0.6F * down * down);
        float middle = (1 - across * across) * (1 - down * down);
        light = 0.93F + 0.08F * middle + 0.03F * across * glass->led_side + 0.07F * led;
        gloss = 0.035F * led + 0.02F * middle;
    }
    float shaded = lcdemu_fade(0.3F - lcdemu_distance(&glass->daylight, at), 1.5F);
    light *= 1 - shaded * (glass->lit ? 0.3F : 0.42F);
    light *= 1 - 0.09F * lcdemu_fade((1 - fabsf(across)) * window->half_width, 4);
    light *= 1 - 0.09F * lcdemu_fade((1 - fabsf(down)) * window->half_height, 3.5F);
    light *= 1 - 0.4F * lcdemu_fade(inside, 0.25F + pixel_mm);

    /* The front polariser mirrors a little of the room. */
    float slant = across + 0.6F * (at.y - window->centre.y) / window->half_width;
    gloss += (1 - shaded) *
             (0.022F * lcdemu_fade(slant + 0.42F, 0.12F) + 0.02F * lcdemu_fade(slant + 1, 1.2F));
    return lcdemu_lit(glass->tone, light, gloss);
}

void lcdemu_paint_panel(const lcdemu_sheet *sheet, const lcdemu_layout *layout, bool lit,
                        lcdemu_colour tone)
{
    pane glass = {layout->window, lcdemu_shadow_of(layout->window, 0.55F), layout->guide_side, lit,
                  tone};
    lcdemu_paint(sheet, layout->window, NULL, shade_pane, &glass);
}
