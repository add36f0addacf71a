/* Compares a screen with what was expected, and shows where they differ. */
#include "frontends/report/screen_file.h"

#include "frontends/report/terminal_screen.h"

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

/* Beyond its edge a screen is blank. */
static lcdemu_cell cell_at(const lcdemu_screen *screen, unsigned column, unsigned row)
{
    bool inside = column < screen->columns && row < screen->rows;
    return inside ? screen->cells[row * screen->columns + column] : (lcdemu_cell){.character = ' '};
}

static bool dot_at(const lcdemu_screen *screen, unsigned x, unsigned y)
{
    return x < screen->columns && y < screen->rows &&
           screen->dots[y * screen->columns + x] == LCDEMU_SCREEN_ON;
}

typedef struct comparison {
    const lcdemu_screen *actual;
    const lcdemu_screen *expected;
    const lcdemu_font *font;
    unsigned columns;
    unsigned rows;
} comparison;

static comparison compare(const lcdemu_screen *actual, const lcdemu_screen *expected,
                          const lcdemu_font *font)
{
    return (comparison){actual, expected, font, larger(actual->columns, expected->columns),
                        larger(actual->rows, expected->rows)};
}

static bool differs_at(const comparison *pair, unsigned column, unsigned row)
{
    if (pair->actual->graphic) {
        return dot_at(pair->actual, column, row) != dot_at(pair->expected, column, row);
    }
    lcdemu_cell cell = cell_at(pair->actual, column, row);
    uint32_t wanted = cell_at(pair->expected, column, row).character;
    bool shows_its_code = cell.shown && !cell.unknown;
    return cell.character != wanted &&
           !(shows_its_code && lcdemu_font_spells(pair->font, cell.code, wanted));
}

/* The column after the last that differs; 0 if none does. */
static unsigned end_of_difference(const comparison *pair, unsigned row)
{
    unsigned end = pair->columns;
    while (end > 0 && !differs_at(pair, end - 1, row)) {
        end--;
    }
    return end;
}

static bool same_size(const lcdemu_screen *a, const lcdemu_screen *b)
{
    return a->columns == b->columns && a->rows == b->rows;
}

bool lcdemu_screen_matches(const lcdemu_screen *actual, const lcdemu_screen *expected,
                           const lcdemu_font *font)
{
    comparison pair = compare(actual, expected, font);
    bool matches = actual->graphic == expected->graphic && same_size(actual, expected);
    for (unsigned row = 0; matches && row < pair.rows; row++) {
        matches = end_of_difference(&pair, row) == 0;
    }
    return matches;
}

static void write_marks(FILE *stream, const comparison *pair, const lcdemu_screen *above,
                        unsigned row)
{
    unsigned end = end_of_difference(pair, row);
    if (end == 0) {
        return;
    }
    fputs("   ", stream);
    for (unsigned column = 0; column < end; column++) {
        unsigned width = lcdemu_terminal_width(cell_at(above, column, row).character);
        fprintf(stream, "%.*s", (int)width, differs_at(pair, column, row) ? "^^" : "  ");
    }
    fputc('\n', stream);
}

static void write_characters(FILE *stream, const comparison *pair)
{
    fputs("expected:\n", stream);
    lcdemu_screen_write_quoted(stream, pair->expected);
    fputs("actual:\n", stream);
    for (unsigned row = 0; row < pair->actual->rows; row++) {
        lcdemu_screen_write_quoted_row(stream, pair->actual, row);
        write_marks(stream, pair, pair->actual, row);
    }
}

/* Two pictures are hard to compare by eye, so one lies over the other. */
static void write_dots(FILE *stream, const comparison *pair)
{
    static const char symbols[2][2] = {{'.', '-'}, {'+', '#'}}; /* by actual, then expected */
    fputs("actual over expected ('+' is on and should be off, '-' is off and should be on):\n",
          stream);
    for (unsigned y = 0; y < pair->rows; y++) {
        fprintf(stream, "%c%3u ", end_of_difference(pair, y) > 0 ? '>' : ' ', y);
        for (unsigned x = 0; x < pair->columns; x++) {
            fputc(symbols[dot_at(pair->actual, x, y)][dot_at(pair->expected, x, y)], stream);
        }
        fputc('\n', stream);
    }
}

void lcdemu_screen_write_difference(FILE *stream, const lcdemu_screen *actual,
                                    const lcdemu_screen *expected, const lcdemu_font *font)
{
    comparison pair = compare(actual, expected, font);
    if (!same_size(actual, expected)) {
        fprintf(stream, "The panel is %ux%u, and the expected screen is %ux%u.\n", actual->columns,
                actual->rows, expected->columns, expected->rows);
    }
    if (actual->graphic) {
        write_dots(stream, &pair);
    } else {
        write_characters(stream, &pair);
    }
}
