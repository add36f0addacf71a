/* Checks of what the glass shows. */
#include "frontends/double/failure.h"
#include "frontends/report/output_file.h"
#include "frontends/report/screen_file.h"

#include <stdlib.h>
#include <string.h>

static bool matches(const lcdemu_double *lcd, const lcdemu_screen *actual,
                    const lcdemu_screen *expected)
{
    return lcdemu_screen_matches(actual, expected, &lcdemu_double_profile(lcd)->font);
}

/* Follows the line that opens a failure. */
static bool explain(lcdemu_double *lcd, const lcdemu_screen *actual, const lcdemu_screen *expected)
{
    lcdemu_failure_add_difference(lcd, actual, expected);
    return lcdemu_failure_add_findings(lcd);
}

static bool parse(lcdemu_double *lcd, lcdemu_screen *expected, const lcdemu_screen *like,
                  const char *text)
{
    lcdemu_error error;
    if (text == NULL) {
        lcdemu_fail(&error, "the expected text is NULL");
    } else if (lcdemu_screen_parse(expected, like, text, strlen(text), "the expected text",
                                   &error)) {
        return true;
    }
    lcdemu_failure_say(lcd, "%s", error.message);
    return false;
}

/* Copies a row between screens of the same kind and width. */
static void copy_row(lcdemu_screen *to, unsigned to_row, const lcdemu_screen *from)
{
    const size_t first = (size_t)to_row * to->columns;
    if (to->graphic) {
        memcpy(&to->dots[first], from->dots, to->columns * sizeof to->dots[0]);
    } else {
        memcpy(&to->cells[first], from->cells, to->columns * sizeof to->cells[0]);
    }
}

bool lcdemu_check_row(lcdemu_double *lcd, unsigned row, const char *expected)
{
    lcdemu_screen actual;
    lcdemu_module_screen(lcdemu_double_module(lcd), &actual);
    if (row >= actual.rows) {
        return lcdemu_failure_say(lcd, "there is no row %u: the panel has rows 0 to %u", row,
                                  actual.rows - 1);
    }
    lcdemu_screen whole = actual;
    lcdemu_screen wanted;
    whole.rows = 1;
    if (!parse(lcd, &wanted, &whole, expected)) {
        return false;
    }
    if (wanted.rows != 1 || wanted.columns != actual.columns) {
        return lcdemu_failure_say(lcd, "the expected text is %ux%u, and a row is %ux1",
                                  wanted.columns, wanted.rows, actual.columns);
    }
    whole.rows = actual.rows;
    copy_row(&whole, row, &wanted);
    return matches(lcd, &actual, &whole) ||
           lcdemu_failure_say(lcd, "row %u is not as expected", row) ||
           explain(lcd, &actual, &whole);
}

bool lcdemu_check_screen(lcdemu_double *lcd, const char *expected)
{
    lcdemu_screen actual;
    lcdemu_screen wanted;
    lcdemu_module_screen(lcdemu_double_module(lcd), &actual);
    if (!parse(lcd, &wanted, &actual, expected)) {
        return false;
    }
    return matches(lcd, &actual, &wanted) ||
           lcdemu_failure_say(lcd, "the screen is not as expected") ||
           explain(lcd, &actual, &wanted);
}

/* In a run of corners the first writes the file, and the others are held to it. */
static bool is_updating(const lcdemu_double *lcd)
{
    const char *update = getenv("LCDEMU_UPDATE");
    return update != NULL && strcmp(update, "1") == 0 && !lcdemu_corner_is_later(lcd);
}

static bool save(const lcdemu_screen *screen, const char *path, lcdemu_error *error)
{
    lcdemu_output_file file;
    if (!lcdemu_output_open(&file, path, error)) {
        return false;
    }
    lcdemu_screen_write(file.stream, screen);
    return lcdemu_output_commit(&file, error);
}

bool lcdemu_check_screen_file(lcdemu_double *lcd, const char *path)
{
    static const char hint[] = "to write it from the screen, run with LCDEMU_UPDATE=1";
    lcdemu_screen actual;
    lcdemu_screen wanted;
    lcdemu_error error;
    lcdemu_module_screen(lcdemu_double_module(lcd), &actual);
    if (is_updating(lcd) && !save(&actual, path, &error)) {
        return lcdemu_failure_say(lcd, "%s", error.message);
    }
    if (!lcdemu_screen_load(&wanted, &actual, path, &error)) {
        return lcdemu_failure_say(lcd, "%s (%s)", error.message, hint);
    }
    return matches(lcd, &actual, &wanted) ||
           lcdemu_failure_say(lcd, "the screen is not as in %s (%s)", path, hint) ||
           explain(lcd, &actual, &wanted);
}

bool lcdemu_check_glyph(lcdemu_double *lcd, uint8_t code, const char *picture)
{
    for (unsigned chip = 0; chip < lcdemu_double_profile(lcd)->chip_count; chip++) {
        uint8_t rows[LCDEMU_MAX_GLYPH_HEIGHT];
        lcdemu_screen actual = {.graphic = true, .columns = LCDEMU_GLYPH_WIDTH};
        lcdemu_screen wanted;
        actual.rows = (unsigned)lcdemu_custom_glyph(lcd, chip, code, rows);
        if (actual.rows == 0) {
            return lcdemu_failure_say(
                lcd, "there is no custom glyph %u: a character panel has them at codes 0 to 15",
                code);
        }
        for (unsigned i = 0; i < actual.rows * LCDEMU_GLYPH_WIDTH; i++) {
            const unsigned bit = LCDEMU_GLYPH_WIDTH - 1 - i % LCDEMU_GLYPH_WIDTH;
            actual.dots[i] = rows[i / LCDEMU_GLYPH_WIDTH] >> bit & 1;
        }
        if (!parse(lcd, &wanted, &actual, picture)) {
            return false;
        }
        if (!matches(lcd, &actual, &wanted)) {
            lcdemu_failure_say(lcd, "custom glyph %u%s is not as expected", code,
                               chip > 0 ? " of the second chip" : "");
            return explain(lcd, &actual, &wanted);
        }
    }
    return true;
}

bool lcdemu_check_dots(lcdemu_double *lcd, unsigned x, unsigned y, const char *picture)
{
    lcdemu_screen actual = {.graphic = true};
    lcdemu_screen wanted;
    lcdemu_dots panel;
    lcdemu_module_dots(lcdemu_double_module(lcd), &panel);
    if (!parse(lcd, &wanted, &actual, picture)) {
        return false;
    }
    if (wanted.rows == 0) {
        return lcdemu_failure_say(lcd, "the expected picture is empty: draw it in '#' and '.'");
    }
    if ((uint64_t)x + wanted.columns > panel.width || (uint64_t)y + wanted.rows > panel.height) {
        return lcdemu_failure_say(lcd, "%ux%u dots from (%u, %u) reach beyond the panel's %ux%u",
                                  wanted.columns, wanted.rows, x, y, panel.width, panel.height);
    }
    actual.columns = wanted.columns;
    actual.rows = wanted.rows;
    for (unsigned i = 0; i < actual.columns * actual.rows; i++) {
        actual.dots[i] =
            lcdemu_module_dot(lcd->module, x + i % actual.columns, y + i / actual.columns);
    }
    return matches(lcd, &actual, &wanted) ||
           lcdemu_failure_say(lcd, "the dots from (%u, %u) are not as expected", x, y) ||
           explain(lcd, &actual, &wanted);
}
