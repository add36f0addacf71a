/* What lies over the panels: a message, and the list of keys. */
#include "frontends/viewer/panels/panels.h"

#include <math.h>

enum {
    MESSAGE_WIDTH = 760,
    HELP_WIDTH = 520,
    HELP_LINE = 23,
    HELP_HEAD = 34,
    HELP_MARGIN = 22,
    KEYS_WIDTH = 140,
    ENDLESS = 10000
};

void lcdemu_message_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_view *view)
{
    lcdemu_painter *painter = &ui->painter;
    double width = fmin(MESSAGE_WIDTH, box.width);
    lcdemu_box measured = {0, 0, width - 2 * LCDEMU_PADDING - LCDEMU_BUTTON_HEIGHT, ENDLESS};
    lcdemu_paragraph(painter, &measured, LCDEMU_PEN(BODY, 0, LEFT), view->message);
    box = lcdemu_cut(&box, LCDEMU_TOP, measured.y + 2 * LCDEMU_GAP);
    box = lcdemu_centred(box, width, box.height);

    lcdemu_box room = lcdemu_ui_card(ui, box);
    lcdemu_outline(painter, box, LCDEMU_CARD_RADIUS,
                   lcdemu_severity_colour(view->message_severity));
    if (lcdemu_ui_target(ui, box, LCDEMU_DO_DISMISS, 0)) {
        ui->tip.heading[0] = '\0';
    }
    lcdemu_box corner = lcdemu_cut(&room, LCDEMU_RIGHT, LCDEMU_BUTTON_HEIGHT);
    corner.height = 18;
    lcdemu_text(painter, corner, LCDEMU_PEN(HEADING, LCDEMU_DIM_INK, RIGHT), "×");
    lcdemu_paragraph(painter, &room, LCDEMU_PEN(BODY, LCDEMU_INK, LEFT), view->message);
}

static const char *pointer_help(lcdemu_mode mode)
{
    if (mode == LCDEMU_MODE_BENCH) {
        return "Type to write text, or click a pin to turn it over. Point at the glass for an "
               "address. Drop a trace here to open it.";
    }
    if (mode == LCDEMU_MODE_TRACE) {
        return "Click a character, a transfer or a mark to go to its moment. The wheel steps by "
               "transfer. Drop a trace here to open it.";
    }
    return "Point at the glass for an address, its value and when it was written.";
}

static void draw_binding(lcdemu_ui *ui, lcdemu_box line, const lcdemu_binding *binding)
{
    lcdemu_box keys = lcdemu_cut(&line, LCDEMU_LEFT, KEYS_WIDTH);
    for (size_t k = 0; k < LCDEMU_KEYS_PER_BINDING; k++) {
        if (lcdemu_binding_has_key(binding, k, ui->mode)) {
            lcdemu_ui_key(ui, &keys, binding->keys[k]);
        }
    }
    lcdemu_text(&ui->painter, line, LCDEMU_PEN(BODY, LCDEMU_SOFT_INK, LEFT), binding->help);
}

double lcdemu_help_height(lcdemu_mode mode)
{
    double height = HELP_HEAD + 2 * HELP_LINE + 2 * HELP_MARGIN;
    const lcdemu_binding *binding;
    for (size_t i = 0; (binding = lcdemu_binding_at(i)) != NULL; i++) {
        height += (binding->modes & mode) != 0 ? HELP_LINE : 0;
    }
    return height;
}

void lcdemu_help_draw(lcdemu_ui *ui, lcdemu_box box)
{
    lcdemu_painter *painter = &ui->painter;
    lcdemu_fill(painter, box, lcdemu_faded(LCDEMU_BACKDROP, 0.8));
    lcdemu_ui_target(ui, box, LCDEMU_DO_DISMISS, 0);
    box = lcdemu_centred(box, HELP_WIDTH, lcdemu_help_height(ui->mode));
    lcdemu_ui_card(ui, box);
    lcdemu_outline(painter, box, LCDEMU_CARD_RADIUS, LCDEMU_HOVERED);

    lcdemu_box room = lcdemu_inset(box, HELP_MARGIN, HELP_MARGIN - 6);
    lcdemu_text(painter, lcdemu_cut(&room, LCDEMU_TOP, HELP_HEAD),
                LCDEMU_PEN(HEADING, LCDEMU_INK, LEFT), "Keys");
    const lcdemu_binding *binding;
    for (size_t i = 0; (binding = lcdemu_binding_at(i)) != NULL; i++) {
        if ((binding->modes & ui->mode) != 0) {
            draw_binding(ui, lcdemu_cut(&room, LCDEMU_TOP, HELP_LINE), binding);
        }
    }
    lcdemu_cut(&room, LCDEMU_TOP, LCDEMU_PADDING);
    lcdemu_paragraph(painter, &room, LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, LEFT),
                     pointer_help(ui->mode));
}
