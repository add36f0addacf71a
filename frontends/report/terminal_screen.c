#include "frontends/report/terminal_screen.h"

#include "core/profile/utf8.h"
#include "frontends/report/screen_file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define UNKNOWN_MARK "░"
#define UNDERLINE "\033[4m"
#define NO_UNDERLINE "\033[24m"
#define PLAIN "\033[0m"

bool lcdemu_terminal_has_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && (no_colour == NULL || no_colour[0] == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

/* wcwidth would need a locale to be set, which is not a library's to do. */
unsigned lcdemu_terminal_width(uint32_t character)
{
    static const uint32_t wide[][2] = {
        {0x1100, 0x115F},   /* Hangul jamo */
        {0x23E9, 0x23EC},   /* double triangles */
        {0x2E80, 0xA4CF},   /* CJK and full-width kana */
        {0xAC00, 0xD7A3},   /* Hangul */
        {0xF900, 0xFAFF},   /* CJK compatibility */
        {0xFF01, 0xFF60},   /* full-width forms */
        {0xFFE0, 0xFFE6},   /* full-width signs */
        {0x1F300, 0x1F64F}, /* pictographs */
        {0x20000, 0x3FFFD}, /* more CJK */
    };
    for (size_t i = 0; i < sizeof wide / sizeof wide[0]; i++) {
        if (character >= wide[i][0] && character <= wide[i][1]) {
            return 2;
        }
    }
    return 1;
}

/* ---- Characters ---- */

static unsigned row_width(const lcdemu_screen *screen, unsigned row)
{
    unsigned width = 0;
    for (unsigned column = 0; column < screen->columns; column++) {
        width += lcdemu_terminal_width(screen->cells[row * screen->columns + column].character);
    }
    return width;
}

static unsigned widest_row(const lcdemu_screen *screen)
{
    unsigned widest = 0;
    for (unsigned row = 0; row < screen->rows; row++) {
        unsigned width = row_width(screen, row);
        widest = width > widest ? width : widest;
    }
    return widest;
}

static void write_cells(FILE *stream, const lcdemu_screen *screen, unsigned row, bool colour)
{
    for (unsigned column = 0; column < screen->columns; column++) {
        const lcdemu_cell *cell = &screen->cells[row * screen->columns + column];
        char text[LCDEMU_UTF8_MAX + 1] = {0};
        lcdemu_utf8_encode(cell->character, text);
        bool cursor = colour && cell->cursor;
        fprintf(stream, "%s%s%s", cursor ? UNDERLINE : "",
                cell->unknown && cell->shown ? UNKNOWN_MARK : text, cursor ? NO_UNDERLINE : "");
    }
    fprintf(stream, "%*s", (int)(widest_row(screen) - row_width(screen, row)), "");
}

/* ---- Dots: a character holds two rows, and one column or two ---- */

static const char *block_at(const lcdemu_screen *screen, unsigned left, unsigned right,
                            unsigned top)
{
    static const char *const quadrants[] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                            "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    unsigned on = 0;
    bool unknown = false;
    for (unsigned quadrant = 0; quadrant < 4; quadrant++) {
        unsigned x = quadrant % 2 == 0 ? left : right;
        unsigned y = top + quadrant / 2;
        if (x < screen->columns && y < screen->rows) {
            uint8_t dot = screen->dots[y * screen->columns + x];
            on |= dot == LCDEMU_SCREEN_ON ? 1U << quadrant : 0;
            unknown |= dot == LCDEMU_SCREEN_UNKNOWN;
        }
    }
    return on == 0 && unknown ? UNKNOWN_MARK : quadrants[on];
}

static void write_blocks(FILE *stream, const lcdemu_screen *screen, unsigned top, unsigned step)
{
    for (unsigned x = 0; x < screen->columns; x += step) {
        fputs(block_at(screen, x, x + step - 1, top), stream);
    }
}

/* ---- Frames ---- */

static const char *glass_colours(const lcdemu_terminal_style *style)
{
    static const char *const colours[2][2] = {
        {"\033[38;5;16;48;5;148m", "\033[38;5;16;48;5;100m"},  /* black on yellow-green */
        {"\033[38;5;231;48;5;27m", "\033[38;5;103;48;5;17m"}}; /* white on blue */
    return style->colour ? colours[style->negative][style->unlit] : "";
}

static void write_edge(FILE *stream, const char *left, unsigned width, const char *right)
{
    fputs(left, stream);
    for (unsigned i = 0; i < width; i++) {
        fputs("─", stream);
    }
    fprintf(stream, "%s\n", right);
}

void lcdemu_screen_write_framed(FILE *stream, const lcdemu_screen *screen,
                                const lcdemu_terminal_style *style)
{
    unsigned step = style->columns != 0 && style->columns < screen->columns + 2 ? 2 : 1;
    unsigned width = screen->graphic ? (screen->columns + step - 1) / step : widest_row(screen);
    write_edge(stream, "┌", width, "┐");
    for (unsigned row = 0; row < screen->rows; row += screen->graphic ? 2 : 1) {
        fprintf(stream, "│%s", glass_colours(style));
        if (screen->graphic) {
            write_blocks(stream, screen, row, step);
        } else {
            write_cells(stream, screen, row, style->colour);
        }
        fprintf(stream, "%s│\n", style->colour ? PLAIN : "");
    }
    write_edge(stream, "└", width, "┘");
}

void lcdemu_screen_write_quoted_row(FILE *stream, const lcdemu_screen *screen, unsigned row)
{
    char text[LCDEMU_ROW_TEXT_SIZE];
    lcdemu_screen_row_text(screen, row, text, sizeof text);
    fprintf(stream, "  |%s|\n", text);
}

void lcdemu_screen_write_quoted(FILE *stream, const lcdemu_screen *screen)
{
    for (unsigned row = 0; row < screen->rows; row += screen->graphic ? 2 : 1) {
        if (screen->graphic) {
            fputs("  |", stream);
            write_blocks(stream, screen, row, 1);
            fputs("|\n", stream);
        } else {
            lcdemu_screen_write_quoted_row(stream, screen, row);
        }
    }
}
