/* What is seen on the glass of a module that is driven by its pins. */
#include "test/glass/panel.h"
#include "test/support/testing.h"

#include <stdlib.h>

enum {
    WIDTH = 500,
    CLEARLY = 60 /* a difference in green that nobody could miss */
};

static void an_uninitialised_panel_shows_blocks_on_its_first_and_third_rows(void **state)
{
    (void)state;
    const char *const names[] = {"20x4", "jhd629-204a"};
    for (size_t i = 0; i < COUNT(names); i++) {
        test_panel panel = panel_new(names[i], WIDTH);
        panel_draw(&panel);
        for (unsigned x = 0; x < 100; x++) {
            assert_true(abs(panel_green(&panel, x, 4) - panel_green(&panel, x, 12)) > CLEARLY);
            assert_true(abs(panel_green(&panel, x, 20) - panel_green(&panel, x, 28)) > CLEARLY);
        }
        panel_free(&panel);
    }
}

static test_panel panel_with_a_block(const char *name)
{
    test_panel panel = panel_started(name, WIDTH);
    panel_write(&panel, FULL_BLOCK);
    lcdemu_glass_settle(panel.glass);
    panel_draw(&panel);
    return panel;
}

static int block_green(const test_panel *panel)
{
    return panel_green(panel, 2, 3);
}

static int space_green(const test_panel *panel)
{
    return panel_green(panel, 7, 3);
}

static void dots_are_dark_on_positive_glass_and_light_on_negative_glass(void **state)
{
    (void)state;
    test_panel positive = panel_with_a_block("gb202a");
    test_panel negative = panel_with_a_block("displaytech-202g");
    assert_true(block_green(&positive) < space_green(&positive) - CLEARLY);
    assert_true(block_green(&negative) > space_green(&negative) + CLEARLY);
    panel_free(&positive);
    panel_free(&negative);
}

static void the_contrast_knob_goes_from_blank_to_every_cell_filled(void **state)
{
    (void)state;
    test_panel panel = panel_with_a_block("16x2");
    int dark = block_green(&panel);
    int faint = space_green(&panel);

    lcdemu_glass_set_contrast(panel.glass, 0);
    panel_draw(&panel);
    assert_in_range(space_green(&panel) - faint, 3, 20);
    assert_true(block_green(&panel) > faint - 5);

    lcdemu_glass_set_contrast(panel.glass, 1);
    panel_draw(&panel);
    assert_true(space_green(&panel) <= dark + 2);
    panel_free(&panel);
}

static void without_its_backlight_only_a_reflecting_panel_is_easy_to_read(void **state)
{
    (void)state;
    const char *const names[] = {"gb202a", "jhd629-204a"};
    for (size_t i = 0; i < COUNT(names); i++) {
        test_panel panel = panel_with_a_block(names[i]);
        int lit = space_green(&panel);
        lcdemu_glass_set_backlight(panel.glass, LCDEMU_BACKLIGHT_FORCED_OFF);
        assert_true(lcdemu_glass_update(panel.glass));
        panel_draw(&panel);
        assert_true(space_green(&panel) < lit - 20);
        int difference = abs(block_green(&panel) - space_green(&panel));
        assert_true(difference > 10);
        assert_int_equal(difference > CLEARLY, !panel_profile(&panel)->optics.transmissive);
        panel_free(&panel);
    }
}

static void the_backlight_follows_its_pin_unless_it_is_forced(void **state)
{
    (void)state;
    test_panel panel = panel_with_a_block("16x2");
    int lit = space_green(&panel);
    lcdemu_module_set_pins(panel.module, 1 * MS, 0, LCDEMU_LED | LCDEMU_E);
    panel_draw(&panel);
    assert_true(space_green(&panel) < lit - 20);
    lcdemu_glass_set_backlight(panel.glass, LCDEMU_BACKLIGHT_FORCED_ON);
    panel_draw(&panel);
    assert_int_equal(space_green(&panel), lit);
    panel_free(&panel);
}

static void fast_scrolling_leaves_a_fading_trail(void **state)
{
    (void)state;
    test_panel panel = panel_with_a_block("gb202a");
    for (int shift = 0; shift < 3; shift++) {
        panel_instruct(&panel, SHIFT_DISPLAY_RIGHT);
        panel_wait(&panel, 80 * MS);
        panel_draw(&panel);
    }
    int clear = panel_green(&panel, 22, 3);
    assert_true(panel_green(&panel, 17, 3) < panel_green(&panel, 12, 3) - 10);
    assert_true(panel_green(&panel, 12, 3) < panel_green(&panel, 7, 3) - 10);
    assert_true(panel_green(&panel, 7, 3) < clear - 10);
    panel_free(&panel);
}

/* A block is written, and the cursor after it blinks once or twice. */
static test_panel panel_updated_every(uint64_t step_ns)
{
    test_panel panel = panel_started("gb202a", WIDTH);
    panel_instruct(&panel, DISPLAY_ON_BLINKING);
    panel_write(&panel, FULL_BLOCK);
    lcdemu_glass_update(panel.glass);
    for (uint64_t time_ns = 0; time_ns < 840 * MS; time_ns += step_ns) {
        panel_wait(&panel, step_ns);
        lcdemu_glass_update(panel.glass);
    }
    panel_draw(&panel);
    return panel;
}

static void the_picture_does_not_depend_on_how_often_it_is_updated(void **state)
{
    (void)state;
    test_panel often = panel_updated_every(1 * MS);
    test_panel seldom = panel_updated_every(280 * MS);
    assert_true(lcdemu_glass_moving(often.glass));
    assert_in_range(panel_difference(&often, seldom.canvas.pixels), 0, 1);
    panel_free(&often);
    panel_free(&seldom);
}

static void one_late_update_shows_what_was_written(void **state)
{
    (void)state;
    test_panel settled = panel_with_a_block("16x2");
    test_panel late = panel_started("16x2", WIDTH);
    panel_write(&late, FULL_BLOCK);
    panel_wait(&late, 2 * SECONDS);
    panel_draw(&late);
    assert_int_equal(panel_difference(&late, settled.canvas.pixels), 0);
    panel_free(&settled);
    panel_free(&late);
}

static void update_tells_of_a_change_until_it_is_drawn_and_not_after(void **state)
{
    (void)state;
    test_panel panel = panel_with_a_block("16x2");
    panel_instruct(&panel, DISPLAY_ON);
    panel_wait(&panel, 1 * SECONDS);
    assert_false(lcdemu_glass_update(panel.glass));

    panel_write(&panel, 'A');
    panel_wait(&panel, 2 * SECONDS);
    assert_true(lcdemu_glass_update(panel.glass));
    assert_true(lcdemu_glass_update(panel.glass));
    assert_false(lcdemu_glass_moving(panel.glass));
    panel_draw(&panel);
    assert_false(lcdemu_glass_update(panel.glass));
    panel_free(&panel);
}

static void going_back_in_time_shows_the_picture_of_that_time(void **state)
{
    (void)state;
    test_panel panel = panel_with_a_block("16x2");
    uint32_t *earlier = panel_copy(&panel);
    lcdemu_module *snapshot = lcdemu_module_clone(panel.module);
    panel_instruct(&panel, CLEAR_DISPLAY);
    panel_wait(&panel, 100 * MS);
    panel_draw(&panel);
    assert_true(panel_difference(&panel, earlier) > CLEARLY);

    lcdemu_module_restore(panel.module, snapshot);
    panel_draw(&panel);
    assert_int_equal(panel_difference(&panel, earlier), 0);
    lcdemu_module_free(snapshot);
    free(earlier);
    panel_free(&panel);
}

static void a_refitted_module_is_drawn_as_its_new_self_even_before_an_update(void **state)
{
    (void)state;
    test_panel small = panel_with_a_block("8x2");
    test_panel large = panel_with_a_block("jhd629-204a");
    uint32_t *pixels = panel_copy(&large);
    lcdemu_module_refit(small.module, panel_profile(&large));
    assert_int_equal(lcdemu_glass_height(small.glass, WIDTH), large.canvas.height);
    assert_true(lcdemu_glass_draw(small.glass, pixels, WIDTH, large.canvas.height, WIDTH));
    assert_int_equal(panel_difference(&large, pixels), 0);
    free(pixels);
    panel_free(&small);
    panel_free(&large);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_uninitialised_panel_shows_blocks_on_its_first_and_third_rows),
        cmocka_unit_test(dots_are_dark_on_positive_glass_and_light_on_negative_glass),
        cmocka_unit_test(the_contrast_knob_goes_from_blank_to_every_cell_filled),
        cmocka_unit_test(without_its_backlight_only_a_reflecting_panel_is_easy_to_read),
        cmocka_unit_test(the_backlight_follows_its_pin_unless_it_is_forced),
        cmocka_unit_test(fast_scrolling_leaves_a_fading_trail),
        cmocka_unit_test(the_picture_does_not_depend_on_how_often_it_is_updated),
        cmocka_unit_test(one_late_update_shows_what_was_written),
        cmocka_unit_test(update_tells_of_a_change_until_it_is_drawn_and_not_after),
        cmocka_unit_test(going_back_in_time_shows_the_picture_of_that_time),
        cmocka_unit_test(a_refitted_module_is_drawn_as_its_new_self_even_before_an_update),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
