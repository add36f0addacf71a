#include "frontends/viewer/panels/registers.h"

#include <stdio.h>
#include <string.h>

lcdemu_field lcdemu_flag_field(const char *name, bool on)
{
    return (lcdemu_field){name, (double)strlen(name), on ? "on" : "off",
                          on ? LCDEMU_SIGNAL : LCDEMU_DIM_INK};
}

void lcdemu_fields_draw(lcdemu_ui *ui, lcdemu_box row, const lcdemu_field *fields, size_t count)
{
    lcdemu_painter *painter = &ui->painter;
    double advance = lcdemu_text_width(painter, LCDEMU_FACE_BODY, "0");
    double spare = row.width;
    for (size_t i = 0; i < count; i++) {
        spare -= fields[i].characters * advance;
    }
    for (size_t i = 0; i < count; i++) {
        double width = fields[i].characters * advance + spare / (double)count;
        lcdemu_box box = lcdemu_cut(&row, LCDEMU_LEFT, width);
        lcdemu_text(painter, lcdemu_cut(&box, LCDEMU_TOP, 16),
                    LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, LEFT), fields[i].name);
        lcdemu_text(painter, lcdemu_cut(&box, LCDEMU_TOP, 16),
                    LCDEMU_PEN(BODY, fields[i].colour, LEFT), fields[i].value);
    }
}

void lcdemu_chip_heading_draw(lcdemu_ui *ui, lcdemu_box row, const lcdemu_sight *sight,
                              unsigned chip)
{
    lcdemu_painter *painter = &ui->painter;
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    lcdemu_text_run(painter, &row, LCDEMU_PEN(STRONG, LCDEMU_INK, LEFT), profile->controller->title,
                    8);
    char text[96];
    if (profile->chip_count > 1) {
        snprintf(text, sizeof text, "#%u", chip + 1);
        lcdemu_text_run(painter, &row, LCDEMU_PEN(STRONG, LCDEMU_INK, LEFT), text, 8);
    }
    lcdemu_status status = lcdemu_module_status(sight->module, chip);
    lcdemu_argb colour = LCDEMU_DIM_INK;
    if (!lcdemu_module_powered(sight->module)) {
        snprintf(text, sizeof text, "no supply");
    } else if (status.busy) {
        uint64_t left_ns = status.busy_until_ns - lcdemu_module_now_ns(sight->module);
        snprintf(text, sizeof text, "busy, %s left", lcdemu_duration(left_ns).text);
        colour = LCDEMU_AMBER;
    } else {
        snprintf(text, sizeof text, "ready");
    }
    lcdemu_cut(&row, LCDEMU_LEFT, 6);
    lcdemu_fill_rounded(painter, lcdemu_centred(lcdemu_cut(&row, LCDEMU_LEFT, 8), 8, 8), 4, colour);
    lcdemu_cut(&row, LCDEMU_LEFT, 7);
    lcdemu_text(painter, row, LCDEMU_PEN(BODY, colour, LEFT), text);
}
