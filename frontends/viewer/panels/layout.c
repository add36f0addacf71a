#include "frontends/viewer/panels/panels.h"

#include <math.h>

/* In points. */
enum {
    HEADER_HEIGHT = 48,
    SIDE_WIDTH = 444,
    WIDEST_SIDE = 600,
    LEAST_STAGE_HEIGHT = 130,
    PLAIN_WIDTH = 800,
    PLAIN_HEIGHT = 520,
    BENCH_WIDTH = 940,
    INSPECTOR_WIDTH = 1180,
    ROOMY_WIDTH = 1440, /* beyond this size, the interface grows with the window */
    ROOMY_HEIGHT = 900
};

static const struct {
    double (*height)(const lcdemu_profile *profile);
    void (*draw)(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight);
} chip_panels[] = {
    [LCDEMU_FAMILY_HD44780] = {lcdemu_hd44780_panel_height, lcdemu_hd44780_panel_draw},
    [LCDEMU_FAMILY_SED1520] = {lcdemu_sed1520_panel_height, lcdemu_sed1520_panel_draw}};

static double chip_panel_height(const lcdemu_sight *sight)
{
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    return chip_panels[profile->controller->family].height(profile);
}

double lcdemu_panels_scale(const lcdemu_view *view, const lcdemu_show *show, lcdemu_extent extent)
{
    const lcdemu_sight *sight = &show->sight;
    double width = sight->mode == LCDEMU_MODE_BENCH ? BENCH_WIDTH : PLAIN_WIDTH;
    double height = PLAIN_HEIGHT;
    if (view->inspecting && sight->module != NULL) {
        width = INSPECTOR_WIDTH;
        height = HEADER_HEIGHT + LEAST_STAGE_HEIGHT + chip_panel_height(sight) +
                 lcdemu_waveform_panel_height(sight) + show->controls_height + 4 * LCDEMU_GAP;
    }
    if (view->helping) {
        height = fmax(height, lcdemu_help_height(sight->mode) + 2 * LCDEMU_GAP);
    }
    double fitting = fmin(extent.width / width, extent.height / height);
    double roomy = fmin((double)extent.width / ROOMY_WIDTH, (double)extent.height / ROOMY_HEIGHT);
    return fmin(fitting, fmax(extent.density, floor(roomy * 8) / 8));
}

/* Cuts a panel, and the gap beside it, off the room that is left. */
static lcdemu_box cut_panel(lcdemu_box *room, lcdemu_side side, double size)
{
    lcdemu_box panel = lcdemu_cut(room, side, size);
    lcdemu_cut(room, side, LCDEMU_GAP);
    return panel;
}

static void draw_inspector(lcdemu_ui *ui, lcdemu_box room, lcdemu_view *view,
                           const lcdemu_sight *sight)
{
    lcdemu_box waveform = cut_panel(&room, LCDEMU_BOTTOM, lcdemu_waveform_panel_height(sight));
    double side_width = fmin(WIDEST_SIDE, fmax(SIDE_WIDTH, floor(room.width * 0.36)));
    lcdemu_box side = cut_panel(&room, LCDEMU_RIGHT, side_width);
    lcdemu_box chips = cut_panel(&room, LCDEMU_BOTTOM, chip_panel_height(sight));

    lcdemu_stage_draw(&view->stage, ui, lcdemu_inset(room, 4, 2), sight);
    chip_panels[lcdemu_sight_profile(sight)->controller->family].draw(ui, chips, sight);
    if (sight->findings.count > 0) {
        double height = lcdemu_finding_card_height(ui, side.width, sight);
        lcdemu_finding_card_draw(ui, cut_panel(&side, LCDEMU_TOP, height), sight);
    }
    lcdemu_transfer_list_draw(ui, side, sight);
    lcdemu_waveform_panel_draw(ui, waveform, sight);
}

static void draw_plain(lcdemu_ui *ui, lcdemu_box room, lcdemu_view *view, const lcdemu_sight *sight)
{
    if (sight->findings.count > 0) {
        double height = lcdemu_finding_card_height(ui, room.width, sight);
        lcdemu_finding_card_draw(ui, cut_panel(&room, LCDEMU_BOTTOM, height), sight);
    }
    lcdemu_stage_draw(&view->stage, ui, lcdemu_inset(room, room.width / 24, room.height / 24),
                      sight);
}

static void draw_panels(lcdemu_ui *ui, lcdemu_box room, lcdemu_view *view, lcdemu_show *show)
{
    const lcdemu_sight *sight = &show->sight;
    if (sight->module == NULL) {
        lcdemu_text(&ui->painter, room, LCDEMU_PEN(HEADING, LCDEMU_DIM_INK, CENTRE), sight->state);
        return;
    }
    if (show->draw_controls != NULL) {
        lcdemu_box controls = cut_panel(&room, LCDEMU_BOTTOM, show->controls_height);
        show->draw_controls(show, ui, lcdemu_ui_card(ui, controls));
    }
    if (view->inspecting) {
        draw_inspector(ui, room, view, sight);
    } else {
        draw_plain(ui, room, view, sight);
    }
}

void lcdemu_panels_draw(lcdemu_ui *ui, lcdemu_view *view, lcdemu_show *show)
{
    lcdemu_painter *painter = &ui->painter;
    const lcdemu_sight *sight = &show->sight;
    lcdemu_box whole = {0, 0, painter->bitmap.width / painter->scale,
                        painter->bitmap.height / painter->scale};
    ui->mode = sight->mode;
    ui->target_count = 0;
    ui->tip = (lcdemu_tip){"", ""};
    ui->has_pointed = false;
    lcdemu_type_case_borrow(painter->type,
                            sight->module != NULL ? &lcdemu_sight_profile(sight)->font : NULL);
    lcdemu_fill(painter, whole, LCDEMU_BACKDROP);

    lcdemu_box room = lcdemu_inset(whole, LCDEMU_GAP, 0);
    lcdemu_header_draw(ui, lcdemu_cut(&room, LCDEMU_TOP, HEADER_HEIGHT), view, sight);
    lcdemu_cut(&room, LCDEMU_BOTTOM, LCDEMU_GAP);
    draw_panels(ui, room, view, show);
    if (view->message[0] != '\0') {
        lcdemu_message_draw(ui, room, view);
    }
    if (view->helping) {
        lcdemu_help_draw(ui, whole);
    } else {
        lcdemu_ui_draw_tip(ui, lcdemu_inset(whole, 4, 4));
    }
}
