/* The bar along the top: what is shown, the module's knobs, and the way to inspector and help. */
#include "frontends/viewer/panels/panels.h"

#include <stdio.h>

enum {
    SLIDER_WIDTH = 96,
    KNOB_SIZE = 12,
    ROOM_FOR_LABELS = 760
};

static void draw_contrast(lcdemu_ui *ui, lcdemu_box *row, double contrast)
{
    lcdemu_painter *painter = &ui->painter;
    lcdemu_cut(row, LCDEMU_RIGHT, KNOB_SIZE);
    lcdemu_box slider = lcdemu_centred(lcdemu_cut(row, LCDEMU_RIGHT, SLIDER_WIDTH), SLIDER_WIDTH,
                                       LCDEMU_BUTTON_HEIGHT);
    lcdemu_cut(row, LCDEMU_RIGHT, KNOB_SIZE);
    bool pointed = lcdemu_ui_target(ui, slider, LCDEMU_DO_DRAG_CONTRAST, 0);
    lcdemu_box track = lcdemu_centred(slider, SLIDER_WIDTH, 4);
    lcdemu_fill_rounded(painter, track, 2, LCDEMU_HOVERED);
    lcdemu_fill(painter, lcdemu_centred(track, 1, KNOB_SIZE), LCDEMU_FAINT_INK);
    lcdemu_box knob = {track.x + contrast * track.width, track.y, 0, track.height};
    lcdemu_fill_rounded(painter, lcdemu_centred(knob, KNOB_SIZE, KNOB_SIZE), KNOB_SIZE,
                        pointed ? LCDEMU_INK : LCDEMU_SOFT_INK);
    if (pointed) {
        snprintf(ui->tip.heading, sizeof ui->tip.heading, "Contrast %.2f", contrast);
        snprintf(ui->tip.detail, sizeof ui->tip.detail, "0.50 is the datasheet's voltage");
    }
    if (row->width > ROOM_FOR_LABELS) {
        lcdemu_text_run(painter, row, LCDEMU_PEN(BODY, LCDEMU_DIM_INK, RIGHT), "Contrast",
                        LCDEMU_PADDING);
    }
}

void lcdemu_header_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_view *view,
                        const lcdemu_sight *sight)
{
    lcdemu_painter *painter = &ui->painter;
    lcdemu_ui_row_button(ui, &box, LCDEMU_RIGHT,
                         (lcdemu_button){"?", LCDEMU_DO_HELP, 0, view->helping, "The keys"});
    lcdemu_ui_row_button(ui, &box, LCDEMU_RIGHT,
                         (lcdemu_button){"Inspector", LCDEMU_DO_INSPECT, 0, view->inspecting,
                                         "RAM, registers, transfers and pins"});
    if (sight->module != NULL && lcdemu_sight_profile(sight)->optics.has_backlight) {
        lcdemu_ui_row_button(ui, &box, LCDEMU_RIGHT,
                             (lcdemu_button){"Backlight", LCDEMU_DO_BACKLIGHT, 0,
                                             lcdemu_stage_lit(&view->stage, sight),
                                             "Backlight on or off"});
    }
    draw_contrast(ui, &box, view->stage.contrast);

    lcdemu_cut(&box, LCDEMU_LEFT, 4);
    lcdemu_text_run(painter, &box, LCDEMU_PEN(HEADING, LCDEMU_INK, LEFT), sight->name,
                    LCDEMU_PADDING);
    if (sight->module == NULL) {
        return;
    }
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    char facts[2][160];
    snprintf(facts[0], sizeof facts[0], "%s · %s · %s · %.1f V", profile->name,
             profile->controller->title, lcdemu_frequency(profile->fosc_hz).text,
             profile->vdd_mv / 1000.0);
    snprintf(facts[1], sizeof facts[1], "%s", profile->name);
    if (sight->mode == LCDEMU_MODE_PROGRAM) {
        lcdemu_text_run(painter, &box, LCDEMU_PEN(BODY, LCDEMU_ACCENT, LEFT), sight->state,
                        LCDEMU_PADDING);
    }
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        if (lcdemu_text_width(painter, LCDEMU_FACE_BODY, facts[i]) <= box.width) {
            lcdemu_text(painter, box, LCDEMU_PEN(BODY, LCDEMU_DIM_INK, LEFT), facts[i]);
            break;
        }
    }
}
