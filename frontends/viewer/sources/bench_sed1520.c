/* The bench's driver for graphic panels. It draws text with the HD44780's font, a page a row. */
#include "core/chips/sed1520.h"
#include "frontends/viewer/sources/bench_driver.h"

#include <math.h>

enum {
    CHARACTER_WIDTH = LCDEMU_GLYPH_WIDTH + 1,
    SCROLL_LINES = 4,
    WAVE_LENGTH = 24
};

static void instruct_all(lcdemu_bench_driver *driver, uint8_t code)
{
    lcdemu_bench_send(driver, LCDEMU_ALL_CHIPS, false, code);
}

static void clear(lcdemu_bench_driver *driver, uint8_t fill)
{
    for (unsigned page = 0; page < SED1520_PAGES; page++) {
        instruct_all(driver, (uint8_t)(SED1520_SET_PAGE | page));
        instruct_all(driver, SED1520_SET_COLUMN);
        for (unsigned column = 0; column < SED1520_COLUMNS; column++) {
            lcdemu_bench_send(driver, LCDEMU_ALL_CHIPS, true, fill);
        }
    }
    driver->x = 0;
    driver->page = 0;
}

static void initialise(lcdemu_bench_driver *driver, uint8_t fill)
{
    bool duty_32 = driver->profile->rows > SED1520_LINES / 2;
    instruct_all(driver, SED1520_RESET);
    instruct_all(driver, SED1520_END);
    instruct_all(driver, SED1520_SELECT_ADC);
    instruct_all(driver, SED1520_STATIC_DRIVE);
    instruct_all(driver, SED1520_SELECT_DUTY | duty_32);
    instruct_all(driver, SED1520_START_LINE);
    clear(driver, fill);
    instruct_all(driver, SED1520_DISPLAY | true);
}

/* For a command whose lowest bit is a flag. */
static void toggle(lcdemu_bench_driver *driver, uint8_t command)
{
    const lcdemu_sed1520 *chip = lcdemu_module_sed1520(driver->module, 0);
    bool on = (command == SED1520_DISPLAY && chip->display_on) ||
              (command == SED1520_SELECT_ADC && chip->adc_reversed) ||
              (command == SED1520_STATIC_DRIVE && chip->static_drive) ||
              (command == SED1520_SELECT_DUTY && chip->duty_32);
    instruct_all(driver, command | !on);
}

static void scroll(lcdemu_bench_driver *driver, uint8_t lines)
{
    unsigned line = lcdemu_module_sed1520(driver->module, 0)->start_line;
    instruct_all(driver, (uint8_t)(SED1520_START_LINE | (line + lines) % SED1520_LINES));
}

/* From the pen on. The address is set again where the glass goes on to another chip's columns. */
static void draw_columns(lcdemu_bench_driver *driver, const uint8_t *columns, unsigned count)
{
    lcdemu_source last = {0};
    for (unsigned i = 0; i < count; i++) {
        lcdemu_source byte;
        if (!lcdemu_module_source(driver->module, driver->x + i, 0, &byte)) {
            return;
        }
        unsigned chips = 1U << byte.chip;
        if (i == 0 || byte.chip != last.chip) {
            lcdemu_bench_send(driver, chips, false, SED1520_SET_PAGE | driver->page);
        }
        if (i == 0 || byte.chip != last.chip || byte.address != last.address + 1) {
            lcdemu_bench_send(driver, chips, false, SED1520_SET_COLUMN | byte.address);
        }
        lcdemu_bench_send(driver, chips, true, columns[i]);
        last = byte;
    }
}

static void new_line(lcdemu_bench_driver *driver)
{
    driver->x = 0;
    driver->page++;
    if (driver->page * SED1520_PAGE_LINES >= driver->profile->rows) {
        driver->page = 0;
    }
}

static void write_code(lcdemu_bench_driver *driver, uint8_t code)
{
    uint8_t columns[CHARACTER_WIDTH] = {0};
    for (unsigned x = 0; x < LCDEMU_GLYPH_WIDTH; x++) {
        for (unsigned y = 0; y < SED1520_PAGE_LINES; y++) {
            unsigned dot =
                (unsigned)driver->font.rows[code][y] >> (LCDEMU_GLYPH_WIDTH - 1 - x) & 1U;
            columns[x + 1] |= (uint8_t)(dot << y);
        }
    }
    if (driver->x + CHARACTER_WIDTH > driver->profile->columns) {
        new_line(driver);
    }
    draw_columns(driver, columns, CHARACTER_WIDTH);
    driver->x += CHARACTER_WIDTH;
}

static void erase(lcdemu_bench_driver *driver)
{
    static const uint8_t blank[CHARACTER_WIDTH] = {0};
    if (driver->x >= CHARACTER_WIDTH) {
        driver->x -= CHARACTER_WIDTH;
        draw_columns(driver, blank, CHARACTER_WIDTH);
    }
}

/* A wave, to the end of the row. */
static void ornament(lcdemu_bench_driver *driver)
{
    uint8_t columns[LCDEMU_MAX_CHIPS * SED1520_SEGMENTS];
    for (unsigned x = 0; x < sizeof columns; x++) {
        long line = lround(3 - 3 * sin(2 * M_PI * x / WAVE_LENGTH));
        columns[x] = (uint8_t)(1U << line);
    }
    draw_columns(driver, columns, sizeof columns);
}

static const lcdemu_instruction instructions[] = {
    [LCDEMU_INITIALISE] = {"Initialise", initialise, 0},
    [LCDEMU_CLEAR] = {"Clear", clear, 0},
    {"Fill", clear, UINT8_MAX},
    {"Display", toggle, SED1520_DISPLAY},
    {"Scroll ↑", scroll, SCROLL_LINES},
    {"Scroll ↓", scroll, SED1520_LINES - SCROLL_LINES},
    {"ADC", toggle, SED1520_SELECT_ADC},
    {"Static", toggle, SED1520_STATIC_DRIVE},
    {"Duty", toggle, SED1520_SELECT_DUTY},
    {"Reset", instruct_all, SED1520_RESET}};

const lcdemu_bench_family lcdemu_bench_sed1520 = {.instructions = instructions,
                                                  .instruction_count =
                                                      sizeof instructions / sizeof *instructions,
                                                  .least_step_ns = 20000,
                                                  .write_code = write_code,
                                                  .new_line = new_line,
                                                  .erase = erase,
                                                  .ornament = ornament};
