#include "frontends/report/terminal_screen.h"
#include "test/report/captured_text.h"
#include "test/support/testing.h"

static const char *framed(const lcdemu_screen *screen, lcdemu_terminal_style style)
{
    FILE *stream = begin_capture();
    lcdemu_screen_write_framed(stream, screen, &style);
    return end_capture(stream);
}

static void a_wide_character_widens_the_whole_frame(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(false, 3, 2, "5千円\nｱb");
    assert_string_equal(framed(&screen, (lcdemu_terminal_style){0}),
                        "┌─────┐\n│5千円│\n│ｱb   │\n└─────┘\n");
}

static void a_cell_that_the_trace_never_wrote_is_shaded(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(false, 3, 1, "a");
    screen.cells[2].unknown = true;
    assert_contains(framed(&screen, (lcdemu_terminal_style){0}), "│a ░│");
}

static void the_cursor_is_underlined_where_there_is_colour(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(false, 2, 1, "ab");
    screen.cells[1].cursor = true;
    assert_contains(framed(&screen, (lcdemu_terminal_style){.colour = true}), "a\033[4mb\033[24m");
    assert_contains(framed(&screen, (lcdemu_terminal_style){0}), "│ab│");
}

static void dots_are_half_blocks_or_on_a_narrow_terminal_quadrants(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(true, 4, 2, "##..\n#.#.");
    assert_contains(framed(&screen, (lcdemu_terminal_style){.columns = 6}), "│█▀▄ │");
    assert_contains(framed(&screen, (lcdemu_terminal_style){.columns = 5}), "│▛▖│");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wide_character_widens_the_whole_frame),
        cmocka_unit_test(a_cell_that_the_trace_never_wrote_is_shaded),
        cmocka_unit_test(the_cursor_is_underlined_where_there_is_colour),
        cmocka_unit_test(dots_are_half_blocks_or_on_a_narrow_terminal_quadrants),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
