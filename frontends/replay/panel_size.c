#include "frontends/replay/panel_size.h"

#include "core/chips/hd44780.h"

enum {
    LINES = 2,
    HALF_OF_A_16X1 = 8
};

typedef struct size {
    unsigned columns;
    const char *module;
} size;

static const size two_rows[] = {{16, "16x2"}, {20, "20x2"}, {24, "24x2"}};

/* The number of cells up to the last that has text, in the longer line. */
static unsigned extent(const lcdemu_usage *usage)
{
    unsigned cells = 0;
    for (unsigned address = 0; address <= HD44780_DDRAM_ADDRESS; address++) {
        unsigned column = address % HD44780_SECOND_LINE;
        cells = usage->text[address] && column >= cells ? column + 1 : cells;
    }
    return cells;
}

/* How the text beyond `columns` got there, if that is where rows 3 and 4 begin. */
typedef struct lower_rows {
    unsigned started; /* at the row's first cell */
    unsigned entered; /* by an address anywhere before its text */
    unsigned overrun; /* from the row before it in RAM */
} lower_rows;

static lower_rows lower_rows_at(const lcdemu_usage *usage, unsigned columns)
{
    lower_rows rows = {0};
    for (unsigned line = 0; line < LINES; line++) {
        unsigned first = line * HD44780_SECOND_LINE + columns;
        bool addressed = false;
        unsigned address = first;
        for (; address < first + columns && !usage->text[address]; address++) {
            addressed |= usage->started[address];
        }
        if (address < first + columns) {
            addressed |= usage->started[address];
            rows.started += usage->started[first];
            rows.entered += addressed;
            rows.overrun += !addressed;
        }
    }
    return rows;
}

/* The width of a four-row panel, or 0. */
static unsigned four_row_width(const lcdemu_usage *usage, unsigned cells)
{
    lower_rows narrow = lower_rows_at(usage, 16);
    lower_rows wide = lower_rows_at(usage, 20);
    /* Text that scrolls in starts just out of view, where a lower row would. */
    if (cells <= 20 || (usage->shifted && narrow.started < LINES && wide.started < LINES)) {
        return 0;
    }
    if (cells <= 2 * 16 && narrow.started > 0 &&
        (narrow.started > wide.started || (narrow.started == LINES && narrow.overrun == 0))) {
        return 16;
    }
    /* Indented rows of a 16x4 may start where a 20x4's do, but would be split on one. */
    if (cells <= 2 * 16 && narrow.entered == LINES && wide.overrun > 0) {
        return 16;
    }
    if (wide.started > 0 || wide.overrun == 0) {
        return 20;
    }
    return cells <= 2 * 16 && narrow.overrun == 0 ? 16 : 0;
}

static bool has_text(const lcdemu_usage *usage, unsigned first, unsigned end)
{
    while (first < end && !usage->text[first]) {
        first++;
    }
    return first < end;
}

static bool has_errors(const lcdemu_module *module)
{
    lcdemu_finding finding;
    for (size_t i = 0; lcdemu_module_finding(module, i, &finding); i++) {
        if (finding.severity == LCDEMU_ERROR) {
            return true;
        }
    }
    return false;
}

lcdemu_panel_size lcdemu_panel_size_of(const lcdemu_module *module)
{
    lcdemu_usage usage;
    lcdemu_module_usage(module, 0, &usage);
    unsigned cells = extent(&usage);
    unsigned width = four_row_width(&usage, cells);
    if (width != 0) {
        return (lcdemu_panel_size){width == 16 ? "16x4" : "20x4", "text is put in its lower rows"};
    }
    /* One-line mode is also what a failed initialisation leaves, on any panel. */
    bool one_row = !usage.two_lines && cells > 0 && (cells <= 16 || usage.shifted) &&
                   !has_text(&usage, HD44780_SECOND_LINE, HD44780_DDRAM_ADDRESS + 1);
    if (one_row && !has_errors(module)) {
        return (lcdemu_panel_size){cells <= HALF_OF_A_16X1 ? "8x1" : "16x1-linear",
                                   "the driver uses one line"};
    }
    if (usage.shifted && lower_rows_at(&usage, 20).started > 0) {
        return (lcdemu_panel_size){"20x2", "text scrolls in from beyond its last column"};
    }
    if (usage.shifted && cells > 16) {
        return (lcdemu_panel_size){"16x2", "it is the most common, and scrolled text fits any"};
    }
    if (cells <= HALF_OF_A_16X1 && has_text(&usage, HALF_OF_A_16X1 - 2, HALF_OF_A_16X1) &&
        has_text(&usage, HD44780_SECOND_LINE, HD44780_SECOND_LINE + 2)) {
        return (lcdemu_panel_size){
            "16x2", "the text fits it, though it may be for an 8x2, or the two halves of a 16x1"};
    }
    if (cells > 24) {
        return (lcdemu_panel_size){"40x2",
                                   "the text fits it, though it may overrun the rows of a 20x4"};
    }
    const size *fit = two_rows;
    while (fit->columns < cells) {
        fit++;
    }
    return (lcdemu_panel_size){fit->module, "the text fits it"};
}
