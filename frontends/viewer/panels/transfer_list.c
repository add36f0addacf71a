/* The transfers around the present, in words. */
#include "frontends/viewer/panels/panels.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum {
    HEAD_HEIGHT = 22,
    LINE_HEIGHT = 20
};

static lcdemu_argb colour_of(const lcdemu_transfer *transfer)
{
    if (transfer->lost) {
        return LCDEMU_RED;
    }
    return transfer->kind == LCDEMU_TRANSFER_STATUS_READ ? LCDEMU_DIM_INK : LCDEMU_INK;
}

static void tell_of_entry(lcdemu_ui *ui, const lcdemu_sight *sight, size_t index)
{
    const lcdemu_transfer *transfer = &sight->entries->at[index].transfer;
    snprintf(ui->tip.heading, sizeof ui->tip.heading, "%s",
             lcdemu_transfer_meaning(transfer, lcdemu_sight_profile(sight)).text);
    if (index > 0) {
        uint64_t gap_ns = transfer->time_ns - sight->entries->at[index - 1].transfer.time_ns;
        snprintf(ui->tip.detail, sizeof ui->tip.detail, "%s after the line above",
                 lcdemu_duration(gap_ns).text);
    }
}

static void draw_entry(lcdemu_ui *ui, lcdemu_box line, const lcdemu_sight *sight,
                       const lcdemu_entry *entry, double time_width)
{
    lcdemu_painter *painter = &ui->painter;
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    const lcdemu_transfer *transfer = &entry->transfer;
    double opacity = transfer->time_ns <= sight->time_ns ? 1 : 0.55;
    lcdemu_argb dim = lcdemu_faded(LCDEMU_DIM_INK, opacity);
    lcdemu_argb colour = lcdemu_faded(colour_of(transfer), opacity);

    lcdemu_text(painter, lcdemu_cut(&line, LCDEMU_LEFT, time_width), LCDEMU_PEN(SMALL, dim, RIGHT),
                lcdemu_sight_moment(sight, transfer->time_ns).text);
    lcdemu_cut(&line, LCDEMU_LEFT, LCDEMU_GAP);
    char text[32];
    if (profile->chip_count > 1) {
        snprintf(text, sizeof text, "#%u", transfer->chip + 1U);
        lcdemu_text_run(painter, &line, LCDEMU_PEN(SMALL, dim, LEFT), text, 7);
    }
    lcdemu_argb soft = lcdemu_faded(transfer->lost ? LCDEMU_RED : LCDEMU_SOFT_INK, opacity);
    lcdemu_text_run(painter, &line, LCDEMU_PEN(SMALL, soft, LEFT),
                    lcdemu_transfer_digits(transfer).text, LCDEMU_GAP);
    if (transfer->lost) {
        lcdemu_text_run(painter, &line, LCDEMU_PEN(STRONG, colour, RIGHT), "lost", 6);
    } else if (entry->count > 1) {
        snprintf(text, sizeof text, "×%" PRIu32, entry->count);
        lcdemu_text_run(painter, &line, LCDEMU_PEN(SMALL, dim, RIGHT), text, 6);
    }
    lcdemu_text(painter, line, LCDEMU_PEN(BODY, colour, LEFT),
                lcdemu_transfer_meaning(transfer, profile).text);
}

/* The present stands two thirds of the way down, unless an end of the list is near. */
static size_t first_shown(const lcdemu_entries *entries, size_t past, size_t lines)
{
    size_t end = past + lines / 3 < entries->count ? past + lines / 3 : entries->count;
    return end > lines ? end - lines : 0;
}

void lcdemu_transfer_list_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight)
{
    lcdemu_painter *painter = &ui->painter;
    const lcdemu_entries *entries = sight->entries;
    if (box.height < HEAD_HEIGHT + LINE_HEIGHT + 2 * LCDEMU_GAP) {
        return;
    }
    lcdemu_box room = lcdemu_ui_card(ui, box);
    lcdemu_text(painter, lcdemu_cut(&room, LCDEMU_TOP, HEAD_HEIGHT),
                LCDEMU_PEN(STRONG, LCDEMU_INK, LEFT), "Transfers");
    if (entries->count == 0) {
        lcdemu_text(painter, room, LCDEMU_PEN(BODY, LCDEMU_DIM_INK, CENTRE), "None yet");
        return;
    }
    size_t past = 0;
    while (past < entries->count && entries->at[past].transfer.time_ns <= sight->time_ns) {
        past++;
    }
    size_t lines = (size_t)((room.height + 4) / LINE_HEIGHT);
    size_t first = first_shown(entries, past, lines);
    size_t end = first + lines < entries->count ? first + lines : entries->count;
    double time_width = 0;
    for (size_t i = first; i < end; i++) {
        lcdemu_words time = lcdemu_sight_moment(sight, entries->at[i].transfer.time_ns);
        time_width = fmax(time_width, lcdemu_text_width(painter, LCDEMU_FACE_SMALL, time.text));
    }
    for (size_t i = first; i < end; i++) {
        lcdemu_box line = {room.x, room.y + (double)(i - first) * LINE_HEIGHT + 2, room.width,
                           LINE_HEIGHT};
        lcdemu_box ground = lcdemu_inset(line, -6, 0);
        if (lcdemu_ui_target(ui, ground, LCDEMU_DO_SEEK,
                             (int64_t)entries->at[i].transfer.time_ns)) {
            lcdemu_fill_rounded(painter, ground, 4, LCDEMU_RAISED);
            tell_of_entry(ui, sight, i);
        }
        if (i + 1 == past) {
            lcdemu_fill_rounded(painter, ground, 4, lcdemu_faded(LCDEMU_ACCENT, 0.17));
        }
        draw_entry(ui, line, sight, &entries->at[i], time_width);
    }
}
