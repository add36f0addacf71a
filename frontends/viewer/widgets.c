#include "frontends/viewer/widgets.h"

#include <math.h>
#include <stdio.h>

enum {
    BUTTON_GAP = 6,
    LABEL_MARGIN = 11,
    KEY_HEIGHT = 20,
    TIP_LINE = 19,
    TIP_OFFSET = 16
};

bool lcdemu_ui_points_at(const lcdemu_ui *ui, lcdemu_box box)
{
    return lcdemu_box_holds(box, ui->pointer_x, ui->pointer_y);
}

bool lcdemu_ui_target(lcdemu_ui *ui, lcdemu_box box, lcdemu_action action, int64_t value)
{
    if (ui->target_count < LCDEMU_MAX_TARGETS) {
        ui->targets[ui->target_count++] = (lcdemu_target){box, {.action = action, .value = value}};
    }
    return lcdemu_ui_points_at(ui, box);
}

const lcdemu_target *lcdemu_ui_pointed_target(const lcdemu_ui *ui)
{
    for (size_t i = ui->target_count; i-- > 0;) {
        if (lcdemu_ui_points_at(ui, ui->targets[i].box)) {
            return &ui->targets[i];
        }
    }
    return NULL;
}

static void tell_of_button(lcdemu_ui *ui, lcdemu_button button)
{
    lcdemu_order order = {.action = button.action, .value = button.value};
    const char *key = lcdemu_key_of_order(order, ui->mode);
    snprintf(ui->tip.heading, sizeof ui->tip.heading, "%s", button.tip);
    if (key != NULL) {
        snprintf(ui->tip.detail, sizeof ui->tip.detail, "Key: %s", key);
    }
}

void lcdemu_ui_button(lcdemu_ui *ui, lcdemu_box box, lcdemu_button button)
{
    bool pointed = lcdemu_ui_target(ui, box, button.action, button.value);
    lcdemu_fill_rounded(&ui->painter, box, LCDEMU_BUTTON_RADIUS,
                        pointed ? LCDEMU_HOVERED : LCDEMU_RAISED);
    if (button.lit) {
        lcdemu_fill_rounded(&ui->painter, box, LCDEMU_BUTTON_RADIUS,
                            lcdemu_faded(LCDEMU_ACCENT, 0.16));
    }
    if (button.label != NULL) {
        lcdemu_text(&ui->painter, box,
                    LCDEMU_PEN(BODY, button.lit ? LCDEMU_ACCENT : LCDEMU_INK, CENTRE),
                    button.label);
    }
    if (pointed && button.tip != NULL) {
        tell_of_button(ui, button);
    }
}

static lcdemu_box cut_button(lcdemu_box *row, lcdemu_side side, double width)
{
    lcdemu_box box = lcdemu_cut(row, side, width);
    lcdemu_cut(row, side, BUTTON_GAP);
    return lcdemu_centred(box, box.width, fmin(box.height, LCDEMU_BUTTON_HEIGHT));
}

void lcdemu_ui_row_button(lcdemu_ui *ui, lcdemu_box *row, lcdemu_side side, lcdemu_button button)
{
    double width = lcdemu_text_width(&ui->painter, LCDEMU_FACE_BODY, button.label);
    lcdemu_ui_button(ui, cut_button(row, side, width + 2 * LABEL_MARGIN), button);
}

lcdemu_box lcdemu_ui_arrow_button(lcdemu_ui *ui, lcdemu_box *row, lcdemu_side side, lcdemu_side tip,
                                  lcdemu_button button)
{
    lcdemu_box box = cut_button(row, side, fmin(row->height, LCDEMU_BUTTON_HEIGHT));
    lcdemu_box arrow = lcdemu_centred(box, 8, 10);
    lcdemu_ui_button(ui, box, button);
    lcdemu_fill_triangle(&ui->painter, arrow, tip, LCDEMU_SOFT_INK);
    return arrow;
}

void lcdemu_ui_key(lcdemu_ui *ui, lcdemu_box *row, const char *name)
{
    double width = lcdemu_text_width(&ui->painter, LCDEMU_FACE_BODY, name) + 12;
    lcdemu_box box = cut_button(row, LCDEMU_LEFT, fmax(width, KEY_HEIGHT + 2));
    box = lcdemu_centred(box, box.width, KEY_HEIGHT);
    lcdemu_fill_rounded(&ui->painter, box, 4, LCDEMU_HOVERED);
    lcdemu_text(&ui->painter, box, LCDEMU_PEN(BODY, LCDEMU_INK, CENTRE), name);
}

lcdemu_box lcdemu_ui_card(lcdemu_ui *ui, lcdemu_box box)
{
    lcdemu_fill_rounded(&ui->painter, box, LCDEMU_CARD_RADIUS, LCDEMU_SURFACE);
    return lcdemu_inset(box, LCDEMU_PADDING, LCDEMU_GAP);
}

void lcdemu_ui_draw_tip(lcdemu_ui *ui, lcdemu_box bounds)
{
    if (ui->tip.heading[0] == '\0') {
        return;
    }
    lcdemu_painter *painter = &ui->painter;
    double width = fmax(lcdemu_text_width(painter, LCDEMU_FACE_STRONG, ui->tip.heading),
                        lcdemu_text_width(painter, LCDEMU_FACE_BODY, ui->tip.detail));
    lcdemu_box box = {ui->pointer_x + TIP_OFFSET, ui->pointer_y + TIP_OFFSET,
                      fmin(width + 2 * LCDEMU_GAP + 2, bounds.width),
                      (ui->tip.detail[0] != '\0' ? 2 : 1) * TIP_LINE + 12};
    box.x = fmin(box.x, bounds.x + bounds.width - box.width);
    if (box.y + box.height > bounds.y + bounds.height) {
        box.y = ui->pointer_y - TIP_OFFSET - box.height;
    }
    lcdemu_fill_rounded(painter, box, LCDEMU_BUTTON_RADIUS, LCDEMU_BACKDROP);
    lcdemu_outline(painter, box, LCDEMU_BUTTON_RADIUS, LCDEMU_FAINT_INK);
    box = lcdemu_inset(box, LCDEMU_GAP, 6);
    lcdemu_text(painter, lcdemu_cut(&box, LCDEMU_TOP, TIP_LINE),
                LCDEMU_PEN(STRONG, LCDEMU_INK, LEFT), ui->tip.heading);
    lcdemu_text(painter, box, LCDEMU_PEN(BODY, LCDEMU_SOFT_INK, LEFT), ui->tip.detail);
}

lcdemu_argb lcdemu_severity_colour(lcdemu_severity severity)
{
    static const lcdemu_argb colours[] = {[LCDEMU_NOTE] = LCDEMU_VIOLET,
                                          [LCDEMU_WARNING] = LCDEMU_AMBER,
                                          [LCDEMU_ERROR] = LCDEMU_RED};
    return colours[severity];
}
