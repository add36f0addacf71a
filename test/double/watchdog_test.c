#include "test/double/driver.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LOW_LIMIT = 1000000,
    SLOW_CALL_NS = 1000000
};

static void poll_with_waits(lcdemu_double *lcd, void *context)
{
    (void)context;
    while (lcdemu_read_pin(lcd, LCDEMU_DB7)) {
        lcdemu_wait_ms(lcd, 10);
    }
}

static void a_flag_that_never_clears_fails_the_test_at_the_default_limit(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_write_pin(lcd, LCDEMU_VDD, false);
    expect_assert_failure(while ((read_byte(lcd, 0) & BUSY_FLAG) != 0){});
    assert_contains(lcdemu_failure(lcd), "endless loop: the driver has polled");
    assert_contains(lcdemu_failure(lcd), "no power");
}

static void so_does_polling_with_waits_in_it(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    expect_assert_failure(poll_with_waits(lcd, NULL));
    assert_contains(lcdemu_failure(lcd), "R/W is not driven");
}

static void so_does_retrying_an_address_that_nothing_has(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    expect_assert_failure(while (!lcdemu_i2c_write(lcd, 0x4E, NULL, 0)){});
    assert_contains(lcdemu_failure(lcd), "tried I2C address 0x4E");
}

static void a_right_address_that_is_not_answered_is_not_blamed(void **state)
{
    lcdemu_double *lcd = *state;
    const uint8_t byte = 0;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    assert_true(lcdemu_i2c_write(lcd, 0x20, &byte, 1));
    expect_assert_failure(while (!lcdemu_i2c_write(lcd, 0x27, NULL, 0)){});
    assert_contains(lcdemu_failure(lcd), "The backpack has another address");
    lcdemu_i2c_refuse(lcd, true);
    expect_assert_failure(while (!lcdemu_i2c_write(lcd, 0x20, NULL, 0)){});
    assert_contains(lcdemu_failure(lcd), "lcdemu_i2c_refuse");
}

static void a_wait_on_the_timer_ends_and_one_on_the_elapsed_time_fails(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    while (lcdemu_read_timer_ns(lcd) < 50000000) {
    }
    assert_int_equal(lcdemu_elapsed_ns(lcd), 50000000);
    expect_assert_failure(while (lcdemu_elapsed_ns(lcd) < 60000000){});
    assert_contains(lcdemu_failure(lcd), "Use lcdemu_read_timer_ns");
}

static void write_for_ever(lcdemu_double *lcd, void *context)
{
    greet(lcd, context);
    while (lcdemu_elapsed_ns(lcd) > 0) {
        send_text(lcd, "x");
    }
}

static void a_loop_that_writes_ends_at_the_limit_and_ends_the_corners_too(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_ALL, write_for_ever, NULL));
    assert_contains(lcdemu_failure(lcd), "1 of 96 corners failed, and 95 were not run");
    assert_contains(lcdemu_failure(lcd), "more than 1000000 calls");
}

static void endless_polling_fails_each_corner_by_itself(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    assert_false(lcdemu_check_corners(lcd, LCDEMU_VARY_CHIP, poll_with_waits, NULL));
    assert_contains(lcdemu_failure(lcd), "4 of 4 corners failed\n  endless loop");
}

static void a_driver_may_poll_until_its_own_time_out_of_a_second(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    lcdemu_set_call_time_ns(lcd, 10000);
    lcdemu_wait_ms(lcd, 60000);
    while (lcdemu_elapsed_ns(lcd) < 61000000000) {
        assert_true(lcdemu_read_pin(lcd, LCDEMU_DB7));
    }
}

static void polling_between_writes_is_no_endless_loop(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, LOW_LIMIT);
    lcdemu_set_call_time_ns(lcd, SLOW_CALL_NS);
    initialise(lcd);
    for (int i = 0; i < 5000; i++) {
        assert_int_equal(read_byte(lcd, 0), 0);
        instruct(lcd, SET_DDRAM);
    }
}

static void with_no_limit_nothing_is_endless(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_set_call_limit(lcd, 1000);
    lcdemu_set_call_limit(lcd, 0);
    lcdemu_set_call_time_ns(lcd, SLOW_CALL_NS);
    for (int i = 0; i < 100000; i++) {
        assert_true(lcdemu_read_pin(lcd, LCDEMU_DB7));
    }
}

static void with_no_handler_the_process_says_why_and_exits(void **state)
{
    lcdemu_double *lcd = *state;
    int status = 0;
    fflush(NULL);
    FILE *stream = tmpfile();
    assert_non_null(stream);
    const pid_t child = fork();
    if (child == 0) {
        dup2(fileno(stream), STDERR_FILENO);
        lcdemu_on_endless_loop(lcd, NULL, NULL);
        lcdemu_set_call_limit(lcd, LOW_LIMIT);
        poll_with_waits(lcd, NULL);
        _exit(0);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status) && WEXITSTATUS(status) == 1);
    char line[128] = "";
    rewind(stream);
    assert_non_null(fgets(line, sizeof line, stream));
    fclose(stream);
    assert_contains(line, "lcdemu: endless loop");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(a_flag_that_never_clears_fails_the_test_at_the_default_limit, "16x2"),
        lcdemu_unit_test(so_does_polling_with_waits_in_it, "16x2"),
        lcdemu_unit_test(so_does_retrying_an_address_that_nothing_has, "16x2"),
        lcdemu_unit_test(a_right_address_that_is_not_answered_is_not_blamed, "16x2"),
        lcdemu_unit_test(a_wait_on_the_timer_ends_and_one_on_the_elapsed_time_fails, "16x2"),
        lcdemu_unit_test(a_loop_that_writes_ends_at_the_limit_and_ends_the_corners_too, "16x2"),
        lcdemu_unit_test(endless_polling_fails_each_corner_by_itself, "16x2"),
        lcdemu_unit_test(a_driver_may_poll_until_its_own_time_out_of_a_second, "16x2"),
        lcdemu_unit_test(polling_between_writes_is_no_endless_loop, "16x2"),
        lcdemu_unit_test(with_no_limit_nothing_is_endless, "16x2"),
        lcdemu_unit_test(with_no_handler_the_process_says_why_and_exits, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
