#include "frontends/viewer/sources/bench_controls.h"

#include <stdio.h>

enum {
    PIN_WIDTH = 39,
    PIN_HEIGHT = 44,
    PIN_GAP = 4,
    NAME_WIDTH = 140
};

/* From left to right. */
static const lcdemu_pins pin_order[] = {LCDEMU_RES, LCDEMU_CS1, LCDEMU_CS2, LCDEMU_RS,  LCDEMU_RW,
                                        LCDEMU_E,   LCDEMU_E2,  LCDEMU_DB7, LCDEMU_DB6, LCDEMU_DB5,
                                        LCDEMU_DB4, LCDEMU_DB3, LCDEMU_DB2, LCDEMU_DB1, LCDEMU_DB0};

lcdemu_pins lcdemu_bench_pins(const lcdemu_profile *profile)
{
    lcdemu_pins pins = LCDEMU_RS | LCDEMU_RW | LCDEMU_E | LCDEMU_DB0_7;
    if (lcdemu_is_graphic(profile)) {
        pins |= LCDEMU_RES;
    }
    if (profile->chip_selects) {
        return pins | LCDEMU_CS1 | LCDEMU_CS2;
    }
    return profile->chip_count > 1 ? pins | LCDEMU_E2 : pins;
}

static void draw_pin(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight, lcdemu_pins pin)
{
    lcdemu_painter *painter = &ui->painter;
    lcdemu_sample probe = lcdemu_module_probe(sight->module);
    bool driven = (probe.driven & pin) != 0;
    bool high = driven && (probe.levels & pin) != 0;
    lcdemu_ui_button(ui, box, (lcdemu_button){.action = LCDEMU_DO_TOGGLE_PIN, .value = pin});
    if (high) {
        lcdemu_fill_rounded(painter, box, LCDEMU_BUTTON_RADIUS, LCDEMU_SIGNAL);
    }
    box = lcdemu_inset(box, 0, 4);
    lcdemu_text(painter, lcdemu_cut(&box, LCDEMU_TOP, 16),
                LCDEMU_PEN(SMALL, high ? LCDEMU_BACKDROP : LCDEMU_SOFT_INK, CENTRE),
                lcdemu_pin_label(sight, pin));
    const char *level = driven ? "0" : "z";
    lcdemu_text(painter, box, LCDEMU_PEN(HEADING, high ? LCDEMU_BACKDROP : LCDEMU_DIM_INK, CENTRE),
                high ? "1" : level);
}

static void draw_pins(lcdemu_ui *ui, lcdemu_box *row, const lcdemu_sight *sight)
{
    lcdemu_pins present = lcdemu_bench_pins(lcdemu_sight_profile(sight));
    for (size_t i = 0; i < sizeof pin_order / sizeof *pin_order; i++) {
        lcdemu_pins pin = pin_order[i];
        if ((present & pin) != 0) {
            lcdemu_cut(row, LCDEMU_LEFT, pin == LCDEMU_DB7 || pin == LCDEMU_DB3 ? LCDEMU_GAP : 0);
            draw_pin(ui, lcdemu_cut(row, LCDEMU_LEFT, PIN_WIDTH), sight, pin);
            lcdemu_cut(row, LCDEMU_LEFT, PIN_GAP);
        }
    }
}

static void draw_module_choice(lcdemu_ui *ui, lcdemu_box *row, const lcdemu_profile *profile)
{
    lcdemu_ui_arrow_button(ui, row, LCDEMU_RIGHT, LCDEMU_RIGHT,
                           (lcdemu_button){NULL, LCDEMU_DO_SWITCH_MODULE, 1, false, "Next module"});
    lcdemu_box name = lcdemu_cut(row, LCDEMU_RIGHT, NAME_WIDTH);
    lcdemu_text(&ui->painter, name, LCDEMU_PEN(BODY, LCDEMU_INK, CENTRE), profile->name);
    if (lcdemu_ui_points_at(ui, name)) {
        snprintf(ui->tip.heading, sizeof ui->tip.heading, "%s", profile->description);
    }
    lcdemu_cut(row, LCDEMU_RIGHT, 6);
    lcdemu_ui_arrow_button(
        ui, row, LCDEMU_RIGHT, LCDEMU_LEFT,
        (lcdemu_button){NULL, LCDEMU_DO_SWITCH_MODULE, -1, false, "Previous module"});
}

void lcdemu_bench_controls_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight,
                                const lcdemu_bench_family *family)
{
    lcdemu_painter *painter = &ui->painter;
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    lcdemu_cut(&box, LCDEMU_TOP, 4);
    lcdemu_box row = lcdemu_cut(&box, LCDEMU_TOP, PIN_HEIGHT);
    draw_pins(ui, &row, sight);
    draw_module_choice(ui, &row, profile);

    lcdemu_cut(&box, LCDEMU_TOP, 8);
    row = lcdemu_cut(&box, LCDEMU_TOP, LCDEMU_BUTTON_HEIGHT);
    for (size_t i = 0; i < family->instruction_count; i++) {
        lcdemu_ui_row_button(ui, &row, LCDEMU_LEFT,
                             (lcdemu_button){.label = family->instructions[i].label,
                                             .action = LCDEMU_DO_INSTRUCTION,
                                             .value = (int64_t)i});
    }

    lcdemu_cut(&box, LCDEMU_TOP, 7);
    const lcdemu_entries *entries = sight->entries;
    if (entries->count > 0) {
        lcdemu_text_run(painter, &box, LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, LEFT), "Last:", 7);
        lcdemu_text_run(
            painter, &box, LCDEMU_PEN(SMALL, LCDEMU_INK, LEFT),
            lcdemu_transfer_meaning(&entries->at[entries->count - 1].transfer, profile).text,
            LCDEMU_PADDING);
    }
    lcdemu_text(painter, box, LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, RIGHT),
                "Type to write text. Click a pin to turn it over: E latches as it falls.");
}
