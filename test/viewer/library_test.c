/* The window on a module that a program drives itself. */
#include "core/module/module.h"
#include "frontends/viewer/desktop.h"
#include "lcdemu/window.h"
#include "test/support/testing.h"
#include "test/viewer/desk.h"
#include "test/viewer/eyes.h"
#include "test/viewer/traffic.h"

#include <stdlib.h>

static void a_programs_module_is_shown_with_its_transfers(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    desk_start(FIRMWARE, NULL);
    await_title("Clock - 16x2");
    await_glass("16x2", "Tick tock");
    await_title("finished");
    desk_key("i");
    await_words("'k' to DDRAM 0x08");
    desk_key("space");
    await_title("paused");
    desk_quit();
}

static lcdemu_window *open_unseen(lcdemu_module *module)
{
    desk_leave_desktop();
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    lcdemu_window *window = lcdemu_window_open(module, NULL, NULL);
    assert_non_null(window);
    return window;
}

static void a_paced_pump_waits_for_the_wall_clock_and_a_free_one_does_not(void **state)
{
    (void)state;
    const uint64_t wait_ns = 300ULL * LCDEMU_MILLISECOND_NS;
    const uint64_t day_ns = 86400000ULL * LCDEMU_MILLISECOND_NS;
    lcdemu_module *module = lcdemu_module_new("8x1", NULL, NULL);
    uint64_t start_ns = lcdemu_wall_ns();
    lcdemu_window *window = open_unseen(module);
    lcdemu_module_advance(module, wait_ns);
    assert_true(lcdemu_window_pump(window, LCDEMU_PACE_REAL_TIME));
    assert_true(lcdemu_wall_ns() - start_ns >= wait_ns);
    lcdemu_module_advance(module, day_ns);
    assert_true(lcdemu_window_pump(window, LCDEMU_PACE_FREE));
    assert_int_equal(lcdemu_module_now_ns(module), day_ns);
    lcdemu_window_close(window);
    lcdemu_module_free(module);
}

static void count_transfer(void *count, const lcdemu_transfer *transfer)
{
    (void)transfer;
    ++*(int *)count;
}

static void an_observer_that_was_there_first_is_still_told(void **state)
{
    (void)state;
    int count = 0;
    lcdemu_sample samples[WRITE_SAMPLES];
    lcdemu_module *module = lcdemu_module_new("8x1", NULL, NULL);
    lcdemu_module_observe(module,
                          &(lcdemu_observer){.transfer = count_transfer, .context = &count});
    lcdemu_window *window = open_unseen(module);
    write_samples(samples, 50000, false, 0x30);
    lcdemu_module_feed(module, samples, WRITE_SAMPLES);
    lcdemu_window_close(window);
    write_samples(samples, 60000, false, 0x30);
    lcdemu_module_feed(module, samples, WRITE_SAMPLES);
    assert_int_equal(count, 2);
    lcdemu_module_free(module);
}

static void a_wake_up_that_finds_the_window_gone_does_not_end_the_program(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    desk_start(LATE_WAKE_UP, NULL);
    assert_int_equal(desk_wait(), 0);
}

static void with_no_display_opening_fails_with_a_message(void **state)
{
    (void)state;
    desk_leave_desktop();
    desk_start(FIRMWARE, NULL);
    assert_int_equal(desk_wait(), 1);
    assert_contains(desk_errors(), "no display");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST(a_programs_module_is_shown_with_its_transfers),
        cmocka_unit_test(a_paced_pump_waits_for_the_wall_clock_and_a_free_one_does_not),
        cmocka_unit_test(an_observer_that_was_there_first_is_still_told),
        DESK_TEST(a_wake_up_that_finds_the_window_gone_does_not_end_the_program),
        DESK_TEST(with_no_display_opening_fails_with_a_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
