/* The HD44780 laid open: its flags, CGRAM, and DDRAM with the part that is in view. */
#include "core/chips/hd44780.h"
#include "frontends/viewer/panels/panels.h"
#include "frontends/viewer/panels/registers.h"

#include <stdio.h>

enum {
    HEADING_HEIGHT = 30,
    HEADING_GAP = 5,
    GLYPH_HEIGHT = 22,
    CODE_HEIGHT = 14,
    CUSTOM_GLYPH_WIDTH = 25,
    RULER_STEP = 8,
    LINES = HD44780_CELLS / HD44780_LINE_CELLS
};

typedef struct chip_view {
    const lcdemu_sight *sight;
    const lcdemu_hd44780 *chip;
    unsigned index;
    bool in_view[HD44780_CELLS];
    uint8_t rom[256][LCDEMU_GLYPH_ROWS];
} chip_view;

/* With two chips there is no room for each cell's code; pointing still tells it. */
static double cell_height(const lcdemu_profile *profile)
{
    return GLYPH_HEIGHT + (profile->chip_count == 1 ? CODE_HEIGHT : 0);
}

static double chip_height(const lcdemu_profile *profile)
{
    return HEADING_HEIGHT + HEADING_GAP + LCDEMU_FIELD_HEIGHT +
           LINES * (LCDEMU_RULER_HEIGHT + cell_height(profile) + 2) + 4;
}

double lcdemu_hd44780_panel_height(const lcdemu_profile *profile)
{
    return profile->chip_count * chip_height(profile) + 2 * LCDEMU_GAP - 4;
}

static void draw_flags(lcdemu_ui *ui, lcdemu_box row, const lcdemu_hd44780 *chip)
{
    char address[16];
    char shift[16];
    char nibble[16] = "–";
    snprintf(address, sizeof address, "%s 0x%02X", chip->cgram_selected ? "CGRAM" : "DDRAM",
             chip->address_counter);
    snprintf(shift, sizeof shift, "%u", chip->shift);
    if (chip->four_bit) {
        snprintf(nibble, sizeof nibble, "%s", chip->low_nibble_next ? "low" : "high");
    }
    static const char *const entries[2][2] = {{"-1", "-1 shift"}, {"+1", "+1 shift"}};
    const lcdemu_field fields[] = {
        {"Address", 10, address, LCDEMU_ACCENT},
        {"Bus", 5, chip->four_bit ? "4-bit" : "8-bit", LCDEMU_INK},
        {"Next nibble", 10, nibble, chip->low_nibble_next ? LCDEMU_AMBER : LCDEMU_INK},
        {"Lines", 5, chip->two_lines ? "2" : "1", LCDEMU_INK},
        {"Font", 4, chip->tall_font ? "5×10" : "5×8", LCDEMU_INK},
        lcdemu_flag_field("Display", chip->display_on),
        lcdemu_flag_field("Cursor", chip->cursor_on),
        lcdemu_flag_field("Blink", chip->blink_on),
        {"Entry", 7, entries[chip->increment][chip->shift_on_write], LCDEMU_INK},
        {"Shift", 4, shift, LCDEMU_INK}};
    lcdemu_fields_draw(ui, row, fields, sizeof fields / sizeof *fields);
}

static void tell_of_custom_glyph(lcdemu_ui *ui, const uint8_t *rows, unsigned glyph)
{
    snprintf(ui->tip.heading, sizeof ui->tip.heading, "CGRAM 0x%02X to 0x%02X",
             glyph * HD44780_GLYPH_ROWS, (glyph + 1) * HD44780_GLYPH_ROWS - 1);
    for (size_t row = 0; row < HD44780_GLYPH_ROWS; row++) {
        snprintf(ui->tip.detail + 3 * row, sizeof ui->tip.detail - 3 * row, "%02X ", rows[row]);
    }
}

static void draw_cgram(lcdemu_ui *ui, lcdemu_box *row, const lcdemu_hd44780 *chip)
{
    lcdemu_painter *painter = &ui->painter;
    for (unsigned glyph = HD44780_CGRAM_BYTES / HD44780_GLYPH_ROWS; glyph-- > 0;) {
        const uint8_t *rows = &chip->cgram[glyph * HD44780_GLYPH_ROWS];
        lcdemu_box box = lcdemu_inset(lcdemu_cut(row, LCDEMU_RIGHT, CUSTOM_GLYPH_WIDTH), 2, 1);
        lcdemu_fill_rounded(painter, box, 3, LCDEMU_BACKDROP);
        lcdemu_paint_glyph(painter, box, lcdemu_painter_whole(painter, 3.3), rows,
                           HD44780_GLYPH_ROWS, LCDEMU_SIGNAL);
        if (chip->cgram_selected && chip->address_counter / HD44780_GLYPH_ROWS == glyph) {
            lcdemu_outline(painter, box, 3, LCDEMU_ACCENT);
        }
        if (lcdemu_ui_points_at(ui, box)) {
            tell_of_custom_glyph(ui, rows, glyph);
        }
    }
    lcdemu_cut(row, LCDEMU_RIGHT, 6);
    lcdemu_text_run(painter, row, LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, RIGHT), "CGRAM", LCDEMU_GAP);
}

static uint8_t address_of(const lcdemu_hd44780 *chip, unsigned cell)
{
    bool second_line = chip->two_lines && cell >= HD44780_LINE_CELLS;
    return (uint8_t)(second_line ? cell - HD44780_LINE_CELLS + HD44780_SECOND_LINE : cell);
}

static void draw_cell(lcdemu_ui *ui, lcdemu_box box, const chip_view *view, unsigned cell)
{
    lcdemu_painter *painter = &ui->painter;
    const lcdemu_hd44780 *chip = view->chip;
    lcdemu_source byte = {.chip = (uint8_t)view->index,
                          .address = address_of(chip, cell),
                          .value = chip->ddram[cell],
                          .written_ns =
                              lcdemu_module_written_ns(view->sight->module, view->index, cell)};
    bool in_view = view->in_view[cell];
    lcdemu_fill(painter, box, in_view ? lcdemu_faded(LCDEMU_SIGNAL, 0.16) : LCDEMU_BACKDROP);

    lcdemu_box code_box = box;
    const uint8_t *rows = byte.value < HD44780_CGRAM_CODES
                              ? &chip->cgram[lcdemu_hd44780_custom_glyph_address(chip, byte.value)]
                              : view->rom[byte.value];
    lcdemu_paint_glyph(painter, lcdemu_cut(&code_box, LCDEMU_TOP, GLYPH_HEIGHT),
                       lcdemu_painter_whole(painter, 2.5), rows, HD44780_GLYPH_ROWS,
                       in_view ? LCDEMU_SIGNAL : LCDEMU_SOFT_INK);
    if (code_box.height > 1 && byte.value != ' ') {
        char code[8];
        snprintf(code, sizeof code, "%02X", byte.value);
        code_box.y -= 2;
        lcdemu_text(painter, code_box, LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, CENTRE), code);
    }
    if (!chip->cgram_selected && chip->address_counter == byte.address) {
        lcdemu_fill(painter, box, lcdemu_faded(LCDEMU_ACCENT, 0.2));
        lcdemu_outline(painter, box, 0, LCDEMU_ACCENT);
    }
    bool pointed = lcdemu_ui_points_at(ui, box);
    if (pointed) {
        lcdemu_tell_of_byte(ui, box, view->sight, &byte);
    }
    if (pointed ||
        (ui->has_pointed && ui->pointed.chip == byte.chip && ui->pointed.address == byte.address)) {
        lcdemu_outline(painter, box, 0, LCDEMU_INK);
    }
}

static void draw_ddram_line(lcdemu_ui *ui, lcdemu_box *room, const chip_view *view, unsigned line)
{
    lcdemu_painter *painter = &ui->painter;
    double pitch = room->width / HD44780_LINE_CELLS;
    lcdemu_box ruler = lcdemu_cut(room, LCDEMU_TOP, LCDEMU_RULER_HEIGHT);
    lcdemu_box cells = lcdemu_cut(room, LCDEMU_TOP, cell_height(lcdemu_sight_profile(view->sight)));
    lcdemu_cut(room, LCDEMU_TOP, 2);
    for (unsigned i = 0; i < HD44780_LINE_CELLS; i++) {
        unsigned cell = line * HD44780_LINE_CELLS + i;
        if (i % RULER_STEP == 0) {
            char label[16];
            snprintf(label, sizeof label, "%s0x%02X", cell == 0 ? "DDRAM " : "",
                     address_of(view->chip, cell));
            lcdemu_text(painter, lcdemu_cut(&ruler, LCDEMU_LEFT, RULER_STEP * pitch),
                        LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, LEFT), label);
        }
        lcdemu_box box = lcdemu_cut(&cells, LCDEMU_LEFT, pitch);
        box.width -= lcdemu_painter_whole(painter, 1);
        draw_cell(ui, box, view, cell);
    }
}

static void find_cells_in_view(chip_view *view)
{
    const lcdemu_profile *profile = lcdemu_sight_profile(view->sight);
    for (const lcdemu_span *span = profile->spans; span < profile->spans + profile->span_count;
         span++) {
        bool scanned = view->chip->two_lines || span->address < HD44780_SECOND_LINE;
        for (unsigned i = 0; scanned && span->chip == view->index && i < span->length; i++) {
            lcdemu_source byte;
            if (lcdemu_module_source(view->sight->module, span->column + i, span->row, &byte)) {
                view->in_view[lcdemu_hd44780_cell(view->chip, byte.address)] = true;
            }
        }
    }
}

void lcdemu_hd44780_panel_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight)
{
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    lcdemu_box card = lcdemu_ui_card(ui, box);
    card.height += 4;
    for (unsigned index = 0; index < profile->chip_count; index++) {
        chip_view view = {
            .sight = sight, .chip = lcdemu_module_hd44780(sight->module, index), .index = index};
        lcdemu_font_rows_for(&profile->font, profile->controller, view.rom);
        find_cells_in_view(&view);

        lcdemu_box room = lcdemu_cut(&card, LCDEMU_TOP, chip_height(profile));
        lcdemu_box heading = lcdemu_cut(&room, LCDEMU_TOP, HEADING_HEIGHT);
        draw_cgram(ui, &heading, view.chip);
        lcdemu_chip_heading_draw(ui, heading, sight, index);
        lcdemu_cut(&room, LCDEMU_TOP, HEADING_GAP);
        draw_flags(ui, lcdemu_cut(&room, LCDEMU_TOP, LCDEMU_FIELD_HEIGHT), view.chip);
        for (unsigned line = 0; line < LINES; line++) {
            draw_ddram_line(ui, &room, &view, line);
        }
    }
}
