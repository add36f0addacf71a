/* What a test may ask of a double. */
#include "frontends/double/state.h"

#include "core/chips/hd44780.h"

/* Returns the length. */
static size_t write_row(const lcdemu_screen *screen, unsigned row, char *text, size_t size)
{
    size_t length = lcdemu_screen_row_text(screen, row, text, size);
    while (length > 0 && text[length - 1] == ' ') {
        text[--length] = '\0';
    }
    return length;
}

const char *lcdemu_row_text(lcdemu_double *lcd, unsigned row)
{
    lcdemu_screen screen;
    lcdemu_module_screen(lcdemu_double_module(lcd), &screen);
    if (row >= screen.rows) {
        return "";
    }
    /* Each row has its own room, so that two can be the arguments of one call. */
    const size_t size = sizeof lcd->row_texts / screen.rows;
    char *text = &lcd->row_texts[row * size];
    write_row(&screen, row, text, size);
    return text;
}

const char *lcdemu_screen_text(lcdemu_double *lcd)
{
    lcdemu_screen screen;
    lcdemu_module_screen(lcdemu_double_module(lcd), &screen);
    char *text = lcd->screen_text;
    size_t length = 0;
    for (unsigned row = 0; row < screen.rows; row++) {
        length += write_row(&screen, row, &text[length], sizeof lcd->screen_text - length);
        text[length++] = '\n';
    }
    text[length] = '\0';
    return text;
}

int lcdemu_cell_code(lcdemu_double *lcd, unsigned column, unsigned row)
{
    lcdemu_screen screen;
    lcdemu_module_screen(lcdemu_double_module(lcd), &screen);
    if (screen.graphic || column >= screen.columns || row >= screen.rows) {
        return -1;
    }
    return screen.cells[row * screen.columns + column].code;
}

size_t lcdemu_custom_glyph(lcdemu_double *lcd, unsigned chip, uint8_t code,
                           uint8_t rows[LCDEMU_MAX_GLYPH_HEIGHT])
{
    const lcdemu_hd44780 *hd44780 = lcdemu_module_hd44780(lcdemu_double_module(lcd), chip);
    if (hd44780 == NULL || code >= HD44780_CGRAM_CODES) {
        return 0;
    }
    const bool tall = lcdemu_hd44780_duty(hd44780) == LCDEMU_MAX_GLYPH_HEIGHT;
    const unsigned height = tall ? LCDEMU_MAX_GLYPH_HEIGHT : HD44780_GLYPH_ROWS;
    const uint8_t *first = &hd44780->cgram[lcdemu_hd44780_custom_glyph_address(hd44780, code)];
    for (unsigned row = 0; row < height; row++) {
        rows[row] = first[row] & HD44780_DOT_ROW;
    }
    return height;
}

static bool shows_cursor(const lcdemu_hd44780 *chip)
{
    return chip->display_on && (chip->cursor_on || chip->blink_on);
}

static unsigned chip_with_the_cursor(const lcdemu_module *module)
{
    const lcdemu_hd44780 *upper = lcdemu_module_hd44780(module, 0);
    const lcdemu_hd44780 *lower = lcdemu_module_hd44780(module, 1);
    if (lower == NULL) {
        return 0;
    }
    if (shows_cursor(upper) != shows_cursor(lower)) {
        return shows_cursor(lower);
    }
    return lcdemu_module_status(module, 1).busy_until_ns >
           lcdemu_module_status(module, 0).busy_until_ns;
}

lcdemu_cursor lcdemu_get_cursor(lcdemu_double *lcd)
{
    const lcdemu_module *module = lcdemu_double_module(lcd);
    const unsigned index = chip_with_the_cursor(module);
    const lcdemu_hd44780 *chip = lcdemu_module_hd44780(module, index);
    lcdemu_cursor cursor = {.column = -1, .row = -1};
    if (chip == NULL) {
        return cursor;
    }
    cursor.underline = chip->display_on && chip->cursor_on;
    cursor.blink = chip->display_on && chip->blink_on;
    const unsigned columns = lcdemu_module_columns(module);
    lcdemu_source source;
    for (unsigned i = 0; lcdemu_module_source(module, i % columns, i / columns, &source); i++) {
        if (!chip->cgram_selected && source.chip == index &&
            source.address == chip->address_counter) {
            cursor.column = (int)(i % columns);
            cursor.row = (int)(i / columns);
        }
    }
    return cursor;
}

uint64_t lcdemu_finding_count(lcdemu_double *lcd, lcdemu_finding_id id)
{
    lcdemu_finding findings[LCDEMU_FINDING_COUNT];
    const size_t count = lcdemu_module_findings(lcdemu_double_module(lcd), findings);
    for (size_t i = 0; i < count; i++) {
        if (findings[i].id == id) {
            return findings[i].count;
        }
    }
    return 0;
}
