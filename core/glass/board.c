/* The circuit board: solder mask over poured copper, mounting holes, vias and the module's name. */
#include "core/glass/lettering.h"
#include "core/glass/parts.h"

#include <ctype.h>

enum {
    VIA_COLUMNS = 23,
    VIA_ROWS = 11,
    NAME_PROBES = 16
};

static const uint32_t gold_rgb = 0xD9B860;
static const uint32_t laminate_rgb = 0xB9B987;
static const float bare_mask_light = 0.7F; /* the mask is darker where no copper is under it */
static const float copper_gap_mm = 0.28F;
static const float pin_drill_mm = 0.5F;

static lcdemu_colour mask_colour(const lcdemu_layout *layout, float light)
{
    return lcdemu_lit(lcdemu_rgb(layout->profile->optics.board_rgb), light, 0);
}

static lcdemu_colour shade_mask(const void *context, lcdemu_spot at, float pixel_mm)
{
    const lcdemu_layout *layout = context;
    const lcdemu_shape *board = &layout->board;
    float edge = lcdemu_distance(board, at);
    float copper = lcdemu_cover(edge + 0.55F, pixel_mm);
    float from_light = (at.x / board->half_width + at.y / board->half_height) / 4;
    float light = (bare_mask_light + (1 - bare_mask_light) * copper) * (1.1F - 0.2F * from_light);
    float weave = 0.7F * lcdemu_speckle(at.x * 6, at.y * 6) + lcdemu_mottle(at.x / 6, at.y / 6);
    lcdemu_colour mask =
        lcdemu_lit(mask_colour(layout, light), 1 + 0.022F * weave, 0.05F * (1 - from_light));
    float routed = lcdemu_fade(-edge, 0.2F);
    if (routed > 0) {
        mask = lcdemu_mix(mask, lcdemu_rgb(laminate_rgb),
                          routed * (0.35F + 0.25F * lcdemu_facing(board, at)));
    }
    return mask;
}

void lcdemu_paint_track(const lcdemu_sheet *sheet, const lcdemu_layout *layout,
                        const lcdemu_spot *corners, size_t count)
{
    const float width_mm = 0.36F;
    for (size_t i = 1; i < count; i++) {
        lcdemu_paint_line(sheet, corners[i - 1], corners[i], width_mm + 2 * copper_gap_mm,
                          mask_colour(layout, bare_mask_light + 0.12F));
    }
    for (size_t i = 1; i < count; i++) {
        lcdemu_paint_line(sheet, corners[i - 1], corners[i], width_mm, mask_colour(layout, 1.14F));
    }
}

void lcdemu_paint_plating(const lcdemu_sheet *sheet, const lcdemu_layout *layout, lcdemu_shape pad)
{
    lcdemu_paint_shape(sheet, lcdemu_grown(pad, copper_gap_mm),
                       mask_colour(layout, bare_mask_light));
    lcdemu_paint_metal(sheet, pad, 0.25F, lcdemu_rgb(gold_rgb));
}

static void paint_via(const lcdemu_sheet *sheet, const lcdemu_layout *layout, lcdemu_spot at)
{
    lcdemu_paint_metal(sheet, lcdemu_disc(at, 0.4F), 0.3F, mask_colour(layout, 1.2F));
    lcdemu_paint_shape(sheet, lcdemu_disc(at, 0.17F), mask_colour(layout, 0.35F));
}

/* Where the name is printed: beside the bezel, below it or else above. Of no width if neither. */
static lcdemu_shape name_plate(const lcdemu_layout *layout, const char *name)
{
    const lcdemu_shape *bezel = &layout->bezel;
    for (int side = 1; side >= -1; side -= 2) {
        lcdemu_spot outwards = {0, (float)side};
        lcdemu_spot root = {bezel->centre.x + bezel->half_width * 0.38F,
                            bezel->centre.y + outwards.y * bezel->half_height};
        float room = lcdemu_layout_room(layout, root, outwards);
        float height = lcdemu_least(room * 0.45F, 1.7F);
        lcdemu_shape plate = {lcdemu_step(root, outwards, room / 2),
                              (float)lcdemu_lettering_width(name, height) / 2, height / 2, 0};
        bool fits = height >= 0.7F;
        for (int probe = -NAME_PROBES; probe <= NAME_PROBES; probe++) {
            lcdemu_spot at = {plate.centre.x + plate.half_width * (float)probe / NAME_PROBES,
                              plate.centre.y};
            fits = fits && lcdemu_layout_clearance(layout, at) > plate.half_height &&
                   lcdemu_layout_pad_distance(layout, at) > 4;
        }
        if (fits) {
            return plate;
        }
    }
    return (lcdemu_shape){{0, 0}, 0, 0, 0};
}

/* Scattered over the bare board, away from the print. */
static void paint_vias(const lcdemu_sheet *sheet, const lcdemu_layout *layout,
                       const lcdemu_shape *plate)
{
    for (int row = 0; row < VIA_ROWS; row++) {
        for (int column = 0; column < VIA_COLUMNS; column++) {
            float chance = lcdemu_speckle((float)column, (float)row);
            lcdemu_spot at = {
                2.2F + chance +
                    (2 * layout->board.half_width - 4.4F) * (float)column / (VIA_COLUMNS - 1),
                1.7F + (2 * layout->board.half_height - 3.4F) * (float)row / (VIA_ROWS - 1)};
            if (chance > 0.2F && lcdemu_layout_clearance(layout, at) > 1.3F &&
                lcdemu_layout_pad_distance(layout, at) > 6 && lcdemu_distance(plate, at) > 1.2F) {
                paint_via(sheet, layout, at);
            }
        }
    }
}

void lcdemu_paint_board(const lcdemu_sheet *sheet, const lcdemu_layout *layout)
{
    const lcdemu_profile *profile = layout->profile;
    char name[sizeof profile->name];
    for (size_t i = 0; i < sizeof name; i++) {
        name[i] = (char)toupper((unsigned char)profile->name[i]);
    }
    lcdemu_shape plate = name_plate(layout, name);

    lcdemu_paint(sheet, layout->board, &layout->bezel, shade_mask, layout);
    paint_vias(sheet, layout, &plate);
    for (unsigned i = 0; i < profile->geometry.hole_count; i++) {
        lcdemu_paint_plating(sheet, layout, layout->rings[i]);
    }
    if (plate.half_width > 0) {
        lcdemu_paint_silkscreen(sheet, plate.centre, 2 * plate.half_height, false, name);
    }
}

/* A hole that a profile has put under the bezel does not go through it. */
static void drill(const lcdemu_sheet *sheet, const lcdemu_layout *layout, lcdemu_shape hole)
{
    if (lcdemu_distance(&layout->bezel, hole.centre) > hole.radius / 2) {
        lcdemu_paint_haze(sheet, hole, 0.2F, lcdemu_lit(lcdemu_rgb(gold_rgb), 0.3F, 0));
        lcdemu_cut_out(sheet, hole);
    }
}

void lcdemu_cut_board(const lcdemu_sheet *sheet, const lcdemu_layout *layout)
{
    for (unsigned i = 0; i < layout->profile->geometry.hole_count; i++) {
        drill(sheet, layout, layout->holes[i]);
    }
    for (unsigned i = 0; i < layout->profile->connector_count; i++) {
        drill(sheet, layout, lcdemu_disc(layout->pads[i].centre, pin_drill_mm));
    }
    lcdemu_cut_around(sheet, layout->board);
}
