#include "frontends/report/screen_file.h"
#include "test/report/captured_text.h"
#include "test/support/random.h"
#include "test/support/testing.h"

static lcdemu_font font;

static int load_font(void **state)
{
    (void)state;
    return lcdemu_font_load(&font, "a00", NULL) ? 0 : -1;
}

static bool matches(const lcdemu_screen *actual, const char *text)
{
    lcdemu_screen expected = screen_of(actual->graphic, actual->columns, actual->rows, text);
    return lcdemu_screen_matches(actual, &expected, &font);
}

static void a_screen_file_is_padded_with_spaces(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(false, 4, 2, "₀µ");
    FILE *stream = begin_capture();
    lcdemu_screen_write(stream, &screen);
    assert_string_equal(end_capture(stream), "₀µ  \n    \n");
}

static void trailing_spaces_crlf_and_a_bom_are_forgiven(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(false, 4, 2, "ab\n c");
    assert_true(matches(&screen, "\xEF\xBB\xBF"
                                 "ab       \r\n c\r\n\r\n  \r\n"));
    assert_false(matches(&screen, "ab\nc"));
    assert_false(matches(&screen, "ab"));
}

static void text_beyond_the_panel_does_not_match(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(false, 4, 1, "abcd");
    assert_false(matches(&screen, "abcde"));
    assert_false(matches(&screen, "abcd\ne"));
}

static void any_spelling_of_a_glyph_matches_while_it_is_shown(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(false, 2, 1, "µ°");
    screen.cells[0].code = 0xE4;
    screen.cells[1].code = 0xDF;
    assert_true(matches(&screen, "μﾟ"));
    assert_false(matches(&screen, "u°"));
    screen.cells[0] = (lcdemu_cell){.character = ' ', .code = 0xE4, .shown = false};
    assert_false(matches(&screen, "μﾟ"));
}

static void any_picture_reads_back_from_its_pbm_file(void **state)
{
    (void)state;
    uint64_t seed = 7;
    lcdemu_screen screen = screen_of(true, 122, 32, "");
    for (unsigned i = 0; i < 122 * 32; i++) {
        screen.dots[i] = (uint8_t)random_below(&seed, 2);
    }
    FILE *stream = begin_capture();
    lcdemu_screen_write(stream, &screen);
    const char *text = end_capture(stream);
    assert_true(matches(&screen, text));
    for (; *text != '\0'; text = strchr(text, '\n') + 1) {
        assert_in_range(strcspn(text, "\n"), 1, 70);
    }
}

static void a_pbm_file_may_have_comments_spaces_or_raw_pixels(void **state)
{
    (void)state;
    lcdemu_screen screen = screen_of(true, 3, 2, "#.#\n.#.");
    assert_true(matches(&screen, "P1 # from a paint program\r\n3 2\r\n1 0 1\r\n0 1 0\r\n"));
    assert_true(matches(&screen, "P4\n3 2\n\xA0\x40"));
    assert_false(matches(&screen, "P1 3 2 101 011"));
    assert_false(matches(&screen, "P1 3 3 101 010 000"));
}

static void a_file_that_is_no_screen_is_refused_with_its_place(void **state)
{
    (void)state;
    static const struct {
        bool graphic;
        const char *text;
        const char *message;
    } cases[] = {{false, "ok\n21\xB0", "x: line 2 is not UTF-8"},
                 {false, "\033[2J", "x: line 1 has a control character"},
                 {true, "Hello", "x: line 1 is not a row of '#' and '.'"},
                 {true, "P1 3 2 101", "x: is cut short after 3 of its 6 pixels"},
                 {true, "P1 3 1 1011", "x: has more than the 3 pixels"},
                 {true, "P1 3 1 121", "x: the pixel at x 1, y 0"},
                 {true, "P4 3 2 \xA0", "x: is cut short"},
                 {true, "P1 99999 99999", "more than any panel has"},
                 {true, "P1 99999999999999999999 2", "no usable width"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_screen like = screen_of(cases[i].graphic, 3, 2, "");
        lcdemu_screen screen;
        lcdemu_error error;
        assert_false(
            lcdemu_screen_parse(&screen, &like, cases[i].text, strlen(cases[i].text), "x", &error));
        assert_contains(error.message, cases[i].message);
    }
}

static const char *difference(lcdemu_screen actual, const char *text)
{
    lcdemu_screen expected = screen_of(actual.graphic, actual.columns, actual.rows, text);
    FILE *stream = begin_capture();
    lcdemu_screen_write_difference(stream, &actual, &expected, &font);
    return end_capture(stream);
}

static void a_difference_is_marked_under_its_cell(void **state)
{
    (void)state;
    assert_string_equal(difference(screen_of(false, 4, 2, "千abc\nsame"), "千axc\nsame"),
                        "expected:\n  |千axc|\n  |same|\n"
                        "actual:\n  |千abc|\n      ^\n  |same|\n");
    assert_contains(difference(screen_of(true, 3, 2, "#.#\n.#."), "#.#\n#.."),
                    "   0 #.#\n>  1 -+.\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_screen_file_is_padded_with_spaces),
        cmocka_unit_test(trailing_spaces_crlf_and_a_bom_are_forgiven),
        cmocka_unit_test(text_beyond_the_panel_does_not_match),
        cmocka_unit_test(any_spelling_of_a_glyph_matches_while_it_is_shown),
        cmocka_unit_test(any_picture_reads_back_from_its_pbm_file),
        cmocka_unit_test(a_pbm_file_may_have_comments_spaces_or_raw_pixels),
        cmocka_unit_test(a_file_that_is_no_screen_is_refused_with_its_place),
        cmocka_unit_test(a_difference_is_marked_under_its_cell),
    };
    return cmocka_run_group_tests(tests, load_font, NULL);
}
