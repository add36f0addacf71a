/* The bench's driver for character panels. */
#include "core/chips/hd44780.h"
#include "frontends/viewer/sources/bench_driver.h"

static const uint8_t heart[HD44780_GLYPH_ROWS] = {0x00, 0x0A, 0x1F, 0x1F, 0x1F, 0x0E, 0x04, 0x00};

static const lcdemu_hd44780 *chip_of(const lcdemu_bench_driver *driver)
{
    return lcdemu_module_hd44780(driver->module, driver->chip);
}

static void instruct(lcdemu_bench_driver *driver, unsigned code)
{
    lcdemu_bench_send(driver, 1U << driver->chip, false, code);
}

static void instruct_all(lcdemu_bench_driver *driver, uint8_t code)
{
    lcdemu_bench_send(driver, LCDEMU_ALL_CHIPS, false, code);
}

static unsigned display_flags(const lcdemu_hd44780 *chip)
{
    return (chip->display_on ? HD44780_DISPLAY_ON : 0U) |
           (chip->cursor_on ? HD44780_CURSOR_ON : 0U) | (chip->blink_on ? HD44780_BLINK_ON : 0U);
}

/* Of two chips, only one shows its cursor. */
static void control_display(lcdemu_bench_driver *driver, unsigned flags)
{
    instruct(driver, HD44780_DISPLAY_CONTROL | flags);
    if (driver->profile->chip_count > 1) {
        lcdemu_bench_send(driver, LCDEMU_ALL_CHIPS & ~(1U << driver->chip), false,
                          HD44780_DISPLAY_CONTROL | (flags & HD44780_DISPLAY_ON));
    }
}

static void hand_cursor_to(lcdemu_bench_driver *driver, unsigned chip)
{
    if (chip != driver->chip) {
        unsigned flags = display_flags(chip_of(driver));
        driver->chip = chip;
        control_display(driver, flags);
    }
}

static uint8_t function_set(const lcdemu_profile *profile, bool four_bit)
{
    unsigned code = HD44780_FUNCTION_SET | (four_bit ? 0U : HD44780_EIGHT_BIT) |
                    (profile->cell_height > HD44780_GLYPH_ROWS ? HD44780_TALL_FONT : 0U);
    for (size_t i = 0; i < profile->span_count; i++) {
        code |= profile->spans[i].address >= HD44780_SECOND_LINE ? HD44780_TWO_LINES : 0U;
    }
    return (uint8_t)code;
}

/* By the datasheet's chart, which brings the chip to 8-bit mode from any state. */
static void initialise(lcdemu_bench_driver *driver, uint8_t wake_ups)
{
    driver->four_bit = false;
    driver->chip = 0;
    for (unsigned i = 0; i < wake_ups; i++) {
        instruct_all(driver, HD44780_FUNCTION_SET | HD44780_EIGHT_BIT);
    }
    instruct_all(driver, function_set(driver->profile, false));
    instruct_all(driver, HD44780_DISPLAY_CONTROL);
    instruct_all(driver, HD44780_CLEAR);
    instruct_all(driver, HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT);
    control_display(driver, HD44780_DISPLAY_ON | HD44780_CURSOR_ON);
}

static void go_home(lcdemu_bench_driver *driver, uint8_t code)
{
    instruct_all(driver, code);
    hand_cursor_to(driver, 0);
}

static void toggle_display_flag(lcdemu_bench_driver *driver, uint8_t flag)
{
    control_display(driver, display_flags(chip_of(driver)) ^ flag);
}

static void toggle_entry_flag(lcdemu_bench_driver *driver, uint8_t flag)
{
    unsigned flags = (chip_of(driver)->increment ? HD44780_ENTRY_INCREMENT : 0U) |
                     (chip_of(driver)->shift_on_write ? HD44780_ENTRY_SHIFT : 0U);
    instruct_all(driver, (uint8_t)(HD44780_ENTRY_MODE | (flags ^ flag)));
}

static void toggle_bus_width(lcdemu_bench_driver *driver, uint8_t unused)
{
    (void)unused;
    instruct_all(driver, function_set(driver->profile, !driver->four_bit));
}

/* Cells are counted row by row, and round the panel. */
static lcdemu_source cell_at(const lcdemu_bench_driver *driver, unsigned cell)
{
    unsigned columns = driver->profile->columns;
    lcdemu_source byte = {0};
    lcdemu_module_source(driver->module, cell % columns, cell / columns % driver->profile->rows,
                         &byte);
    return byte;
}

/* False if the address counter is not on the glass. */
static bool find_cursor(const lcdemu_bench_driver *driver, unsigned *cell)
{
    const lcdemu_hd44780 *chip = chip_of(driver);
    for (*cell = 0; *cell < (unsigned)driver->profile->columns * driver->profile->rows; ++*cell) {
        lcdemu_source byte = cell_at(driver, *cell);
        if (!chip->cgram_selected && byte.chip == driver->chip &&
            byte.address == chip->address_counter) {
            return true;
        }
    }
    return false;
}

static void move_to(lcdemu_bench_driver *driver, unsigned cell)
{
    lcdemu_source byte = cell_at(driver, cell);
    hand_cursor_to(driver, byte.chip);
    instruct(driver, HD44780_SET_DDRAM | byte.address);
}

/* Text runs on in reading order, which DDRAM does not. */
static void write_code(lcdemu_bench_driver *driver, uint8_t code)
{
    const lcdemu_hd44780 *chip = chip_of(driver);
    unsigned cell = 0;
    lcdemu_bench_send(driver, 1U << driver->chip, true, code);
    if (chip->increment && !chip->shift_on_write && find_cursor(driver, &cell)) {
        lcdemu_source next = cell_at(driver, cell + 1);
        if (next.chip != driver->chip || next.address != chip->address_counter + 1) {
            move_to(driver, cell + 1);
        }
    }
}

static void new_line(lcdemu_bench_driver *driver)
{
    unsigned columns = driver->profile->columns;
    unsigned cell = 0;
    move_to(driver, find_cursor(driver, &cell) ? (cell / columns + 1) * columns : 0);
}

static void erase(lcdemu_bench_driver *driver)
{
    unsigned cell = 0;
    if (find_cursor(driver, &cell) && cell > 0) {
        move_to(driver, cell - 1);
        lcdemu_bench_send(driver, 1U << driver->chip, true, ' ');
        move_to(driver, cell - 1);
    }
}

static void ornament(lcdemu_bench_driver *driver)
{
    instruct(driver, HD44780_SET_CGRAM);
    for (size_t row = 0; row < HD44780_GLYPH_ROWS; row++) {
        lcdemu_bench_send(driver, 1U << driver->chip, true, heart[row]);
    }
    instruct(driver, HD44780_SET_DDRAM | chip_of(driver)->address_counter);
    write_code(driver, 0);
}

static const lcdemu_instruction instructions[] = {
    [LCDEMU_INITIALISE] = {"Initialise", initialise, 3},
    [LCDEMU_CLEAR] = {"Clear", go_home, HD44780_CLEAR},
    {"Home", go_home, HD44780_HOME},
    {"Display", toggle_display_flag, HD44780_DISPLAY_ON},
    {"Cursor", toggle_display_flag, HD44780_CURSOR_ON},
    {"Blink", toggle_display_flag, HD44780_BLINK_ON},
    {"Shift ←", instruct_all, HD44780_SHIFT | HD44780_SHIFT_DISPLAY},
    {"Shift →", instruct_all, HD44780_SHIFT | HD44780_SHIFT_DISPLAY | HD44780_SHIFT_RIGHT},
    {"Direction", toggle_entry_flag, HD44780_ENTRY_INCREMENT},
    {"Scroll", toggle_entry_flag, HD44780_ENTRY_SHIFT},
    {"4/8-bit", toggle_bus_width, 0}};

const lcdemu_bench_family lcdemu_bench_hd44780 = {.instructions = instructions,
                                                  .instruction_count =
                                                      sizeof instructions / sizeof *instructions,
                                                  .least_step_ns = 2000000,
                                                  .write_code = write_code,
                                                  .new_line = new_line,
                                                  .erase = erase,
                                                  .ornament = ornament};
