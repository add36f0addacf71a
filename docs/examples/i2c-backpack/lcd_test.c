#include "lcd.h"
#include <lcdemu/cmocka.h>

static lcdemu_double *board;

bool i2c_write(uint8_t address, const uint8_t *bytes, size_t count)
{
    return lcdemu_i2c_write(board, address, bytes, count);
}

void delay_ms(unsigned time_ms) { lcdemu_wait_ms(board, time_ms); }

static void show_two_rows(lcdemu_double *lcd, void *context)
{
    (void)context;
    board = lcd;
    lcdemu_assert_true(lcd, lcd_init() && lcd_print(0, "Top") && lcd_print(3, "Bottom"));
    lcdemu_assert_screen(lcd, "Top\n\n\nBottom");
    lcdemu_assert_no_findings(lcd);
}

static void it_works_on_every_chip(void **state)
{
    lcdemu_assert_corners(*state, LCDEMU_VARY_ALL, show_two_rows, NULL);
}

static void it_switches_the_backlight(void **state)
{
    show_two_rows(*state, NULL);
    assert_true(lcdemu_module_backlight(lcdemu_double_module(board)));
    assert_true(lcd_backlight(false));
    assert_false(lcdemu_module_backlight(lcdemu_double_module(board)));
}

static void pull_the_plug(lcdemu_double *lcd, void *context)
{
    (void)context;
    lcdemu_i2c_refuse(lcd, true);
}

static void it_recovers_when_the_backpack_drops_out_in_mid_byte(void **state)
{
    lcdemu_double *lcd = *state;
    show_two_rows(lcd, NULL);
    lcdemu_after_strobes(lcd, 5, pull_the_plug, NULL);
    assert_false(lcd_print(1, "Lost"));
    lcdemu_assert_row(lcd, 1, "L");

    lcdemu_i2c_refuse(lcd, false);
    lcdemu_forget_findings(lcd);
    show_two_rows(lcd, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(it_works_on_every_chip, "20x4"),
        lcdemu_unit_test(it_switches_the_backlight, "20x4"),
        lcdemu_unit_test(it_recovers_when_the_backpack_drops_out_in_mid_byte, "20x4"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
