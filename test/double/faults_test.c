#include "test/double/driver.h"

enum {
    GREETING_STROBES = 4 + 4 * 2 + 2 * 2
};

static void cut_the_power(lcdemu_double *lcd, void *context)
{
    (void)context;
    lcdemu_write_pin(lcd, LCDEMU_VDD, false);
    lcdemu_wait_ms(lcd, 100);
    lcdemu_write_pin(lcd, LCDEMU_VDD, true);
}

static void after_a_power_cut_the_module_needs_initialising_again(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    lcdemu_after_strobes(lcd, 2, cut_the_power, NULL);
    send_text(lcd, "ab");
    lcdemu_assert_screen(lcd, "");
    lcdemu_assert_finding(lcd, LCDEMU_POWER_ON_WAIT);

    lcdemu_forget_findings(lcd);
    greet(lcd, NULL);
    lcdemu_assert_row(lcd, 0, "Hi");
    lcdemu_assert_no_findings(lcd);
}

static void count(lcdemu_double *lcd, void *times)
{
    (void)lcd;
    ++*(unsigned *)times;
}

static void a_fault_comes_once_after_its_strobe_and_can_be_cancelled(void **state)
{
    lcdemu_double *lcd = *state;
    unsigned times = 0;
    initialise(lcd);
    lcdemu_after_strobes(lcd, 3, count, &times);
    send_text(lcd, "a");
    assert_int_equal(times, 0);
    send_text(lcd, "bcd");
    assert_int_equal(times, 1);
    lcdemu_after_strobes(lcd, 1, count, &times);
    lcdemu_after_strobes(lcd, 0, NULL, NULL);
    send_text(lcd, "e");
    assert_int_equal(times, 1);
}

static void write_two_letters(lcdemu_double *lcd, void *context)
{
    (void)context;
    send_text(lcd, "ab");
}

static void a_reset_in_mid_byte_leaves_the_nibbles_out_of_step(void **state)
{
    lcdemu_double *lcd = *state;
    initialise(lcd);
    assert_true(lcdemu_run_until_reset(lcd, 3, write_two_letters, NULL));
    lcdemu_assert_row(lcd, 0, "a");
    send_text(lcd, "A"); /* its 4 completes the 6 of 'b' */
    lcdemu_assert_row(lcd, 0, "ad");
}

static void a_whole_initialisation_recovers_from_a_reset_after_any_strobe(void **state)
{
    lcdemu_double *lcd = *state;
    unsigned strobes = 1;
    for (; lcdemu_run_until_reset(lcd, strobes, greet, NULL); strobes++) {
        greet(lcd, NULL);
        lcdemu_assert_row(lcd, 0, "Hi");
        lcdemu_assert_no_findings(lcd);
    }
    assert_int_equal(strobes, GREETING_STROBES + 1);
}

static void the_same_holds_behind_a_backpack(void **state)
{
    lcdemu_double *lcd = *state;
    unsigned strobes = 1;
    greet_over_i2c(lcd, NULL);
    for (; lcdemu_run_until_reset(lcd, strobes, greet_over_i2c, NULL); strobes++) {
        greet_over_i2c(lcd, NULL);
        lcdemu_assert_row(lcd, 0, "Hi");
        lcdemu_assert_no_findings(lcd);
    }
    assert_int_equal(strobes, GREETING_STROBES + 1);
}

/* The bus still holds the 9 of 'i', which pairs with the 4 of 'A' as code 0x94. */
static void a_glitch_on_e_slips_a_nibble(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    lcdemu_glitch(lcd, LCDEMU_E, 50);
    send_text(lcd, "A");
    assert_int_equal(lcdemu_cell_code(lcd, 2, 0), 0x94);
    lcdemu_assert_finding(lcd, LCDEMU_E_PULSE_WIDTH);
    greet(lcd, NULL);
    lcdemu_assert_row(lcd, 0, "Hi");
}

static void it_does_behind_a_backpack_too(void **state)
{
    lcdemu_double *lcd = *state;
    greet_over_i2c(lcd, NULL);
    lcdemu_glitch(lcd, LCDEMU_E, 50);
    send_over_i2c(lcd, BACKPACK_RS, 'A');
    assert_int_equal(lcdemu_cell_code(lcd, 2, 0), 0x94);
    greet_over_i2c(lcd, NULL);
    lcdemu_assert_row(lcd, 0, "Hi");
}

static void a_backpack_that_refuses_takes_nothing(void **state)
{
    lcdemu_double *lcd = *state;
    const uint8_t dark = 0;
    greet_over_i2c(lcd, NULL);
    lcdemu_i2c_refuse(lcd, true);
    assert_false(lcdemu_i2c_write(lcd, BACKPACK, &dark, 1));
    assert_true(lcdemu_module_backlight(lcdemu_double_module(lcd)));
    lcdemu_i2c_refuse(lcd, false);
    assert_true(lcdemu_i2c_write(lcd, BACKPACK, &dark, 1));
    assert_false(lcdemu_module_backlight(lcdemu_double_module(lcd)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(after_a_power_cut_the_module_needs_initialising_again, "16x2"),
        lcdemu_unit_test(a_fault_comes_once_after_its_strobe_and_can_be_cancelled, "16x2"),
        lcdemu_unit_test(a_reset_in_mid_byte_leaves_the_nibbles_out_of_step, "16x2"),
        lcdemu_unit_test(a_whole_initialisation_recovers_from_a_reset_after_any_strobe, "16x2"),
        lcdemu_unit_test(the_same_holds_behind_a_backpack, "16x2"),
        lcdemu_unit_test(a_glitch_on_e_slips_a_nibble, "16x2"),
        lcdemu_unit_test(it_does_behind_a_backpack_too, "16x2"),
        lcdemu_unit_test(a_backpack_that_refuses_takes_nothing, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
