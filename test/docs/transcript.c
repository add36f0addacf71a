#include "test/docs/transcript.h"

#include "test/docs/markdown.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <stdio.h>
#include <stdlib.h>

#define PROMPT "$ "

static bool is_command(const char *line)
{
    return strncmp(line, PROMPT, strlen(PROMPT)) == 0;
}

/* With the lines that backslashes join to it. */
static int command_length(const char *line)
{
    const char *end = next_line(line);
    while (*end != '\0' && end[-2] == '\\') {
        end = next_line(end);
    }
    return (int)(end - line);
}

char *transcript_run(const char *transcript)
{
    test_path script_path = scratch_path(".script");
    FILE *script = fopen(script_path.text, "w");
    assert_non_null(script);
    fprintf(script, "cd '%s' || exit\nexec </dev/null >.transcript 2>&1\n", scratch_path("").text);
    fputs("PATH='" PROGRAM_DIR "':$PATH\nunset DISPLAY WAYLAND_DISPLAY\n", script);
    for (const char *line = transcript; *line != '\0'; line = next_line(line)) {
        if (is_command(line)) {
            /* The echo keeps the exit status of the command before, for "echo $?". */
            int length = command_length(line);
            fprintf(script, "(status=$?; cat <<'ECHO'\n%.*sECHO\nexit $status)\n%.*s", length, line,
                    length - (int)strlen(PROMPT), line + strlen(PROMPT));
        }
    }
    fputs("exit 0\n", script);
    assert_int_equal(fclose(script), 0);

    char command[sizeof script_path.text + 16];
    snprintf(command, sizeof command, "sh '%s'", script_path.text);
    assert_int_not_equal(system(command), -1);
    return read_file(scratch_path(".transcript").text, NULL);
}

static bool same_line(const char *first, const char *second)
{
    while (*first == *second && *first != '\n' && *first != '\0') {
        first++;
        second++;
    }
    return strspn(first, " ") == strcspn(first, "\n") &&
           strspn(second, " ") == strcspn(second, "\n");
}

/* As a shell matches "*": after a mismatch, the latest "..." takes one more line. */
bool transcript_matches(const char *expected, const char *actual)
{
    const char *after_gap = NULL;
    const char *gap_end = NULL;
    while (*expected != '\0' || *actual != '\0') {
        if (same_line(expected + strspn(expected, " "), "...")) {
            expected = after_gap = next_line(expected);
            gap_end = actual;
        } else if (same_line(expected, actual)) {
            expected = next_line(expected);
            actual = next_line(actual);
        } else if (after_gap != NULL && *gap_end != '\0' && !is_command(gap_end)) {
            expected = after_gap;
            actual = gap_end = next_line(gap_end);
        } else {
            return false;
        }
    }
    return true;
}
