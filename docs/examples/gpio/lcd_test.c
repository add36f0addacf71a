#include "board.h"
#include "lcd.h"
#include <lcdemu/cmocka.h>

/* Here the board's pins are the bits of one port. */
static const lcdemu_port port = {{
    [PIN_RS] = LCDEMU_RS,
    [PIN_RW] = LCDEMU_RW,
    [PIN_E] = LCDEMU_E,
    [PIN_D4] = LCDEMU_DB4,
    [PIN_D5] = LCDEMU_DB5,
    [PIN_D6] = LCDEMU_DB6,
    [PIN_D7] = LCDEMU_DB7,
}};
static lcdemu_double *board;

void gpio_mode(int pin, bool output) { lcdemu_set_direction(board, port.bit[pin], output); }
void gpio_write(int pin, bool high) { lcdemu_write_pin(board, port.bit[pin], high); }
bool gpio_read(int pin) { return (lcdemu_read_port(board, &port) >> pin & 1) != 0; }
void delay_us(unsigned time_us) { lcdemu_wait_us(board, time_us); }

static void show_weather(lcdemu_double *lcd, void *context)
{
    static const uint8_t drop[8] = {0x04, 0x04, 0x0A, 0x0A, 0x11, 0x11, 0x0E, 0x00};
    (void)context;
    board = lcd;
    lcd_init();
    lcd_define(1, drop);
    lcd_print("21\337C");
    lcd_move(0, 1);
    lcd_print("\001 40%");
}

static void the_weather_is_on_the_glass(void **state)
{
    lcdemu_double *lcd = *state;
    show_weather(lcd, NULL);
    lcdemu_assert_screen(lcd, "21°C\n"
                              "₁ 40%");
    lcdemu_assert_screen_file(lcd, "weather.screen");
    lcdemu_assert_glyph(lcd, 1,
                        "..#..\n"
                        "..#..\n"
                        ".#.#.\n"
                        ".#.#.\n"
                        "#...#\n"
                        "#...#\n"
                        ".###.\n");
}

static void show_weather_by_the_rules(lcdemu_double *lcd, void *context)
{
    show_weather(lcd, context);
    lcdemu_assert_row(lcd, 0, "21°C");
    lcdemu_assert_no_findings(lcd);
}

static void it_works_on_every_chip(void **state)
{
    lcdemu_assert_corners(*state, LCDEMU_VARY_ALL, show_weather_by_the_rules, NULL);
}

static void it_recovers_from_a_reset_at_any_moment(void **state)
{
    lcdemu_double *lcd = *state;
    for (unsigned strobes = 1; lcdemu_run_until_reset(lcd, strobes, show_weather, NULL);
         strobes++) {
        lcdemu_forget_findings(lcd);
        show_weather_by_the_rules(lcd, NULL);
    }
}

static void it_recovers_from_a_power_cut(void **state)
{
    lcdemu_double *lcd = *state;
    show_weather(lcd, NULL);
    lcdemu_write_pin(lcd, LCDEMU_VDD, false);
    lcdemu_wait_ms(lcd, 100);
    lcdemu_write_pin(lcd, LCDEMU_VDD, true);
    lcdemu_assert_screen(lcd, "");
    show_weather_by_the_rules(lcd, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(the_weather_is_on_the_glass, "16x2"),
        lcdemu_unit_test(it_works_on_every_chip, "16x2"),
        lcdemu_unit_test(it_recovers_from_a_reset_at_any_moment, "16x2"),
        lcdemu_unit_test(it_recovers_from_a_power_cut, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
