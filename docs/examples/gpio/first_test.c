#include "board.h"
#include "lcd.h"
#include <lcdemu/cmocka.h>

static lcdemu_double *lcd;
static const lcdemu_pins wire[] = {LCDEMU_RS,  LCDEMU_RW,  LCDEMU_E,  LCDEMU_DB4,
                                   LCDEMU_DB5, LCDEMU_DB6, LCDEMU_DB7};

void gpio_mode(int pin, bool output) { lcdemu_set_direction(lcd, wire[pin], output); }
void gpio_write(int pin, bool high) { lcdemu_write_pin(lcd, wire[pin], high); }
bool gpio_read(int pin) { return lcdemu_read_pin(lcd, wire[pin]); }
void delay_us(unsigned time_us) { lcdemu_wait_us(lcd, time_us); }

static void it_says_hello(void **state)
{
    lcd = *state;
    lcd_init();
    lcd_print("Hello");
    lcdemu_assert_row(lcd, 0, "Hello");
    lcdemu_assert_no_findings(lcd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {lcdemu_unit_test(it_says_hello, "16x2")};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
