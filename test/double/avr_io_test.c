/* avr-libc's stdiodemo driver, unchanged, and the registers that it stands on. */
#include "lcdemu/avr_io.h"
#include "test/double/driver.h"

#include <stdio.h>

/* From the demo's lcd.c. */
void lcd_init(void);
int lcd_putchar(char character, FILE *unused);

static const lcdemu_port port_a = {{[PA0] = LCDEMU_DB4,
                                    [PA1] = LCDEMU_DB5,
                                    [PA2] = LCDEMU_DB6,
                                    [PA3] = LCDEMU_DB7,
                                    [PA4] = LCDEMU_RW,
                                    [PA5] = LCDEMU_E,
                                    [PA6] = LCDEMU_RS}};

static void run_stdiodemo(lcdemu_double *lcd, void *context)
{
    (void)context;
    lcdemu_avr_connect(lcd, 'A', &port_a);
    lcd_init();
    for (const char *text = "Gone\nHello world!"; *text != '\0'; text++) {
        lcd_putchar(*text, NULL);
    }
}

static void stdiodemo_shows_its_text_and_breaks_no_rule(void **state)
{
    lcdemu_double *lcd = *state;
    run_stdiodemo(lcd, NULL);
    lcdemu_assert_screen(lcd, "Hello world!");
    lcdemu_assert_no_findings(lcd);
    assert_true(lcdemu_get_cursor(lcd).underline);
}

/* It waits 15 ms after power-on, and the ST7066U is busy for 40. */
static void stdiodemo_is_caught_on_an_st7066u(void **state)
{
    lcdemu_double *lcd = *state;
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_CHIP, run_stdiodemo, NULL));
    assert_contains(lcdemu_failure(lcd), "power-on-wait, at:\n    ST7066U");
}

static void stdiodemo_recovers_from_a_reset_in_mid_byte(void **state)
{
    lcdemu_double *lcd = *state;
    for (unsigned strobes = 1; strobes < 40; strobes++) {
        assert_true(lcdemu_run_until_reset(lcd, strobes, run_stdiodemo, NULL));
        run_stdiodemo(lcd, NULL);
        lcdemu_assert_screen(lcd, "Hello world!");
    }
}

static void a_store_reaches_the_pins_of_outputs_before_the_next_call(void **state)
{
    static const lcdemu_port port_d = {{[PD7] = LCDEMU_DB0}};
    lcdemu_double *lcd = *state;
    assert_true(lcdemu_avr_connect(lcd, 'A', &port_a));
    assert_true(lcdemu_avr_connect(lcd, 'D', &port_d));
    assert_false(lcdemu_avr_connect(lcd, 'a', &port_d));
    PORTA = _BV(PA1);
    assert_int_equal(lcdemu_read_pins(lcd, LCDEMU_DB0_7), 0xFF);
    DDRA = _BV(DDA0) | _BV(DDA1);
    DDRD |= _BV(DDD7);
    assert_int_equal(lcdemu_read_pins(lcd, LCDEMU_DB0_7), 0xEE);
    assert_int_equal(PINA & 0x0F, 0x0E);
    PORTD = _BV(PORTD0);
    assert_true(bit_is_set(PIND, PIND0));
    assert_true(bit_is_clear(PIND, PIND7));
}

static void an_access_takes_a_call_time_and_delays_take_fractions(void **state)
{
    lcdemu_avr_connect(*state, 'A', &port_a);
    PORTA |= 1;
    _delay_us(0.5);
    _delay_ms(4.1);
    _delay_us(-1);
    assert_int_equal(lcdemu_elapsed_ns(*state), 1000 + 500 + 4100000);
}

static void registers_outlive_the_double(void **state)
{
    (void)state;
    lcdemu_double *lcd = lcdemu_cmocka_double("16x2", NULL);
    lcdemu_avr_connect(lcd, 'A', &port_a);
    lcdemu_double_free(lcd);
    PORTA = 3;
    _delay_ms(1);
    assert_int_equal(PORTA, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(stdiodemo_shows_its_text_and_breaks_no_rule, "16x2"),
        lcdemu_unit_test(stdiodemo_is_caught_on_an_st7066u, "16x2"),
        lcdemu_unit_test(stdiodemo_recovers_from_a_reset_in_mid_byte, "16x2"),
        lcdemu_unit_test(a_store_reaches_the_pins_of_outputs_before_the_next_call, "16x2"),
        lcdemu_unit_test(an_access_takes_a_call_time_and_delays_take_fractions, "16x2"),
        cmocka_unit_test(registers_outlive_the_double),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
