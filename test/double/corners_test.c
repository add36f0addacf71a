#include "test/double/driver.h"

#include <stdio.h>

static bool is_at(const lcdemu_double *lcd, const char *part)
{
    return strstr(lcdemu_current_corner(lcd), part) != NULL;
}

static void count_fresh_runs(lcdemu_double *lcd, void *runs)
{
    lcdemu_assert_true(lcd, lcdemu_elapsed_ns(lcd) == 0);
    lcdemu_write_pin(lcd, LCDEMU_RS, true);
    lcdemu_assert_true(lcd, lcdemu_elapsed_ns(lcd) == 700);
    lcdemu_set_call_time_ns(lcd, 2000);
    greet(lcd, NULL);
    ++*(unsigned *)runs;
}

static void each_corner_gets_a_fresh_double_with_the_settings_made_before(void **state)
{
    static const unsigned expected[][2] = {
        {0, 1},
        {LCDEMU_VARY_CHIP, 4},
        {LCDEMU_VARY_SUPPLY, 2},
        {LCDEMU_VARY_OSCILLATOR, 3},
        {LCDEMU_VARY_START, 4},
        {LCDEMU_VARY_ALL, 4 * 2 * 3 * 4},
    };
    lcdemu_double *lcd = *state;
    lcdemu_set_call_time_ns(lcd, 700);
    greet(lcd, NULL);
    for (size_t i = 0; i < COUNT(expected); i++) {
        unsigned runs = 0;
        lcdemu_assert_corners(lcd, expected[i][0], count_fresh_runs, &runs);
        assert_int_equal(runs, expected[i][1]);
    }
    assert_null(lcdemu_current_corner(lcd));
    assert_int_equal(lcdemu_elapsed_ns(lcd), 0);
}

static void wait_2_ms_after_clear(lcdemu_double *lcd, void *context)
{
    (void)context;
    initialise(lcd);
    send_instruction(lcd, CLEAR_DISPLAY);
    lcdemu_wait_ms(lcd, 2);
    send_text(lcd, "Hello");
}

static void a_delay_for_270_khz_fails_at_190_khz_and_nowhere_else(void **state)
{
    lcdemu_double *lcd = *state;
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_ALL, wait_2_ms_after_clear, NULL));
    assert_contains(lcdemu_failure(lcd), "32 of 96 corners failed\n"
                                         "  write-while-busy, at:\n"
                                         "    190 kHz\n"
                                         "\nAt HD44780U, 5 V, 190 kHz, cold start:\n");
    assert_contains(lcdemu_failure(lcd), "2.16 ms");
    expect_assert_failure(lcdemu_assert_corners(lcd, LCDEMU_VARY_ALL, wait_2_ms_after_clear, NULL));
}

static void what_does_not_vary_stays_as_the_double_was_made(void **state)
{
    (void)state;
    lcdemu_double *lcd = lcdemu_cmocka_double("16x2", &(lcdemu_options){.fosc_hz = 150000});
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_SUPPLY, wait_2_ms_after_clear, NULL));
    assert_contains(lcdemu_failure(lcd), "2 of 2 corners failed\n"
                                         "  write-while-busy, at:\n"
                                         "    every corner\n"
                                         "\nAt HD44780U, 5 V, 150 kHz, cold start:\n");
    lcdemu_double_free(lcd);
}

static void fail_in_two_blocks(lcdemu_double *lcd, void *line)
{
    greet(lcd, NULL);
    const bool clone_at_3_v = (is_at(lcd, "ST7066U") || is_at(lcd, "KS0066U")) && is_at(lcd, "3 V");
    const bool fine = !clone_at_3_v && !is_at(lcd, "mid-byte");
    *(int *)line = __LINE__ + 1;
    lcdemu_assert_true(lcd, fine);
}

static void failing_corners_are_named_in_blocks_under_the_users_line(void **state)
{
    lcdemu_double *lcd = *state;
    int line = 0;
    char expected[256];
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_ALL, fail_in_two_blocks, &line));
    snprintf(expected, sizeof expected, "42 of 96 corners failed\n  corners_test.c:%d, at:\n",
             line);
    assert_contains(lcdemu_failure(lcd), expected);
    assert_contains(lcdemu_failure(lcd), "\n    ST7066U or KS0066U, 3 V\n");
    assert_contains(lcdemu_failure(lcd), "\n    warm start in mid-byte\n");
    assert_contains(lcdemu_failure(lcd), "false: fine");
}

static void write_more_at_3_v(lcdemu_double *lcd, void *context)
{
    greet(lcd, context);
    send_text(lcd, is_at(lcd, "3 V") ? "!" : "");
}

static void a_screen_unlike_the_first_corners_fails_with_no_assertion(void **state)
{
    lcdemu_double *lcd = *state;
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_ALL, write_more_at_3_v, NULL));
    assert_contains(lcdemu_failure(lcd), "  another screen, at:\n    3 V\n");
}

static void lose_a_space(lcdemu_double *lcd, void *context)
{
    (void)context;
    initialise(lcd);
    send_instruction(lcd, CLEAR_DISPLAY);
    send_text(lcd, " ");
}

static void an_error_fails_a_corner_unless_it_is_allowed(void **state)
{
    lcdemu_double *lcd = *state;
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_CHIP, lose_a_space, NULL));
    lcdemu_allow_finding(lcd, LCDEMU_WRITE_WHILE_BUSY);
    lcdemu_assert_corners(lcd, LCDEMU_VARY_CHIP, lose_a_space, NULL);
}

static void nest_a_run(lcdemu_double *lcd, void *context)
{
    lcdemu_assert_corners(lcd, 0, greet, context);
}

static void a_run_inside_a_run_is_refused(void **state)
{
    assert_false(lcdemu_check_corners(*state, 0, nest_a_run, NULL));
    assert_contains(lcdemu_failure(*state), "in a run of corners already");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(each_corner_gets_a_fresh_double_with_the_settings_made_before, "16x2"),
        lcdemu_unit_test(a_delay_for_270_khz_fails_at_190_khz_and_nowhere_else, "16x2"),
        cmocka_unit_test(what_does_not_vary_stays_as_the_double_was_made),
        lcdemu_unit_test(failing_corners_are_named_in_blocks_under_the_users_line, "16x2"),
        lcdemu_unit_test(a_screen_unlike_the_first_corners_fails_with_no_assertion, "16x2"),
        lcdemu_unit_test(an_error_fails_a_corner_unless_it_is_allowed, "16x2"),
        lcdemu_unit_test(a_run_inside_a_run_is_refused, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
