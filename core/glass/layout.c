#include "core/glass/layout.h"

enum {
    UM_PER_MM = 1000,
    ROOM_STEPS = 240
};

static const float room_step_mm = 0.05F;
static const float pad_radius_mm = 0.9F;
static const float ring_width_mm = 0.7F;
static const float longest_guide_mm = 5.5F;
static const float shortest_guide_mm = 1.0F;

static float mm(int32_t um)
{
    return (float)um / UM_PER_MM;
}

static lcdemu_spot spot_of(lcdemu_point point)
{
    return (lcdemu_spot){mm(point.x_um), mm(point.y_um)};
}

static lcdemu_shape shape_of(lcdemu_area area, float radius)
{
    lcdemu_spot half = {mm(area.size.width_um) / 2, mm(area.size.height_um) / 2};
    return (lcdemu_shape){lcdemu_step(spot_of(area.corner), half, 1), half.x, half.y, radius};
}

float lcdemu_layout_pad_distance(const lcdemu_layout *layout, lcdemu_spot at)
{
    float distance = INFINITY;
    for (unsigned i = 0; i < layout->profile->connector_count; i++) {
        distance = lcdemu_least(distance, lcdemu_distance(&layout->pads[i], at));
    }
    return distance;
}

float lcdemu_layout_clearance(const lcdemu_layout *layout, lcdemu_spot at)
{
    float distance =
        lcdemu_least(-lcdemu_distance(&layout->board, at), lcdemu_distance(&layout->bezel, at));
    for (unsigned i = 0; i < layout->profile->geometry.hole_count; i++) {
        distance = lcdemu_least(distance, lcdemu_distance(&layout->rings[i], at));
    }
    if (layout->has_guide) {
        distance = lcdemu_least(distance, lcdemu_distance(&layout->guide, at));
    }
    return lcdemu_least(distance, lcdemu_layout_pad_distance(layout, at));
}

float lcdemu_layout_room(const lcdemu_layout *layout, lcdemu_spot from, lcdemu_spot direction)
{
    for (int step = 0; step < ROOM_STEPS; step++) {
        lcdemu_spot next = lcdemu_step(from, direction, (float)(step + 1) * room_step_mm);
        if (lcdemu_layout_clearance(layout, next) < 0) {
            return (float)step * room_step_mm;
        }
    }
    return ROOM_STEPS * room_step_mm;
}

/* The guide juts out at the end of the bezel that is further from the connector. */
static void plan_guide(lcdemu_layout *layout)
{
    const lcdemu_shape *bezel = &layout->bezel;
    lcdemu_spot right = {bezel->centre.x + bezel->half_width, bezel->centre.y};
    lcdemu_spot left = {bezel->centre.x - bezel->half_width, bezel->centre.y};
    bool on_left = lcdemu_layout_pad_distance(layout, right) <
                   lcdemu_least(lcdemu_layout_pad_distance(layout, left), 2 * longest_guide_mm);
    lcdemu_spot root = on_left ? left : right;
    layout->guide_side = on_left ? -1 : 1;
    float room = lcdemu_layout_room(layout, root, (lcdemu_spot){layout->guide_side, 0});
    float length = lcdemu_least(room * 0.82F, longest_guide_mm);
    layout->guide = (lcdemu_shape){root, length, layout->window.half_height + 0.5F, 0.5F};
    layout->has_guide = layout->profile->optics.has_backlight && length >= shortest_guide_mm;
}

void lcdemu_layout_plan(lcdemu_layout *layout, const lcdemu_profile *profile)
{
    const lcdemu_geometry *geometry = &profile->geometry;
    *layout = (lcdemu_layout){.profile = profile,
                              .board = shape_of((lcdemu_area){.size = geometry->board}, 0.6F),
                              .bezel = shape_of(geometry->bezel, 0.7F),
                              .window = shape_of(geometry->viewing, 0.8F)};
    for (unsigned i = 0; i < geometry->hole_count; i++) {
        layout->holes[i] =
            lcdemu_disc(spot_of(geometry->holes[i]), mm(geometry->hole_diameter_um) / 2);
        layout->rings[i] = lcdemu_grown(layout->holes[i], ring_width_mm);
    }
    for (unsigned i = 0; i < profile->connector_count; i++) {
        layout->pads[i] = lcdemu_disc(spot_of(profile->connector[i].centre), pad_radius_mm);
    }
    layout->pads[0].radius = 0.1F; /* pin 1 is square */
    plan_guide(layout);
}

lcdemu_placement lcdemu_place_board(const lcdemu_geometry *geometry, unsigned width,
                                    unsigned height)
{
    double width_mm = (double)geometry->board.width_um / UM_PER_MM;
    double height_mm = (double)geometry->board.height_um / UM_PER_MM;
    double scale = fmin(width / width_mm, height / height_mm);
    return (lcdemu_placement){(width - width_mm * scale) / 2, (height - height_mm * scale) / 2,
                              scale};
}

static lcdemu_axis axis_of(unsigned cells, unsigned per_cell, double origin, double size,
                           double pitch, double cell_pitch)
{
    bool graphic = cell_pitch <= 0;
    return (lcdemu_axis){.count = graphic ? cells : cells * per_cell,
                         .per_cell = graphic ? 1 : per_cell,
                         .origin = origin,
                         .size = size,
                         .pitch = pitch,
                         .cell_pitch = graphic ? pitch : cell_pitch};
}

lcdemu_grid lcdemu_place_dots(const lcdemu_profile *profile, lcdemu_placement placement)
{
    const lcdemu_geometry *um = &profile->geometry;
    double scale = placement.pixels_per_mm / UM_PER_MM;
    return (lcdemu_grid){
        axis_of(profile->columns, LCDEMU_GLYPH_WIDTH,
                placement.left + um->active.corner.x_um * scale, um->dot.width_um * scale,
                um->dot_pitch.width_um * scale, um->character_pitch.width_um * scale),
        axis_of(profile->rows, profile->cell_height, placement.top + um->active.corner.y_um * scale,
                um->dot.height_um * scale, um->dot_pitch.height_um * scale,
                um->character_pitch.height_um * scale)};
}

double lcdemu_axis_start(const lcdemu_axis *axis, unsigned dot)
{
    unsigned cell = dot / axis->per_cell;
    return axis->origin + cell * axis->cell_pitch + dot % axis->per_cell * axis->pitch;
}

bool lcdemu_axis_find(const lcdemu_axis *axis, double position, unsigned *dot)
{
    double half_gap = (axis->pitch - axis->size) / 2;
    double end = lcdemu_axis_start(axis, axis->count - 1) + axis->size;
    if (!(position >= axis->origin - half_gap && position < end + half_gap)) {
        return false;
    }
    unsigned nearest = 0;
    while (nearest + 1 < axis->count && 2 * position > lcdemu_axis_start(axis, nearest) +
                                                           axis->size +
                                                           lcdemu_axis_start(axis, nearest + 1)) {
        nearest++;
    }
    *dot = nearest;
    return true;
}
