/* Every row of the shared table of captures, through the command: with its wiring given, with it
 * detected, and from the recording that the command writes. */
#include "test/cli/program.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    GROUP,
    TRACE,
    MODULE,
    WIRE,
    OPTIONS,
    EXPECT,
    FINDINGS,
    COLUMN_COUNT
};

typedef const char *table_row[COLUMN_COUNT];

/* What is wrong with a result, or NULL. */
static const char *fault_of(const table_row row, const outcome *result)
{
    if (result->json == NULL || result->status > 1) {
        return "it was refused";
    }
    if (cJSON_HasObjectItem(result->json, "expected_rows")) {
        return "the screen differs";
    }
    char listed[256];
    snprintf(listed, sizeof listed, "%s", row[FINDINGS]);
    bool error_listed = false;
    char *rest = NULL;
    for (char *id = strtok_r(listed, " ", &rest); id != NULL; id = strtok_r(NULL, " ", &rest)) {
        const cJSON *finding = json_finding(result->json, id);
        if (finding == NULL) {
            return "a finding is missing";
        }
        error_listed |= strcmp(json_text(finding, "severity"), "error") == 0;
    }
    return result->status == (error_listed ? 1 : 0) ? NULL : "an error that is not listed";
}

static const outcome *replay(const table_row row, const char *trace, const char *options)
{
    char expect[1100] = "";
    if (row[EXPECT][0] != '\0') {
        snprintf(expect, sizeof expect, "--expect %s/%s", shared_path("captures").text,
                 row[EXPECT]);
    }
    return run("lcdemu replay %s -m %s %s %s --json", trace, row[MODULE], options, expect);
}

static const outcome *replay_capture(const table_row row, const char *more_options)
{
    char trace[1100];
    char options[512];
    snprintf(trace, sizeof trace, "%s/%s", shared_path("captures").text, row[TRACE]);
    snprintf(options, sizeof options, "%s %s", row[OPTIONS], more_options);
    return replay(row, trace, options);
}

static const outcome *replay_detected(const table_row row)
{
    return replay_capture(row, "");
}

static const outcome *replay_wired(const table_row row)
{
    char options[512];
    snprintf(options, sizeof options, "-w '%s'", row[WIRE]);
    return replay_capture(row, options);
}

static const outcome *replay_recorded(const table_row row)
{
    const outcome *result = replay_capture(row, "-o recording.vcd");
    return result->status > 1 ? result : replay(row, "recording.vcd", "");
}

static void assert_every_case(const outcome *(*replay_case)(const table_row))
{
    char *table = read_file(shared_path("captures/cases.tsv").text, NULL);
    unsigned count = 0;
    unsigned failures = 0;
    char *lines = NULL;
    strtok_r(table, "\n", &lines);
    for (char *line = NULL; (line = strtok_r(NULL, "\n", &lines)) != NULL; count++) {
        table_row row;
        char *cells = NULL;
        for (size_t column = 0; column < COLUMN_COUNT; column++) {
            const char *cell = strtok_r(column == 0 ? line : NULL, "\t", &cells);
            row[column] = cell == NULL || strcmp(cell, "-") == 0 ? "" : cell;
        }
        const outcome *result = replay_case(row);
        const char *fault = fault_of(row, result);
        if (fault != NULL) {
            fprintf(stderr, "\n%s %s: %s\n%s", row[TRACE], row[OPTIONS], fault, result->err);
            failures++;
        }
    }
    free(table);
    assert_true(count > 0);
    assert_int_equal(failures, 0);
}

static void every_case_holds_with_its_wiring_given(void **state)
{
    (void)state;
    assert_every_case(replay_wired);
}

static void every_case_holds_with_its_wiring_detected(void **state)
{
    (void)state;
    assert_every_case(replay_detected);
}

static void every_case_holds_from_its_recording(void **state)
{
    (void)state;
    assert_every_case(replay_recorded);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_holds_with_its_wiring_given),
        cmocka_unit_test(every_case_holds_with_its_wiring_detected),
        cmocka_unit_test(every_case_holds_from_its_recording),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
