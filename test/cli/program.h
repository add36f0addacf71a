/* Runs the built programs as a user does: from a shell, in the scratch folder. */
#ifndef TEST_CLI_PROGRAM_H
#define TEST_CLI_PROGRAM_H

#include "core/profile/error.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <cjson/cJSON.h>

/* It lasts until the next run. */
typedef struct outcome {
    int status;
    char *out;
    char *err;
    cJSON *json; /* `out`, if that is one JSON value and no more */
} outcome;

const outcome *run(const char *format, ...) LCDEMU_PRINTF(1);

/* With standard output on a terminal of that width. */
const outcome *run_on_terminal(unsigned columns, const char *command);

#define assert_status(result, expected)                                                            \
    do {                                                                                           \
        const outcome *checked = (result);                                                         \
        if (checked->status != (expected)) {                                                       \
            fail_msg("exit status %d, not %d:\n%s%s", checked->status, (expected), checked->out,   \
                     checked->err);                                                                \
        }                                                                                          \
    } while (0)

/* Exit status 2, nothing on standard output, and `words` in the message. */
void assert_refused(const char *command, const char *words);

/* By a path such as "findings/0/id". The test fails if there is no such member. */
const cJSON *json_at(const cJSON *json, const char *path);
const char *json_text(const cJSON *json, const char *path);
int64_t json_integer(const cJSON *json, const char *path);

/* The finding with this id in a result, or NULL. */
const cJSON *json_finding(const cJSON *result, const char *id);

#endif
