/* From an HD44780's RAM to the panel's cells and dots. */
#include "core/module/state.h"

static unsigned line_of(const lcdemu_span *span)
{
    return span->address / HD44780_SECOND_LINE;
}

static unsigned position_of(const lcdemu_span *span, unsigned column)
{
    return span->address % HD44780_SECOND_LINE + column - span->column;
}

static lcdemu_cell cell_of(const lcdemu_module *module, const lcdemu_span *span, unsigned column,
                           const lcdemu_hd44780 *chip, bool lit)
{
    const lcdemu_hd44780_socket *socket = &module->hd44780[span->chip];
    if (line_of(span) > 0 && !chip->two_lines) {
        return (lcdemu_cell){.character = ' ', .code = ' '};
    }
    uint8_t address = lcdemu_hd44780_shown_address(chip, line_of(span), position_of(span, column));
    unsigned index = lcdemu_hd44780_cell(chip, address);
    lcdemu_cell cell = {.character = ' ', .code = chip->ddram[index], .shown = lit};
    if (lit) {
        cell.unknown = module->mid_stream && socket->ddram_written[index] == 0;
        cell.cursor = address == chip->address_counter && (chip->cursor_on || chip->blink_on);
        cell.character = cell.code < HD44780_CGRAM_CODES
                             ? LCDEMU_CGRAM_CHARACTER + lcdemu_hd44780_custom_glyph(chip, cell.code)
                             : module->setup.profile.font.spellings[cell.code][0];
    }
    return cell;
}

void lcdemu_hd44780_panel_screen(const lcdemu_module *module, bool meant, lcdemu_screen *screen)
{
    const lcdemu_profile *profile = &module->setup.profile;
    for (const lcdemu_span *span = profile->spans; span < profile->spans + profile->span_count;
         span++) {
        const lcdemu_hd44780_socket *socket = &module->hd44780[span->chip];
        const lcdemu_hd44780 *chip =
            meant && lcdemu_twin_is_credible(socket) ? &socket->twin.chip : &socket->chip;
        bool lit = chip->display_on && lcdemu_module_powered(module);
        for (unsigned column = span->column; column < span->column + span->length; column++) {
            screen->cells[span->row * profile->columns + column] =
                cell_of(module, span, column, chip, lit);
        }
    }
}

/* The second line's commons follow the first's, so a 5x10 glyph runs on into the row below. */
static void row_of_cell(const lcdemu_module *module, unsigned column, unsigned y,
                        lcdemu_dot dots[LCDEMU_GLYPH_WIDTH])
{
    const lcdemu_profile *profile = &module->setup.profile;
    const lcdemu_span *span = lcdemu_span_at(profile, column, y / profile->cell_height);
    const lcdemu_hd44780 *chip = &module->hd44780[span->chip].chip;
    unsigned common = line_of(span) * HD44780_GLYPH_ROWS + y % profile->cell_height;
    unsigned duty = lcdemu_hd44780_duty(chip);
    unsigned bits = lcdemu_hd44780_dots(chip, module->now_ns, (const uint8_t *)module->rom, common,
                                        position_of(span, column));
    lcdemu_drive dark = common < duty ? LCDEMU_DRIVE_OFF : LCDEMU_DRIVE_UNSCANNED;
    for (unsigned x = 0; x < LCDEMU_GLYPH_WIDTH; x++) {
        bool on = (bits >> (LCDEMU_GLYPH_WIDTH - 1 - x) & 1U) != 0;
        dots[x] = (lcdemu_dot){(uint8_t)(on ? LCDEMU_DRIVE_ON : dark), (uint8_t)duty};
    }
}

lcdemu_dot lcdemu_hd44780_panel_dot(const lcdemu_module *module, unsigned x, unsigned y)
{
    lcdemu_dot dots[LCDEMU_GLYPH_WIDTH];
    row_of_cell(module, x / LCDEMU_GLYPH_WIDTH, y, dots);
    return dots[x % LCDEMU_GLYPH_WIDTH];
}

void lcdemu_hd44780_panel_dots(const lcdemu_module *module, lcdemu_dots *dots)
{
    for (unsigned y = 0; y < dots->height; y++) {
        for (unsigned x = 0; x < dots->width; x += LCDEMU_GLYPH_WIDTH) {
            row_of_cell(module, x / LCDEMU_GLYPH_WIDTH, y, &dots->dots[y * dots->width + x]);
        }
    }
}

lcdemu_source lcdemu_hd44780_panel_source(const lcdemu_module *module, unsigned column,
                                          unsigned row)
{
    const lcdemu_span *span = lcdemu_span_at(&module->setup.profile, column, row);
    const lcdemu_hd44780_socket *socket = &module->hd44780[span->chip];
    const lcdemu_hd44780 *chip = &socket->chip;
    unsigned position = position_of(span, column);
    if (line_of(span) > 0 && !chip->two_lines) {
        return (lcdemu_source){.chip = span->chip,
                               .address = (uint8_t)(HD44780_SECOND_LINE + position),
                               .value = ' ',
                               .written_ns = LCDEMU_NEVER};
    }
    uint8_t address = lcdemu_hd44780_shown_address(chip, line_of(span), position);
    unsigned cell = lcdemu_hd44780_cell(chip, address);
    return (lcdemu_source){.chip = span->chip,
                           .address = address,
                           .value = chip->ddram[cell],
                           .written_ns = lcdemu_stamp_time(socket->ddram_written[cell])};
}
