/* Reading a whole trace for a test. Each is read by the fast path and by its portable twin, and the
 * test fails if they differ. */
#ifndef TEST_REPLAY_FORMATS_READING_H
#define TEST_REPLAY_FORMATS_READING_H

#include "frontends/replay/trace.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <stdio.h>

/* It lasts until the next trace is read. */
typedef struct reading {
    lcdemu_trace_info info; /* without its pointers, but for `format` */
    char signals[1024];     /* "tb.e@0 tb.data[7:0]@1": each with its channel */
    char settings[256];
    char note[1024];
    lcdemu_error error; /* "" if there was none */
    uint64_t end_ns;
    lcdemu_change *changes; /* channel n is bit n */
    size_t count;
    char story[2048]; /* "0:01x 100:11z": the first changes, with channel 0 leftmost */
} reading;

/* `options` may be NULL. */
const reading *read_trace(const char *path, const lcdemu_trace_options *options);
const reading *read_text(const char *text);

/* Routes the first 64 channels, each to its own bit. */
bool select_all(lcdemu_trace *trace, bool last_pass, lcdemu_error *error);

/* Text or bytes that a test builds with stdio, in a scratch file. */
FILE *begin_file(void);
test_path end_file(FILE *file);

#define assert_story(result, expected)                                                             \
    do {                                                                                           \
        const reading *told = (result);                                                            \
        assert_string_equal(told->error.message, "");                                              \
        assert_string_equal(told->story, (expected));                                              \
    } while (0)

#define assert_refused(result, cause) assert_contains((result)->error.message, (cause))

#endif
