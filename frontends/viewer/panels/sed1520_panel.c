/* The SED1520s laid open, side by side: their registers, and all four pages of their RAM. */
#include "core/chips/sed1520.h"
#include "frontends/viewer/panels/panels.h"
#include "frontends/viewer/panels/registers.h"

#include <math.h>
#include <stdio.h>

enum {
    HEADING_HEIGHT = 24,
    HEADING_GAP = 5,
    DOT_SIZE = 4,
    PAGE_LABEL_WIDTH = 11,
    MARKER_SIZE = 7,
    RULER_STEP = 20
};

double lcdemu_sed1520_panel_height(const lcdemu_profile *profile)
{
    (void)profile;
    return HEADING_HEIGHT + HEADING_GAP + 2 * LCDEMU_FIELD_HEIGHT + LCDEMU_RULER_HEIGHT +
           SED1520_LINES * DOT_SIZE + 2 * LCDEMU_GAP + 4;
}

static void draw_registers(lcdemu_ui *ui, lcdemu_box *room, const lcdemu_sed1520 *chip)
{
    char page[8];
    char column[8];
    char start_line[8];
    snprintf(page, sizeof page, "%u", chip->page);
    snprintf(column, sizeof column, "%u", chip->column);
    snprintf(start_line, sizeof start_line, "%u", chip->start_line);
    lcdemu_field fields[2][4] = {
        {{"Page", 0, page, LCDEMU_ACCENT},
         {"Column", 0, column, LCDEMU_ACCENT},
         {"Start line", 0, start_line, LCDEMU_AMBER},
         {"ADC", 0, chip->adc_reversed ? "reversed" : "forward", LCDEMU_INK}},
        {lcdemu_flag_field("Display", chip->display_on),
         lcdemu_flag_field("Static", chip->static_drive),
         lcdemu_flag_field("RMW", chip->read_modify_write),
         {"Duty", 0, chip->duty_32 ? "1/32" : "1/16", LCDEMU_INK}}};
    size_t count = sizeof *fields / sizeof **fields;
    for (size_t row = 0; row < sizeof fields / sizeof *fields; row++) {
        for (size_t i = 0; i < count; i++) {
            fields[row][i].characters = 0; /* equal shares, so that the two rows line up */
        }
        lcdemu_fields_draw(ui, lcdemu_cut(room, LCDEMU_TOP, LCDEMU_FIELD_HEIGHT), fields[row],
                           count);
    }
}

static unsigned segments_in_view(const lcdemu_profile *profile, unsigned chip)
{
    unsigned count = 0;
    for (size_t i = 0; i < profile->span_count; i++) {
        count += profile->spans[i].chip == chip ? profile->spans[i].length : 0;
    }
    return count;
}

static lcdemu_box byte_box(lcdemu_box ram, unsigned page, unsigned segment)
{
    double dot = ram.width / SED1520_COLUMNS;
    return (lcdemu_box){ram.x + segment * dot, ram.y + page * SED1520_PAGE_LINES * dot, dot,
                        SED1520_PAGE_LINES * dot};
}

static void draw_dots(lcdemu_painter *painter, lcdemu_box ram, const lcdemu_sed1520 *chip,
                      unsigned in_view)
{
    double dot = ram.width / SED1520_COLUMNS;
    double gap = dot * painter->scale > 2.5 ? lcdemu_painter_whole(painter, 1) : 0;
    lcdemu_fill(painter, ram, LCDEMU_BACKDROP);
    lcdemu_fill(painter, (lcdemu_box){ram.x, ram.y, in_view * dot, ram.height},
                lcdemu_faded(LCDEMU_SIGNAL, 0.13));
    for (unsigned page = 0; page < SED1520_PAGES; page++) {
        lcdemu_box first = byte_box(ram, page, 0);
        char label[8];
        snprintf(label, sizeof label, "%u", page);
        lcdemu_text(painter,
                    (lcdemu_box){ram.x - PAGE_LABEL_WIDTH, first.y, PAGE_LABEL_WIDTH, first.height},
                    LCDEMU_PEN(SMALL, page == chip->page ? LCDEMU_ACCENT : LCDEMU_DIM_INK, LEFT),
                    label);
        if (page > 0) {
            lcdemu_fill(painter, (lcdemu_box){ram.x, first.y - 1, ram.width, 1}, LCDEMU_HOVERED);
        }
    }
    for (unsigned line = 0; line < SED1520_LINES; line++) {
        for (unsigned segment = 0; segment < SED1520_COLUMNS; segment++) {
            if ((chip->ram[line / SED1520_PAGE_LINES][segment] >> line % SED1520_PAGE_LINES & 1) !=
                0) {
                lcdemu_box box = {ram.x + segment * dot, ram.y + line * dot, dot - gap, dot - gap};
                lcdemu_fill(painter, box, segment < in_view ? LCDEMU_SIGNAL : LCDEMU_DIM_INK);
            }
        }
    }
}

/* RAM is drawn by segment, as it lies behind the glass; the ruler gives the columns' addresses. */
static void draw_markers(lcdemu_painter *painter, lcdemu_box ram, const lcdemu_sed1520 *chip)
{
    double dot = ram.width / SED1520_COLUMNS;
    for (unsigned segment = 0; segment < SED1520_COLUMNS; segment += RULER_STEP) {
        char label[8];
        snprintf(label, sizeof label, "%u", lcdemu_sed1520_segment(chip, segment));
        lcdemu_text(painter,
                    (lcdemu_box){ram.x + segment * dot, ram.y - LCDEMU_RULER_HEIGHT,
                                 RULER_STEP * dot, LCDEMU_RULER_HEIGHT},
                    LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, LEFT), label);
    }
    lcdemu_box start = {ram.x + ram.width + 1, ram.y + chip->start_line * dot, MARKER_SIZE, dot};
    lcdemu_fill_triangle(painter, lcdemu_centred(start, MARKER_SIZE, MARKER_SIZE + 2), LCDEMU_LEFT,
                         LCDEMU_AMBER);
    if (chip->column < SED1520_COLUMNS) {
        lcdemu_box box = byte_box(ram, chip->page, lcdemu_sed1520_segment(chip, chip->column));
        lcdemu_outline(painter, lcdemu_inset(box, -1, -1), 0, LCDEMU_ACCENT);
    }
}

static void point_at_ram(lcdemu_ui *ui, lcdemu_box ram, const lcdemu_sight *sight, unsigned index)
{
    const lcdemu_sed1520 *chip = lcdemu_module_sed1520(sight->module, index);
    lcdemu_source byte = ui->pointed;
    if (lcdemu_ui_points_at(ui, ram)) {
        double dot = ram.width / SED1520_COLUMNS;
        unsigned segment = (unsigned)fmin(SED1520_COLUMNS - 1, (ui->pointer_x - ram.x) / dot);
        unsigned line = (unsigned)fmin(SED1520_LINES - 1, (ui->pointer_y - ram.y) / dot);
        unsigned page = line / SED1520_PAGE_LINES;
        byte = (lcdemu_source){.chip = (uint8_t)index,
                               .address = (uint8_t)lcdemu_sed1520_segment(chip, segment),
                               .page = (uint8_t)page,
                               .bit = line % SED1520_PAGE_LINES,
                               .value = chip->ram[page][segment],
                               .written_ns = lcdemu_module_written_ns(
                                   sight->module, index, page * SED1520_COLUMNS + segment)};
        lcdemu_tell_of_byte(ui, byte_box(ram, page, segment), sight, &byte);
    } else if (!ui->has_pointed || byte.chip != index) {
        return;
    }
    lcdemu_box box = byte_box(ram, byte.page, lcdemu_sed1520_segment(chip, byte.address));
    lcdemu_outline(&ui->painter, lcdemu_inset(box, -1, -1), 0, LCDEMU_INK);
}

void lcdemu_sed1520_panel_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight)
{
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    lcdemu_box card = lcdemu_ui_card(ui, box);
    double width = (card.width - LCDEMU_GAP) / LCDEMU_MAX_CHIPS;
    double dot = lcdemu_painter_whole(&ui->painter, DOT_SIZE);
    for (unsigned index = 0; index < profile->chip_count; index++) {
        const lcdemu_sed1520 *chip = lcdemu_module_sed1520(sight->module, index);
        lcdemu_box room = lcdemu_cut(&card, LCDEMU_LEFT, width);
        lcdemu_cut(&card, LCDEMU_LEFT, LCDEMU_GAP);
        lcdemu_chip_heading_draw(ui, lcdemu_cut(&room, LCDEMU_TOP, HEADING_HEIGHT), sight, index);
        lcdemu_cut(&room, LCDEMU_TOP, HEADING_GAP);
        draw_registers(ui, &room, chip);

        lcdemu_box ram = {room.x + PAGE_LABEL_WIDTH, room.y + LCDEMU_RULER_HEIGHT,
                          SED1520_COLUMNS * dot, SED1520_LINES * dot};
        draw_dots(&ui->painter, ram, chip, segments_in_view(profile, index));
        draw_markers(&ui->painter, ram, chip);
        point_at_ram(ui, ram, sight, index);
    }
}
