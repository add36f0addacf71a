#include "core/profile/connector.h"

#include "core/profile/shapes.h"
#include "core/profile/spans.h"

#include <stdlib.h>
#include <string.h>

/* As on the common 80 x 36 mm board. */
enum {
    PIN_PITCH_UM = 2540,
    FIRST_PIN_X_UM = 8000,
    FIRST_PIN_Y_UM = 2500,
    LEAST_PIN_PITCH_UM = 300
};

static void add_pins(lcdemu_profile *profile, const char *labels)
{
    while (*labels != '\0') {
        size_t length = strcspn(labels, " ");
        memcpy(profile->connector[profile->connector_count++].label, labels, length);
        labels += length + (labels[length] == ' ');
    }
}

static void derive_labels(lcdemu_profile *profile)
{
    bool two_chips = profile->chip_count == 2;
    bool graphic = lcdemu_is_graphic(profile);
    add_pins(profile, graphic ? "VSS VDD VO A0" : "VSS VDD VO RS R/W");
    add_pins(profile, !profile->chip_selects ? "" : two_chips ? "CS1 CS2" : "CS1");
    add_pins(profile, profile->external_clock ? "CL" : "");
    add_pins(profile, two_chips && !profile->chip_selects ? "E1 E2" : "E");
    add_pins(profile, graphic ? "R/W" : "");
    add_pins(profile, "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7");
    add_pins(profile, graphic ? "RES LED+ LED-" : "LED+ LED-");
}

bool lcdemu_connector_label(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    memset(profile->connector, 0, sizeof profile->connector);
    profile->connector_count = 0;
    if (!draft_has(draft, KEY_PINS)) {
        derive_labels(profile);
        return true;
    }
    lcdemu_node list = draft_node(draft, KEY_PINS);
    int count = lcdemu_node_length(list, LCDEMU_MAX_CONNECTOR_PINS, error);
    for (int i = 0; i < count; i++) {
        lcdemu_connector_pin *pin = &profile->connector[profile->connector_count++];
        if (!lcdemu_node_copy(lcdemu_node_item(list, i), pin->label, sizeof pin->label, error)) {
            return false;
        }
    }
    return count >= 0;
}

int32_t lcdemu_connector_board_width_um(const lcdemu_profile *profile)
{
    return 2 * FIRST_PIN_X_UM + (profile->connector_count - 1) * PIN_PITCH_UM;
}

static bool too_close(lcdemu_point first, lcdemu_point second)
{
    return abs(first.x_um - second.x_um) < LEAST_PIN_PITCH_UM &&
           abs(first.y_um - second.y_um) < LEAST_PIN_PITCH_UM;
}

static bool check_pins(const lcdemu_profile *profile, lcdemu_node at, lcdemu_error *error)
{
    const lcdemu_connector_pin *pins = profile->connector;
    for (int i = 0; i < profile->connector_count; i++) {
        const char *obstacle = obstacle_at(&profile->geometry, pins[i].centre, 0);
        for (int other = 0; other < i; other++) {
            obstacle = too_close(pins[i].centre, pins[other].centre) ? "on another pin" : obstacle;
        }
        if (obstacle != NULL) {
            return lcdemu_node_fail(at, error, "pin %d (%s) is %s", i + 1, pins[i].label, obstacle);
        }
    }
    return true;
}

/* Unless told, the pins run along the top edge, closer together if the board is narrow. */
bool lcdemu_connector_place(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    const lcdemu_geometry *geometry = &profile->geometry;
    int count = profile->connector_count;
    int32_t x_um = least(FIRST_PIN_X_UM, geometry->board.width_um / 6);
    int32_t y_um = least(FIRST_PIN_Y_UM, geometry->bezel.corner.y_um / 2);
    int32_t pitch_um = PIN_PITCH_UM;
    if (!draft_has(draft, KEY_PINS_AT) && count > 1) {
        pitch_um = least(pitch_um, (geometry->board.width_um - 2 * x_um) / (count - 1));
    }
    lcdemu_point first = point_or(draft, KEY_PINS_AT, (lcdemu_point){x_um, y_um});
    lcdemu_point step = point_or(draft, KEY_PIN_STEP, (lcdemu_point){pitch_um, 0});
    lcdemu_point across = point_or(draft, KEY_SECOND_ROW, (lcdemu_point){0, 0});
    int rows = across.x_um != 0 || across.y_um != 0 ? 2 : 1;
    for (int i = 0; i < count; i++) {
        profile->connector[i].centre =
            (lcdemu_point){first.x_um + i / rows * step.x_um + i % rows * across.x_um,
                           first.y_um + i / rows * step.y_um + i % rows * across.y_um};
    }
    for (lcdemu_key_id key = KEY_PINS_AT; key <= KEY_SECOND_ROW; key++) {
        if (draft_has(draft, key)) {
            return check_pins(profile, draft_node(draft, key), error);
        }
    }
    if (!check_pins(profile, draft_node(draft, KEY_PINS), NULL)) {
        profile->connector_count = 0; /* the bezel leaves no room for it on this side */
    }
    return true;
}
