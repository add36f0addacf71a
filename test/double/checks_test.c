#include "test/double/driver.h"
#include "test/support/files.h"

#include <stdlib.h>

#define assert_fails_with(check, part)                                                             \
    do {                                                                                           \
        assert_false(check);                                                                       \
        assert_contains(lcdemu_failure(lcd), part);                                                \
    } while (0)

static void lose_the_first_letter(lcdemu_double *lcd)
{
    initialise(lcd);
    send_instruction(lcd, CLEAR_DISPLAY);
    send_text(lcd, "H");
    lcdemu_wait_ms(lcd, 2);
    send_text(lcd, "ello");
}

static void a_failure_shows_both_screens_the_difference_and_the_findings(void **state)
{
    lcdemu_double *lcd = *state;
    assert_string_equal(lcdemu_failure(lcd), "");
    lose_the_first_letter(lcd);
    assert_fails_with(lcdemu_check_row(lcd, 0, "Hello"), "row 0 is not as expected\n"
                                                         "expected:\n"
                                                         "  |Hello           |\n"
                                                         "  |                |\n"
                                                         "actual:\n"
                                                         "  |ello            |\n"
                                                         "   ^^ ^^\n");
    assert_contains(lcdemu_failure(lcd), "[write-while-busy]");
}

static void a_row_is_compared_whole_and_alone(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    lcdemu_assert_row(lcd, 0, "Hi                    ");
    lcdemu_assert_row(lcd, 1, "");
    assert_false(lcdemu_check_row(lcd, 0, "H"));
    assert_false(lcdemu_check_row(lcd, 0, " Hi"));
    assert_false(lcdemu_check_row(lcd, 1, "Hi"));
    assert_fails_with(lcdemu_check_row(lcd, 2, ""), "rows 0 to 1");
    assert_fails_with(lcdemu_check_row(lcd, 0, "Hi              x"), "17x1, and a row is 16x1");
    assert_fails_with(lcdemu_check_row(lcd, 0, "Hi\nx"), "16x2, and a row is 16x1");
    assert_fails_with(lcdemu_check_row(lcd, 0, "\xDF"), "not UTF-8");
    assert_fails_with(lcdemu_check_row(lcd, 0, NULL), "NULL");
}

static void any_spelling_of_a_glyph_and_any_line_end_will_do(void **state)
{
    lcdemu_double *lcd = *state;
    initialise(lcd);
    send_text(lcd, "\xE4\xDF");
    lcdemu_assert_row(lcd, 0, "µ°");
    lcdemu_assert_screen(lcd, "\xEF\xBB\xBFμﾟ  \r\n\r\n");
    assert_false(lcdemu_check_screen(lcd, "u°"));
    assert_false(lcdemu_check_screen(lcd, "µ°\n\nx"));
}

static void a_screen_file_is_written_only_when_that_is_asked_for(void **state)
{
    lcdemu_double *lcd = *state;
    const test_path path = scratch_path("greeting.screen");
    greet(lcd, NULL);
    assert_fails_with(lcdemu_check_screen_file(lcd, path.text), "LCDEMU_UPDATE=1");

    setenv("LCDEMU_UPDATE", "1", 1);
    lcdemu_assert_screen_file(lcd, path.text);
    assert_fails_with(lcdemu_check_screen_file(lcd, scratch_path("no/such.screen").text),
                      "no/such");
    unsetenv("LCDEMU_UPDATE");

    send_text(lcd, "!");
    assert_fails_with(lcdemu_check_screen_file(lcd, path.text), "greeting.screen");
    char *text = read_file(path.text, NULL);
    assert_string_equal(text, "Hi              \n                \n");
    free(text);
}

static void a_glyph_is_compared_dot_by_dot(void **state)
{
    lcdemu_double *lcd = *state;
    initialise(lcd);
    instruct(lcd, SET_CGRAM | 8);
    send_text(lcd, "\x10\x03");
    lcdemu_assert_glyph(lcd, 1, "#....\n...##");
    assert_fails_with(lcdemu_check_glyph(lcd, 1, "....#\n...##"), "+...-");
    assert_false(lcdemu_check_glyph(lcd, 1, "#...."));
    assert_fails_with(lcdemu_check_glyph(lcd, 'A', ""), "no custom glyph 65");
}

static void dots_are_compared_as_far_as_the_picture_reaches(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    lcdemu_assert_dots(lcd, 0, 2, "#...#\n#####\n#...#");
    assert_fails_with(lcdemu_check_dots(lcd, 1, 3, "#####"), "####-");
    assert_fails_with(lcdemu_check_dots(lcd, 79, 0, ".."), "beyond the panel's 80x16");
    assert_fails_with(lcdemu_check_dots(lcd, UINT32_MAX, 0, ".."), "beyond");
    assert_fails_with(lcdemu_check_dots(lcd, 0, 0, ""), "empty");
}

static void an_error_is_a_finding_until_it_is_allowed(void **state)
{
    lcdemu_double *lcd = *state;
    lose_the_first_letter(lcd);
    assert_fails_with(lcdemu_check_no_findings(lcd), "[write-while-busy]");
    lcdemu_allow_finding(lcd, LCDEMU_WRITE_WHILE_BUSY);
    lcdemu_assert_no_findings(lcd);
    lcdemu_assert_finding(lcd, LCDEMU_WRITE_WHILE_BUSY);
    assert_fails_with(lcdemu_check_finding(lcd, LCDEMU_STALE_READ), "stale-read was expected");
}

static void a_warning_counts_and_a_note_does_not(void **state)
{
    lcdemu_double *lcd = *state;
    greet(lcd, NULL);
    instruct(lcd, DISPLAY_OFF);
    send_text(lcd, "unseen");
    lcdemu_assert_finding(lcd, LCDEMU_DISPLAY_OFF);
    lcdemu_assert_no_findings(lcd);
    instruct(lcd, SET_DDRAM | 0x30);
    send_text(lcd, "x");
    assert_fails_with(lcdemu_check_no_findings(lcd), "illegal-address");
}

static void each_assertion_fails_the_cmocka_test(void **state)
{
    lcdemu_double *lcd = *state;
    lose_the_first_letter(lcd);
    expect_assert_failure(lcdemu_assert_row(lcd, 0, "Hello"));
    expect_assert_failure(lcdemu_assert_screen(lcd, "Hello"));
    expect_assert_failure(lcdemu_assert_screen_file(lcd, scratch_text("a.screen", "Hello").text));
    expect_assert_failure(lcdemu_assert_glyph(lcd, 0, "#"));
    expect_assert_failure(lcdemu_assert_dots(lcd, 0, 0, "#"));
    expect_assert_failure(lcdemu_assert_no_findings(lcd));
    expect_assert_failure(lcdemu_assert_finding(lcd, LCDEMU_STALE_READ));
    expect_assert_failure(lcdemu_assert_true(lcd, lcd == NULL));
    expect_assert_failure(lcdemu_cmocka_double("none", NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(a_failure_shows_both_screens_the_difference_and_the_findings, "16x2"),
        lcdemu_unit_test(a_row_is_compared_whole_and_alone, "16x2"),
        lcdemu_unit_test(any_spelling_of_a_glyph_and_any_line_end_will_do, "16x2"),
        lcdemu_unit_test(a_screen_file_is_written_only_when_that_is_asked_for, "16x2"),
        lcdemu_unit_test(a_glyph_is_compared_dot_by_dot, "16x2"),
        lcdemu_unit_test(dots_are_compared_as_far_as_the_picture_reaches, "16x2"),
        lcdemu_unit_test(an_error_is_a_finding_until_it_is_allowed, "16x2"),
        lcdemu_unit_test(a_warning_counts_and_a_note_does_not, "16x2"),
        lcdemu_unit_test(each_assertion_fails_the_cmocka_test, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
