/* One finding, with its cause and cure. */
#include "frontends/viewer/panels/panels.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum {
    HEAD_HEIGHT = 24,
    PARAGRAPH_GAP = 5,
    ENDLESS = 10000
};

/* Cuts the texts off the top of `room`; with `visible` false it only measures. */
static void write_texts(lcdemu_ui *ui, lcdemu_box *room, const lcdemu_finding *finding,
                        bool visible)
{
    const struct {
        const char *text;
        lcdemu_face face;
        lcdemu_argb colour;
    } parts[] = {{finding->summary, LCDEMU_FACE_STRONG, LCDEMU_INK},
                 {finding->cause, LCDEMU_FACE_BODY, LCDEMU_SOFT_INK},
                 {finding->cure, LCDEMU_FACE_BODY, LCDEMU_SIGNAL}};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        lcdemu_pen pen = {parts[i].face, visible ? parts[i].colour : 0, LCDEMU_ALIGN_LEFT};
        lcdemu_cut(room, LCDEMU_TOP, parts[i].text[0] != '\0' ? PARAGRAPH_GAP : 0);
        lcdemu_paragraph(&ui->painter, room, pen, parts[i].text);
    }
}

double lcdemu_finding_card_height(lcdemu_ui *ui, double width, const lcdemu_sight *sight)
{
    double tallest = 0;
    for (size_t i = 0; i < sight->findings.count; i++) {
        lcdemu_box room = {0, 0, width - 2 * LCDEMU_PADDING, ENDLESS};
        write_texts(ui, &room, &sight->findings.at[i], false);
        tallest = fmax(tallest, room.y);
    }
    return tallest + HEAD_HEIGHT + 2 * LCDEMU_GAP;
}

static void draw_head(lcdemu_ui *ui, lcdemu_box row, const lcdemu_sight *sight)
{
    lcdemu_painter *painter = &ui->painter;
    const lcdemu_finding *finding = sight->finding;
    lcdemu_argb colour = lcdemu_severity_colour(finding->severity);
    const char *severity = lcdemu_severity_name(finding->severity);
    double width = lcdemu_text_width(painter, LCDEMU_FACE_STRONG, severity) + 12;
    lcdemu_box badge = lcdemu_inset(lcdemu_cut(&row, LCDEMU_LEFT, width), 0, 2);
    lcdemu_fill_rounded(painter, badge, 4, colour);
    lcdemu_text(painter, badge, LCDEMU_PEN(STRONG, LCDEMU_BACKDROP, CENTRE), severity);
    lcdemu_cut(&row, LCDEMU_LEFT, 8);

    if (sight->mode != LCDEMU_MODE_TRACE && sight->findings.count > 1) {
        lcdemu_ui_arrow_button(ui, &row, LCDEMU_RIGHT, LCDEMU_RIGHT,
                               (lcdemu_button){NULL, LCDEMU_DO_FINDING, 1, false, "Next finding"});
    }
    char when[160];
    lcdemu_words first = lcdemu_sight_moment(sight, finding->time_ns);
    if (sight->finding_ns > finding->time_ns) {
        snprintf(when, sizeof when, "again, as at %s", first.text);
    } else if (sight->finding_ns > sight->time_ns && sight->mode == LCDEMU_MODE_TRACE) {
        snprintf(when, sizeof when, "ahead, at %s", first.text);
    } else if (finding->count > 1) {
        snprintf(when, sizeof when, "×%" PRIu64 " from %s", finding->count, first.text);
    } else {
        snprintf(when, sizeof when, "%s", first.text);
    }
    lcdemu_text_run(painter, &row, LCDEMU_PEN(BODY, colour, LEFT), lcdemu_finding_name(finding->id),
                    8);
    lcdemu_text(painter, row, LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, RIGHT), when);
}

void lcdemu_finding_card_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight)
{
    lcdemu_box room = lcdemu_ui_card(ui, box);
    if (sight->finding == NULL) {
        return;
    }
    if (sight->mode == LCDEMU_MODE_TRACE) {
        lcdemu_ui_target(ui, box, LCDEMU_DO_SEEK, (int64_t)sight->finding_ns);
    }
    if (sight->finding_ns <= sight->time_ns) {
        lcdemu_argb colour = lcdemu_severity_colour(sight->finding->severity);
        lcdemu_fill_rounded(&ui->painter, box, LCDEMU_CARD_RADIUS, lcdemu_faded(colour, 0.05));
        lcdemu_outline(&ui->painter, box, LCDEMU_CARD_RADIUS, lcdemu_faded(colour, 0.4));
    }
    draw_head(ui, lcdemu_cut(&room, LCDEMU_TOP, HEAD_HEIGHT), sight);
    write_texts(ui, &room, sight->finding, true);
}
