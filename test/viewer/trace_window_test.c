/* `lcdemu view TRACE` and `lcdemu view -`, as a user meets them. */
#include "test/support/files.h"
#include "test/support/testing.h"
#include "test/viewer/desk.h"
#include "test/viewer/eyes.h"
#include "test/viewer/traffic.h"

#include <time.h>

/* "First" from 100 ms. Clear at 400 ms, and "Second" so soon that its "Se" is lost. "row" on the
 * second line from 700.1 ms. The end at 1 s. */
static test_path faulty_trace(void)
{
    test_path path = scratch_path("faulty.vcd");
    FILE *file = fopen(path.text, "w");
    assert_non_null(file);
    vcd_begin(file);
    vcd_text(file, 100000, "First");
    vcd_instruction(file, 400000, 0x01);
    vcd_text(file, 401350, "Second");
    vcd_instruction(file, 700000, 0xC0);
    vcd_text(file, 700100, "row");
    vcd_rest(file, 1000000);
    fclose(file);
    return path;
}

static void view_faulty_trace_at(const char *time)
{
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", faulty_trace().text, "-m", "16x2", "--at", time, NULL);
    await_title("paused");
}

static void a_trace_plays_to_its_end_and_space_plays_it_again(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", faulty_trace().text, NULL);
    await_title("faulty.vcd - 16x2 - 1");
    await_title("ended");
    await_glass("16x2", "cond\nrow");
    desk_type("------");
    await_words("1/10000");
    desk_key("space");
    await_title("playing");
    await_glass("16x2", "");
    desk_key("space");
    await_title("paused");
    desk_quit();
}

static void arrows_step_by_transfer_and_with_shift_by_pin_change(void **state)
{
    (void)state;
    view_faulty_trace_at("100.15ms");
    await_title("100.150 ms");
    await_glass("16x2", "Fi");
    desk_key("Right");
    await_glass("16x2", "Fir");
    await_title("100.200 ms");
    desk_key("shift+Left");
    await_title("100.199 ms");
    await_glass("16x2", "Fi");
    desk_key("Left");
    desk_key("Left");
    await_glass("16x2", "F");
    desk_key("End");
    await_glass("16x2", "cond\nrow");
    desk_key("Home");
    await_glass("16x2", "");
    desk_quit();
}

static void n_stops_at_the_lost_write_and_the_inspector_shows_why(void **state)
{
    (void)state;
    view_faulty_trace_at("0ms");
    await_words("Next finding");
    desk_key("n");
    await_title("401.350 ms - paused");
    await_words("write-while-busy");
    desk_key("i");
    await_words("Clear display");
    await_words("lost");
    await_words("busy, 1");
    await_words("DDRAM 0x00");
    desk_quit();
}

static void e_goes_past_a_warning_to_the_error(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    FILE *pipe = desk_start(LCDEMU, "view", "-", NULL);
    vcd_begin(pipe);
    vcd_instruction(pipe, 100000, 0x80 | 0x30);
    vcd_text(pipe, 100100, "x");
    vcd_instruction(pipe, 200000, 0x01);
    vcd_text(pipe, 200100, "y");
    vcd_rest(pipe, 300000);
    desk_end_input();
    await_title("ended");
    desk_key("n");
    await_words("illegal-address");
    desk_key("Home");
    desk_key("e");
    await_title("200.100 ms");
    desk_quit();
}

static void dragging_the_timeline_goes_both_ways(void **state)
{
    (void)state;
    view_faulty_trace_at("0ms");
    int width = desk_screenshot()->width;
    int track_y = await_words("Next finding").y - 38;
    desk_point(width * 9 / 10, track_y);
    desk_button(true);
    await_glass("16x2", "cond\nrow");
    desk_point(width / 4, track_y);
    await_glass("16x2", "First");
    desk_point(width * 11 / 20, track_y - 60);
    await_glass("16x2", "cond");
    desk_button(false);
    desk_quit();
}

static void pointing_at_a_cell_tells_of_it_and_a_click_goes_to_its_write(void **state)
{
    (void)state;
    view_faulty_trace_at("900ms");
    await_glass("16x2", "cond\nrow");
    place cell = cell_place("16x2", 1, 1);
    desk_point(cell.x, cell.y);
    await_words("DDRAM 0x41 = 0x6F 'o'");
    await_words("Written at 700.200 ms");
    desk_click(cell.x, cell.y);
    await_title("700.200 ms");
    desk_quit();
}

static void the_question_mark_lists_the_keys(void **state)
{
    (void)state;
    view_faulty_trace_at("900ms");
    desk_key("question");
    await_words("Previous finding");
    desk_key("Escape");
    place unused;
    AWAIT(!sees_words("Previous finding", &unused), "the help stays open");
    desk_quit();
}

static void backlight_and_contrast_change_the_glass(void **state)
{
    (void)state;
    view_faulty_trace_at("900ms");
    await_glass("16x2", "cond\nrow");
    double usual = glass_brightness("16x2");
    desk_key("b");
    AWAIT(glass_brightness("16x2") < usual - 10, "the backlight stays on");
    click_words("Backlight");
    AWAIT(glass_brightness("16x2") == usual, "the backlight stays off");
    for (int i = 0; i < 10; i++) {
        desk_key("Up");
    }
    AWAIT(glass_brightness("16x2") < usual - 10, "full contrast does not fill the cells");
    desk_quit();
}

static void the_glass_follows_the_size_of_the_window(void **state)
{
    (void)state;
    view_faulty_trace_at("900ms");
    desk_resize(1530, 950);
    await_glass("16x2", "cond\nrow");
    AWAIT(cell_place("16x2", 15, 0).x > 1100, "the glass does not grow");
    desk_resize(640, 440);
    await_glass("16x2", "cond\nrow");
    desk_key("i");
    desk_resize(40, 30);
    desk_key("question");
    desk_quit();
}

static void a_dense_screen_gets_twice_the_pixels(void **state)
{
    (void)state;
    desk_open(2 * PLAIN_DPI);
    desk_start(LCDEMU, "view", faulty_trace().text, "-m", "16x2", "--at", "900ms", NULL);
    await_glass("16x2", "cond\nrow");
    click_words("Next finding");
    await_title("401.350 ms");
    desk_quit();
}

static void a_dropped_trace_opens_and_a_dropped_letter_changes_nothing(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", NULL);
    await_title("Bench");
    desk_drop(faulty_trace().text);
    await_title("faulty.vcd");
    await_glass("16x2", "cond\nrow");
    desk_drop(scratch_text("letter.txt", "Dear reader\n").text);
    await_words("letter.txt");
    desk_key("Escape");
    await_glass("16x2", "cond\nrow");
    desk_quit();
}

static void a_pipe_is_drawn_as_it_arrives_and_its_silence_holds_nothing_up(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    FILE *pipe = desk_start(LCDEMU, "view", "-", NULL);
    await_title("standard input - waiting");
    desk_key("question");
    await_words("Previous finding");
    desk_key("question");

    vcd_begin(pipe);
    vcd_text(pipe, 100000, "Live");
    vcd_rest(pipe, 101000);
    await_title("live");
    await_glass("16x2", "Live");
    desk_key("Left");
    desk_key("Left");
    await_title("paused");
    vcd_text(pipe, 200000, " wire");
    vcd_rest(pipe, 201000);
    desk_key("End");
    await_glass("16x2", "Live wire");
    desk_quit();
}

static void the_window_outlasts_its_pipe(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    FILE *pipe = desk_start(LCDEMU, "view", "-", NULL);
    vcd_begin(pipe);
    vcd_text(pipe, 100000, "Over");
    desk_end_input();
    await_title("ended");
    await_glass("16x2", "Over");
    desk_quit();
}

static void a_graphic_trace_shows_both_chips(void **state)
{
    (void)state;
    test_path trace = shared_path("captures/drivers/u8g2_sed1520.vcd");
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", trace.text, "--at", "1000s", NULL);
    await_title("122x32");
    await_title("ended");
    click_words("Inspector");
    await_words("Start line");
    await_words("SED1520 #2");
    await_words("R/W");
    desk_quit();
}

static void the_strobes_of_the_80_family_bus_have_its_names(void **state)
{
    (void)state;
    test_path trace = shared_path("captures/drivers/lcdproc_sed1520_80.vcd");
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", trace.text, "--at", "1000s", NULL);
    await_title("ended");
    desk_key("i");
    await_words("/WR");
    await_words("/RD");
    desk_quit();
}

static bool sleeps_through_a_second(void)
{
    long before = desk_wake_ups();
    nanosleep(&(struct timespec){.tv_sec = 1}, NULL);
    return desk_wake_ups() == before;
}

static void a_window_in_which_nothing_changes_is_never_woken(void **state)
{
    (void)state;
#ifndef __linux__
    skip();
#endif
    view_faulty_trace_at("900ms");
    AWAIT(sleeps_through_a_second(), "a paused trace keeps waking");
    desk_quit();
    desk_start(LCDEMU, "view", NULL);
    await_title("ready");
    AWAIT(sleeps_through_a_second(), "the bench keeps waking");
    desk_quit();
    desk_start(LCDEMU, "view", "-", NULL);
    await_title("waiting");
    AWAIT(sleeps_through_a_second(), "a silent pipe keeps waking the window");
    desk_quit();
}

static void a_trace_that_breaks_off_is_shown_as_far_as_it_goes(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    FILE *pipe = desk_start(LCDEMU, "view", "-", NULL);
    vcd_begin(pipe);
    vcd_text(pipe, 100000, "Sound");
    vcd_rest(pipe, 101000);
    await_glass("16x2", "Sound");
    vcd_text(pipe, 90000, "earlier");
    desk_end_input();
    await_title("ended");
    desk_key("Escape");
    await_glass("16x2", "Sound");
    desk_key("q");
    assert_int_equal(desk_wait(), 2);
    assert_contains(desk_errors(), "standard input");
}

static void a_missing_trace_is_named(void **state)
{
    (void)state;
    desk_open(PLAIN_DPI);
    desk_start(LCDEMU, "view", scratch_path("missing.vcd").text, NULL);
    assert_int_equal(desk_wait(), 2);
    assert_contains(desk_errors(), "missing.vcd");
}

static void with_no_display_it_points_to_the_pictures(void **state)
{
    (void)state;
    desk_leave_desktop();
    desk_start(LCDEMU, "view", faulty_trace().text, NULL);
    assert_int_equal(desk_wait(), 2);
    assert_contains(desk_errors(), "no display");
    assert_contains(desk_errors(), "-o FILE.png");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST(a_trace_plays_to_its_end_and_space_plays_it_again),
        DESK_TEST(arrows_step_by_transfer_and_with_shift_by_pin_change),
        DESK_TEST(n_stops_at_the_lost_write_and_the_inspector_shows_why),
        DESK_TEST(e_goes_past_a_warning_to_the_error),
        DESK_TEST(dragging_the_timeline_goes_both_ways),
        DESK_TEST(pointing_at_a_cell_tells_of_it_and_a_click_goes_to_its_write),
        DESK_TEST(the_question_mark_lists_the_keys),
        DESK_TEST(backlight_and_contrast_change_the_glass),
        DESK_TEST(the_glass_follows_the_size_of_the_window),
        DESK_TEST(a_dense_screen_gets_twice_the_pixels),
        DESK_TEST(a_dropped_trace_opens_and_a_dropped_letter_changes_nothing),
        DESK_TEST(a_pipe_is_drawn_as_it_arrives_and_its_silence_holds_nothing_up),
        DESK_TEST(the_window_outlasts_its_pipe),
        DESK_TEST(a_graphic_trace_shows_both_chips),
        DESK_TEST(the_strobes_of_the_80_family_bus_have_its_names),
        DESK_TEST(a_window_in_which_nothing_changes_is_never_woken),
        DESK_TEST(a_trace_that_breaks_off_is_shown_as_far_as_it_goes),
        DESK_TEST(a_missing_trace_is_named),
        DESK_TEST(with_no_display_it_points_to_the_pictures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
