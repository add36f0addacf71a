/* The connector: pads, the tracks that leave them, and labels wherever the board has room. */
#include "core/glass/lettering.h"
#include "core/glass/parts.h"

#include <stdio.h>

static const float label_gap_mm = 0.25F;
static const float tallest_label_mm = 1.15F;
static const float smallest_label_mm = 0.4F;
static const float pin_pitch_mm = 2.54F;

typedef struct pin_row {
    const lcdemu_layout *layout;
    unsigned count;
    bool upright;        /* the pins run down the board's side */
    lcdemu_spot along;   /* from the first pin towards the last */
    lcdemu_spot inwards; /* across that, towards the middle of the board */
} pin_row;

static pin_row row_of(const lcdemu_layout *layout)
{
    unsigned count = layout->profile->connector_count;
    lcdemu_spot first = layout->pads[0].centre;
    lcdemu_spot run = lcdemu_step(layout->pads[count - 1].centre, first, -1);
    lcdemu_spot to_middle = lcdemu_step(layout->board.centre, first, -1);
    if (fabsf(run.y) > fabsf(run.x)) {
        return (pin_row){
            layout, count, true, {0, copysignf(1, run.y)}, {copysignf(1, to_middle.x), 0}};
    }
    return (pin_row){
        layout, count, false, {copysignf(1, run.x), 0}, {0, copysignf(1, to_middle.y)}};
}

/* A track runs under the bezel, around the pad in its way if the connector has two rows. */
static void paint_track(const lcdemu_sheet *sheet, const pin_row *row, unsigned pin)
{
    const lcdemu_layout *layout = row->layout;
    lcdemu_spot pad = layout->pads[pin].centre;
    bool blocked =
        lcdemu_layout_pad_distance(layout, lcdemu_step(pad, row->inwards, pin_pitch_mm)) < 0;
    float swerve = blocked ? pin_pitch_mm / 2 : 0;
    lcdemu_spot bend = lcdemu_step(lcdemu_step(pad, row->inwards, swerve), row->along, swerve);
    float length = lcdemu_distance(&layout->bezel, bend) + 1;
    lcdemu_spot corners[] = {pad, bend, lcdemu_step(bend, row->inwards, length)};
    if (lcdemu_distance(&layout->bezel, corners[2]) < 0) {
        lcdemu_paint_track(sheet, layout, corners, sizeof corners / sizeof corners[0]);
    }
}

/* The bare board on one side of a pad. */
typedef struct space {
    lcdemu_spot start;
    lcdemu_spot direction;
    float depth;
} space;

static space space_beside(const lcdemu_layout *layout, unsigned pin, lcdemu_spot axis, float sign)
{
    const lcdemu_shape *pad = &layout->pads[pin];
    lcdemu_spot direction = {axis.x * sign, axis.y * sign};
    lcdemu_spot start = lcdemu_step(pad->centre, direction, pad->half_width + label_gap_mm);
    return (space){start, direction, lcdemu_layout_room(layout, start, direction) - label_gap_mm};
}

static space label_space(const pin_row *row, unsigned pin)
{
    space inner = space_beside(row->layout, pin, row->inwards, 1);
    space outer = space_beside(row->layout, pin, row->inwards, -1);
    return outer.depth > inner.depth ? outer : inner;
}

/* The tallest letters with which every label fits, running away from its pad or past it. */
static float label_height(const pin_row *row, bool away)
{
    const float word_gap = 0.55F; /* in heights of a letter */
    float height = tallest_label_mm;
    for (unsigned pin = 0; pin < row->count; pin++) {
        float length = (float)lcdemu_lettering_width(row->layout->profile->connector[pin].label, 1);
        float depth = label_space(row, pin).depth;
        height = away ? height : lcdemu_least(height, depth);
        height = lcdemu_least(height, away ? depth / lcdemu_most(length, 1)
                                           : pin_pitch_mm / (length + word_gap));
    }
    return height;
}

static void print_in(const lcdemu_sheet *sheet, space where, float height, bool upwards,
                     const char *text)
{
    bool away = upwards == (where.direction.y != 0);
    float extent = away ? (float)lcdemu_lettering_width(text, height) : height;
    if (height >= smallest_label_mm && extent <= where.depth + label_gap_mm) {
        lcdemu_paint_silkscreen(sheet, lcdemu_step(where.start, where.direction, extent / 2),
                                height, upwards, text);
    }
}

void lcdemu_paint_pin_labels(const lcdemu_sheet *sheet, const lcdemu_layout *layout)
{
    if (layout->profile->connector_count == 0) {
        return;
    }
    pin_row row = row_of(layout);
    bool away = label_height(&row, true) > label_height(&row, false);
    float height = label_height(&row, away);
    for (unsigned pin = 0; pin < row.count; pin++) {
        print_in(sheet, label_space(&row, pin), height, away != row.upright,
                 layout->profile->connector[pin].label);
    }
    char last[sizeof "4294967295"];
    snprintf(last, sizeof last, "%u", row.count);
    print_in(sheet, space_beside(layout, 0, row.along, -1), tallest_label_mm, false, "1");
    print_in(sheet, space_beside(layout, row.count - 1, row.along, 1), tallest_label_mm, false,
             last);
}

void lcdemu_paint_connector(const lcdemu_sheet *sheet, const lcdemu_layout *layout)
{
    if (layout->profile->connector_count == 0) {
        return;
    }
    pin_row row = row_of(layout);
    for (unsigned pin = 0; pin < row.count; pin++) {
        paint_track(sheet, &row, pin);
    }
    for (unsigned pin = 0; pin < row.count; pin++) {
        lcdemu_paint_plating(sheet, layout, layout->pads[pin]);
    }
}
