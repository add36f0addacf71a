#include "core/profile/geometry.h"

#include "core/profile/connector.h"
#include "core/profile/shapes.h"
#include "core/profile/spans.h"

enum {
    UM_PER_MM = 1000,
    LARGEST_PANEL_UM = 1000 * UM_PER_MM,
    DOT_FILL_TWELFTHS = 11
};

/* Each area lies in the next. */
enum {
    ACTIVE,
    VIEWING,
    BEZEL,
    BOARD,
    AREA_COUNT
};

static const struct {
    const char *name;
    lcdemu_key_id size;
    lcdemu_key_id corner;
    lcdemu_size margin; /* around the area before it, both sides together, as on a 16x2 */
} layers[AREA_COUNT] = {
    {"active area", KEY_COUNT, KEY_ACTIVE_AT, {0, 0}},
    {"viewing area", KEY_VIEWING, KEY_VIEWING_AT, {8000, 4500}},
    {"bezel", KEY_BEZEL, KEY_BEZEL_AT, {7000, 8500}},
    {"board", KEY_BOARD, KEY_COUNT, {9000, 11500}},
};

static bool check_holds(lcdemu_node at, lcdemu_size outer, const char *what, lcdemu_size inner,
                        lcdemu_error *error)
{
    return fits(inner, outer) ||
           lcdemu_node_fail(at, error,
                            "%s x %s mm is too small for the %s, which is %s x %s mm; enlarge it, "
                            "or leave the key out to have it worked out",
                            lcdemu_numeral_of(outer.width_um, UM_PER_MM).text,
                            lcdemu_numeral_of(outer.height_um, UM_PER_MM).text, what,
                            lcdemu_numeral_of(inner.width_um, UM_PER_MM).text,
                            lcdemu_numeral_of(inner.height_um, UM_PER_MM).text);
}

static lcdemu_size scaled(lcdemu_size size, int32_t numerator, int32_t denominator)
{
    return (lcdemu_size){size.width_um * numerator / denominator,
                         size.height_um * numerator / denominator};
}

/* From the first item's start to the last one's end. */
static lcdemu_size extent(lcdemu_size item, lcdemu_size pitch, int across, int down)
{
    return (lcdemu_size){item.width_um + (across - 1) * pitch.width_um,
                         item.height_um + (down - 1) * pitch.height_um};
}

/* The active area follows from these, so it cannot disagree with them. */
static bool lay_out_dots(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    lcdemu_geometry *geometry = &profile->geometry;
    bool graphic = lcdemu_is_graphic(profile);
    lcdemu_size pitch = graphic ? (lcdemu_size){440, 490} : (lcdemu_size){600, 700};
    if (draft_has(draft, KEY_DOT)) {
        pitch = scaled(size_or(draft, KEY_DOT, pitch), 12, DOT_FILL_TWELFTHS);
    }
    pitch = geometry->dot_pitch = size_or(draft, KEY_DOT_PITCH, pitch);
    lcdemu_size dot = geometry->dot = size_or(draft, KEY_DOT, scaled(pitch, DOT_FILL_TWELFTHS, 12));
    if (!check_holds(draft_node(draft, KEY_DOT_PITCH), pitch, "dot", dot, error)) {
        return false;
    }
    lcdemu_size item = dot;
    if (!graphic) {
        item = extent(dot, pitch, LCDEMU_GLYPH_WIDTH, profile->cell_height);
        lcdemu_size spaced = {item.width_um + pitch.width_um, item.height_um + pitch.width_um};
        pitch = geometry->character_pitch = size_or(draft, KEY_CHARACTER_PITCH, spaced);
        if (profile->rows == 1 && pitch.height_um < item.height_um) {
            pitch.height_um = geometry->character_pitch.height_um = spaced.height_um; /* unused */
        }
        if (!check_holds(draft_node(draft, KEY_CHARACTER_PITCH), pitch, "character", item, error)) {
            return false;
        }
    }
    geometry->active.size = extent(item, pitch, profile->columns, profile->rows);
    return fits(geometry->active.size, (lcdemu_size){LARGEST_PANEL_UM, LARGEST_PANEL_UM}) ||
           lcdemu_node_fail(draft_node(draft, SECTION_GEOMETRY), error,
                            "the dots span more than the limit of %d mm",
                            LARGEST_PANEL_UM / UM_PER_MM);
}

/* The usual margins, shrunk alike where the next given area leaves less room than they need. */
static int32_t margin_within(int32_t margin_um, int32_t needed_um, int32_t room_um)
{
    return least(margin_um, (int32_t)((int64_t)margin_um * room_um / needed_um));
}

static bool size_areas(lcdemu_area areas[AREA_COUNT], const lcdemu_draft *draft,
                       lcdemu_error *error)
{
    for (size_t layer = VIEWING; layer < AREA_COUNT; layer++) {
        lcdemu_size inner = areas[layer - 1].size;
        lcdemu_size margin = layers[layer].margin;
        lcdemu_size needed = margin;
        size_t given = layer;
        for (; given < BOARD && !draft_has(draft, layers[given].size); given++) {
            needed.width_um += layers[given + 1].margin.width_um;
            needed.height_um += layers[given + 1].margin.height_um;
        }
        lcdemu_key_id key = layers[given].size;
        lcdemu_size outer = size_or(draft, key, (lcdemu_size){INT32_MAX, INT32_MAX});
        if (!check_holds(draft_node(draft, key), outer, layers[layer - 1].name, inner, error)) {
            return false;
        }
        inner.width_um +=
            margin_within(margin.width_um, needed.width_um, outer.width_um - inner.width_um);
        inner.height_um +=
            margin_within(margin.height_um, needed.height_um, outer.height_um - inner.height_um);
        areas[layer].size = size_or(draft, layers[layer].size, inner);
    }
    return true;
}

static lcdemu_point centred_in(lcdemu_area outer, lcdemu_size size)
{
    return (lcdemu_point){outer.corner.x_um + (outer.size.width_um - size.width_um) / 2,
                          outer.corner.y_um + (outer.size.height_um - size.height_um) / 2};
}

static bool lay_out_areas(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    lcdemu_geometry *geometry = &profile->geometry;
    lcdemu_area areas[AREA_COUNT] = {[ACTIVE] = geometry->active};
    if (!size_areas(areas, draft, error)) {
        return false;
    }
    int32_t connector_um = lcdemu_connector_board_width_um(profile);
    if (!draft_has(draft, KEY_BOARD) && areas[BOARD].size.width_um < connector_um) {
        areas[BOARD].size.width_um = connector_um;
    }
    for (size_t outer = BOARD; outer > ACTIVE; outer--) {
        lcdemu_area *area = &areas[outer - 1];
        lcdemu_key_id key = layers[outer - 1].corner;
        area->corner = point_or(draft, key, centred_in(areas[outer], area->size));
        if (!contains(areas[outer], *area)) {
            return lcdemu_node_fail(draft_node(draft, key), error, "there the %s leaves the %s",
                                    layers[outer - 1].name, layers[outer].name);
        }
    }
    geometry->board = areas[BOARD].size;
    geometry->bezel = areas[BEZEL];
    geometry->viewing = areas[VIEWING];
    geometry->active = areas[ACTIVE];
    return true;
}

static void derive_holes(lcdemu_geometry *geometry)
{
    int32_t inset_um = geometry->hole_diameter_um;
    for (int corner = 0; corner < 4; corner++) {
        lcdemu_point centre = {corner % 2 ? geometry->board.width_um - inset_um : inset_um,
                               corner / 2 ? geometry->board.height_um - inset_um : inset_um};
        if (obstacle_at(geometry, centre, geometry->hole_diameter_um) == NULL) {
            geometry->holes[geometry->hole_count++] = centre;
        }
    }
}

static bool lay_out_holes(lcdemu_geometry *geometry, const lcdemu_draft *draft, lcdemu_error *error)
{
    geometry->hole_diameter_um = draft_value(draft, KEY_HOLE_DIAMETER);
    if (!draft_has(draft, KEY_HOLES)) {
        derive_holes(geometry);
        return true;
    }
    lcdemu_node list = draft_node(draft, KEY_HOLES);
    lcdemu_key key = lcdemu_keys[KEY_HOLES];
    key.kind = KIND_PAIR;
    int count = lcdemu_node_length(list, LCDEMU_MAX_HOLES, error);
    for (int i = 0; i < count; i++) {
        lcdemu_setting hole;
        if (!lcdemu_setting_read(&hole, &key, lcdemu_node_item(list, i), error)) {
            return false;
        }
        lcdemu_point centre = {hole.value[0], hole.value[1]};
        const char *obstacle = obstacle_at(geometry, centre, geometry->hole_diameter_um);
        if (obstacle != NULL) {
            return lcdemu_node_fail(hole.at, error, "hole %d is %s", i + 1, obstacle);
        }
        geometry->holes[geometry->hole_count++] = centre;
    }
    return count >= 0;
}

static bool lay_out(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    profile->geometry = (lcdemu_geometry){0};
    return lay_out_dots(profile, draft, error) && lcdemu_connector_label(profile, draft, error) &&
           lay_out_areas(profile, draft, error) &&
           lay_out_holes(&profile->geometry, draft, error) &&
           lcdemu_connector_place(profile, draft, error);
}

/* An inherited length gives way to the profile's own where the two do not fit together: first
 * those of the board, which follow from the panel's size, then those of the dots too. */
bool lcdemu_geometry_build(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    lcdemu_draft rest = *draft;
    return lay_out(profile, &rest, error) ||
           (lcdemu_draft_disown(&rest, ASPECT_SIZE) && lay_out(profile, &rest, error)) ||
           (lcdemu_draft_disown(&rest, ASPECT_DOTS) && lay_out(profile, &rest, error));
}
