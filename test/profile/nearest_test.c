#include "core/profile/nearest.h"
#include "test/support/testing.h"

static const char *const words[] = {"rows", "columns", "colours", "font", "format"};

static void the_word_that_needs_the_fewest_edits_is_nearest(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"colums", "columns"}, {"colors", "colours"},
                                           {"ROWS", "rows"},      {"fomrat", "format"},
                                           {"fnot", "font"},      {"rowss", "rows"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_string_equal(lcdemu_nearest_word(cases[i][0], words, COUNT(words)), cases[i][1]);
    }
    assert_null(lcdemu_nearest_word("rows", words, 0));
}

static void a_very_long_word_is_judged_by_its_start(void **state)
{
    (void)state;
    char typed[1000] = "format";
    memset(typed + strlen(typed), '!', 900);
    assert_string_equal(lcdemu_nearest_word(typed, words, COUNT(words)), "format");
}

static void a_suggestion_lists_every_choice(void **state)
{
    (void)state;
    assert_string_equal(lcdemu_suggest("row", words, 2).text,
                        "did you mean 'rows'? (one of: rows, columns)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_word_that_needs_the_fewest_edits_is_nearest),
        cmocka_unit_test(a_very_long_word_is_judged_by_its_start),
        cmocka_unit_test(a_suggestion_lists_every_choice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
