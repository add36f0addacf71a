/* The bezel: a frame of stamped sheet metal, stiffened by creases and held down by tabs. */
#include "core/glass/parts.h"

enum {
    CREASES = 4
};

static const lcdemu_colour black = {0, 0, 0, 1};
static const uint32_t tin_rgb = 0x77807A;
static const float fold_mm = 0.75F;
static const float lip_mm = 0.4F;

typedef struct frame {
    lcdemu_shape outline;
    lcdemu_shape window;
    lcdemu_shape creases[CREASES];
    lcdemu_colour colour;
    bool bare; /* a light bezel is brushed metal, and a dark one is painted */
} frame;

/* Along the middle of the band above the window (-1) or below it (1). */
static lcdemu_shape crease_in_band(const lcdemu_layout *layout, float side)
{
    float inner = layout->window.centre.y + side * layout->window.half_height;
    float outer = layout->bezel.centre.y + side * layout->bezel.half_height;
    float radius = lcdemu_least((fabsf(outer - inner) - fold_mm - lip_mm) * 0.2F, 0.7F);
    return (lcdemu_shape){{layout->window.centre.x, (inner + outer - side * lip_mm) / 2},
                          layout->window.half_width - 1,
                          radius,
                          radius};
}

/* Only a wide band to the left (-1) or right (1) of the window has one. */
static lcdemu_shape crease_at_end(const lcdemu_layout *layout, float side)
{
    float inner = layout->window.centre.x + side * layout->window.half_width;
    float outer = layout->bezel.centre.x + side * layout->bezel.half_width;
    float radius = fabsf(outer - inner) > 6 ? 0.7F : 0;
    return (lcdemu_shape){{(inner + outer) / 2, layout->window.centre.y},
                          radius,
                          layout->window.half_height - 1,
                          radius};
}

/* How far the metal leans towards the light at a spot, from -1 to 1. */
static float tilt_at(const frame *bezel, lcdemu_spot at, float outside, float from_window)
{
    float tilt = 0;
    if (outside > -fold_mm) {
        tilt += lcdemu_fade(fabsf(outside + fold_mm * 0.4F), fold_mm * 0.6F) *
                lcdemu_facing(&bezel->outline, at);
    }
    if (from_window < lip_mm) {
        tilt -= lcdemu_fade(from_window, lip_mm) * lcdemu_facing(&bezel->window, at);
    }
    for (const lcdemu_shape *crease = bezel->creases; crease < bezel->creases + CREASES; crease++) {
        float distance = lcdemu_distance(crease, at);
        if (crease->radius > 0.1F && distance < crease->radius) {
            float slope =
                lcdemu_fade(fabsf(distance + crease->radius * 0.3F), crease->radius * 0.7F);
            tilt -= 0.85F * slope * lcdemu_facing(crease, at);
        }
    }
    return tilt;
}

static lcdemu_colour shade_frame(const void *context, lcdemu_spot at, float pixel_mm)
{
    const frame *bezel = context;
    const lcdemu_shape *outline = &bezel->outline;
    float outside = lcdemu_distance(outline, at);
    float from_window = lcdemu_distance(&bezel->window, at);
    float tilt = tilt_at(bezel, at, outside, from_window);
    float glint = lcdemu_most(tilt, 0);

    float slant =
        (at.x - outline->centre.x + 0.7F * (at.y - outline->centre.y)) / outline->half_width;
    float sheen =
        lcdemu_fade(fabsf(slant + 0.5F), 0.9F) + 0.4F * lcdemu_fade(fabsf(slant - 0.7F), 0.4F);
    float brushed = bezel->bare ? lcdemu_mottle(at.x * 0.12F, at.y * 7) : 0;
    float speckle = lcdemu_speckle(at.x * 9, at.y * 9);

    float light = 0.88F + 0.16F * sheen + 0.028F * brushed + 0.55F * (tilt - glint) -
                  0.45F * lcdemu_fade(-outside, fold_mm * 0.35F);
    float gloss =
        (0.055F * sheen + 0.006F * speckle) * (1 + tilt) + glint * glint * (0.2F + 0.12F * sheen);
    return lcdemu_with_alpha(lcdemu_lit(bezel->colour, light, gloss),
                             lcdemu_cover(outside, pixel_mm) *
                                 lcdemu_cover(-from_window, pixel_mm));
}

/* Each tab goes down through a plated slot in the board. */
static void paint_tabs(const lcdemu_sheet *sheet, const lcdemu_layout *layout, lcdemu_colour metal)
{
    static const float places[] = {-0.78F, 0, 0.78F};
    const lcdemu_shape *bezel = &layout->bezel;
    for (int side = -1; side <= 1; side += 2) {
        for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
            lcdemu_spot outwards = {0, (float)side};
            lcdemu_spot root = {bezel->centre.x + places[i] * bezel->half_width,
                                bezel->centre.y + outwards.y * bezel->half_height};
            if (lcdemu_layout_pad_distance(layout, root) > 6 &&
                lcdemu_layout_room(layout, root, outwards) > 1.3F) {
                lcdemu_shape slot = {root, 1.9F, 0.7F, 0.55F};
                lcdemu_paint_metal(sheet, lcdemu_grown(slot, 0.22F), 0.25F, lcdemu_rgb(tin_rgb));
                lcdemu_paint_shape(sheet, slot, black);
                lcdemu_paint_metal(sheet, (lcdemu_shape){root, 1.5F, 0.62F, 0.2F}, 0.35F,
                                   lcdemu_lit(metal, 0.85F, 0.12F));
            }
        }
    }
}

void lcdemu_paint_bezel(const lcdemu_sheet *sheet, const lcdemu_layout *layout)
{
    lcdemu_colour colour = lcdemu_rgb(layout->profile->optics.bezel_rgb);
    frame bezel = {layout->bezel,
                   layout->window,
                   {crease_in_band(layout, -1), crease_in_band(layout, 1),
                    crease_at_end(layout, -1), crease_at_end(layout, 1)},
                   colour,
                   colour.green > 0.5F};
    paint_tabs(sheet, layout, colour);
    lcdemu_paint(sheet, layout->bezel, &layout->window, shade_frame, &bezel);
}

void lcdemu_paint_bezel_shadow(const lcdemu_sheet *sheet, const lcdemu_layout *layout)
{
    lcdemu_paint_haze(sheet, lcdemu_shadow_of(layout->bezel, 0.5F), 2.2F,
                      lcdemu_with_alpha(black, 0.5F));
}
