#include "test/double/driver.h"

#include <pthread.h>

static void a_write_during_clear_is_lost(void **state)
{
    lcdemu_double *lcd = *state;
    initialise(lcd);
    send_instruction(lcd, CLEAR_DISPLAY);
    lcdemu_wait_us(lcd, 100);
    send_text(lcd, "A");
    lcdemu_assert_row(lcd, 0, "");
    lcdemu_assert_finding(lcd, LCDEMU_WRITE_WHILE_BUSY);
}

static void an_unknown_profile_is_an_error_that_names_it(void **state)
{
    (void)state;
    lcdemu_error error;
    assert_null(lcdemu_double_new("16x22", NULL, &error));
    assert_contains(error.message, "16x22");
    assert_null(lcdemu_double_new("16x22", NULL, NULL));
    lcdemu_double_free(NULL);
}

static void each_call_takes_the_call_time_and_at_least_a_nanosecond(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_write_pin(lcd, LCDEMU_RS, true);
    lcdemu_write_pin(lcd, LCDEMU_RS, false);
    lcdemu_set_direction(lcd, LCDEMU_RS, LCDEMU_OUTPUT);
    lcdemu_read_pin(lcd, LCDEMU_RS);
    assert_int_equal(lcdemu_elapsed_ns(lcd), 4000);
    lcdemu_set_call_time_ns(lcd, 62);
    lcdemu_write_pin(lcd, 0, true);
    assert_int_equal(lcdemu_elapsed_ns(lcd), 4062);
    lcdemu_set_call_time_ns(lcd, 0);
    lcdemu_write_pin(lcd, LCDEMU_RS, true);
    assert_int_equal(lcdemu_elapsed_ns(lcd), 4063);
}

static void waits_add_up_and_a_negative_one_does_not_turn_time_back(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_wait_ms(lcd, 1);
    lcdemu_wait_us(lcd, 2);
    lcdemu_wait_ns(lcd, 3);
    assert_int_equal(lcdemu_elapsed_ns(lcd), 1002003);
    greet(lcd, NULL);
    for (int i = 0; i < 8; i++) {
        const uint64_t before_ns = lcdemu_elapsed_ns(lcd);
        lcdemu_wait_ms(lcd, (uint64_t)-1);
        assert_true(lcdemu_elapsed_ns(lcd) >= before_ns);
    }
    lcdemu_assert_row(lcd, 0, "Hi");
}

static void poll_and_read_back(lcdemu_double *lcd, void *context)
{
    greet(lcd, context);
    send_instruction(lcd, SET_DDRAM | 1);
    while ((read_byte(lcd, 0) & BUSY_FLAG) != 0) {
    }
    lcdemu_assert_true(lcd, read_byte(lcd, LCDEMU_RS) == 'i');
    lcdemu_assert_no_findings(lcd);
}

static void a_driver_with_no_directions_and_no_short_delays_passes_at_every_corner(void **state)
{
    lcdemu_assert_corners(*state, LCDEMU_VARY_ALL, poll_and_read_back, NULL);
}

static void a_fast_processor_shows_a_missing_delay(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_time_ns(lcd, 125);
    greet(lcd, NULL);
    lcdemu_assert_finding(lcd, LCDEMU_E_PULSE_WIDTH);
}

static void data_pins_that_were_made_outputs_contend_in_a_read(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_direction(lcd, LCDEMU_DB4_7, LCDEMU_OUTPUT);
    greet(lcd, NULL);
    read_byte(lcd, 0);
    lcdemu_assert_finding(lcd, LCDEMU_BUS_CONTENTION);
}

static void an_input_keeps_the_level_written_until_it_is_an_output(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_direction(lcd, LCDEMU_DB0_3, LCDEMU_INPUT);
    lcdemu_write_pins(lcd, LCDEMU_DB0_3, LCDEMU_DB1);
    assert_int_equal(lcdemu_read_pins(lcd, LCDEMU_DB0_3), LCDEMU_DB0_3);
    lcdemu_set_direction(lcd, LCDEMU_DB0_3, LCDEMU_OUTPUT);
    assert_int_equal(lcdemu_read_pins(lcd, LCDEMU_DB0_3), LCDEMU_DB1);
}

static void untouched_data_pins_are_high_and_the_controls_low(void **state)
{
    assert_int_equal(lcdemu_read_pins(*state, LCDEMU_DB0_7 | LCDEMU_RW | LCDEMU_E), LCDEMU_DB0_7);
}

static void letting_go_of_the_enable_makes_no_strobe(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    lcdemu_set_direction(lcd, LCDEMU_E, LCDEMU_INPUT);
    lcdemu_set_direction(lcd, LCDEMU_E, LCDEMU_OUTPUT);
    send_text(lcd, "!");
    lcdemu_assert_row(lcd, 0, "Hi!");
}

static void a_port_goes_through_its_map_both_ways(void **state)
{
    static const lcdemu_port port = {{[0] = LCDEMU_DB7, [9] = LCDEMU_DB0, [31] = LCDEMU_RS}};
    lcdemu_double *lcd = *state;
    assert_int_equal(lcdemu_port_pins(&port, 0x80000003), LCDEMU_DB7 | LCDEMU_RS);
    lcdemu_write_port(lcd, &port, 0x80000002);
    assert_int_equal(lcdemu_read_pins(lcd, LCDEMU_DB0_7 | LCDEMU_RS), LCDEMU_RS | 0x7E);
    assert_int_equal(lcdemu_read_port(lcd, &port), 0x80000000);
    lcdemu_set_port_direction(lcd, &port, 0x80000001);
    assert_int_equal(lcdemu_read_port(lcd, &port), 0x80000200);
}

/* Returns NULL if a screen was wrong. */
static void *write_own_name(void *name)
{
    for (int i = 0; i < 50 && name != NULL; i++) {
        lcdemu_double *lcd = lcdemu_double_new("20x4", NULL, NULL);
        initialise(lcd);
        send_text(lcd, name);
        name = lcdemu_check_screen(lcd, name) && lcdemu_check_no_findings(lcd) ? name : NULL;
        lcdemu_double_free(lcd);
    }
    return name;
}

static void doubles_in_many_threads_keep_apart(void **state)
{
    (void)state;
    char names[][8] = {"north", "east", "south", "west"};
    pthread_t threads[COUNT(names)];
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, write_own_name, names[i]), 0);
    }
    for (size_t i = 0; i < COUNT(names); i++) {
        void *result = NULL;
        assert_int_equal(pthread_join(threads[i], &result), 0);
        assert_ptr_equal(result, names[i]);
    }
}

static void two_doubles_in_one_thread_have_their_own_clocks_and_screens(void **state)
{
    lcdemu_double *other = lcdemu_cmocka_double("8x2", NULL);
    greet(*state, NULL);
    assert_int_equal(lcdemu_elapsed_ns(other), 0);
    initialise(other);
    send_text(other, "Ho");
    lcdemu_assert_row(*state, 0, "Hi");
    lcdemu_assert_row(other, 0, "Ho");
    lcdemu_double_free(other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(a_write_during_clear_is_lost, "16x2"),
        cmocka_unit_test(an_unknown_profile_is_an_error_that_names_it),
        lcdemu_unit_test(each_call_takes_the_call_time_and_at_least_a_nanosecond, "16x2"),
        lcdemu_unit_test(waits_add_up_and_a_negative_one_does_not_turn_time_back, "16x2"),
        lcdemu_unit_test(a_driver_with_no_directions_and_no_short_delays_passes_at_every_corner,
                         "16x2"),
        lcdemu_unit_test(a_fast_processor_shows_a_missing_delay, "16x2"),
        lcdemu_unit_test(data_pins_that_were_made_outputs_contend_in_a_read, "16x2"),
        lcdemu_unit_test(an_input_keeps_the_level_written_until_it_is_an_output, "16x2"),
        lcdemu_unit_test(untouched_data_pins_are_high_and_the_controls_low, "16x2"),
        lcdemu_unit_test(letting_go_of_the_enable_makes_no_strobe, "16x2"),
        lcdemu_unit_test(a_port_goes_through_its_map_both_ways, "16x2"),
        cmocka_unit_test(doubles_in_many_threads_keep_apart),
        lcdemu_unit_test(two_doubles_in_one_thread_have_their_own_clocks_and_screens, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
