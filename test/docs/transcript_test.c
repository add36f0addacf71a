/* The manual's test is only worth something if a wrong example fails it. */
#include "test/docs/transcript.h"
#include "test/support/testing.h"

#include <stdlib.h>

static void only_an_ellipsis_and_trailing_spaces_are_forgiven(void **state)
{
    (void)state;
    assert_true(transcript_matches("a\nb\n", "a  \nb\n"));
    assert_true(transcript_matches("a\n...\nb\n", "a\nb\nx\nb\n"));
    assert_true(transcript_matches("a\n...\n", "a\n"));
    assert_false(transcript_matches("a\nb\n", "a\nb\nc\n"));
    assert_false(transcript_matches("a\nb\n", "a\n"));
    assert_false(transcript_matches("a\n", "ab\n"));
    assert_false(transcript_matches("a\n", " a\n"));
    assert_false(transcript_matches("a\n...\nb\n", "a\nb\nc\n"));
    assert_false(transcript_matches("$ a\n...\nb\n", "$ a\n$ c\nb\n"));
}

static void commands_share_a_shell_and_both_streams_are_seen(void **state)
{
    (void)state;
    char *actual = transcript_run("$ word=one; false\n$ echo $? \\\n  $word >&2\nstale\n");
    assert_string_equal(actual, "$ word=one; false\n$ echo $? \\\n  $word >&2\n1 one\n");
    free(actual);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_an_ellipsis_and_trailing_spaces_are_forgiven),
        cmocka_unit_test(commands_share_a_shell_and_both_streams_are_seen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
