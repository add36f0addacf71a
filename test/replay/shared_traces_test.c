/* Other people's traces, against the wiring that their table gives. A wiring is right if each chip
 * gets the same writes by it. */
#include "test/replay/outcome.h"
#include "test/support/files.h"
#include "test/support/random.h"
#include "test/support/testing.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_TRACES = 128,
    MAX_SHUFFLED = 64
};

typedef struct known_trace {
    char name[128];
    char module[32];
    char wire[512];
    test_path path;
} known_trace;

static size_t read_table(known_trace traces[MAX_TRACES])
{
    char *table = read_file(shared_path("captures/cases.tsv").text, NULL);
    size_t count = 0;
    for (const char *row = strchr(table, '\n'); row != NULL && count < MAX_TRACES;
         row = strchr(row + 1, '\n')) {
        known_trace *trace = &traces[count];
        if (sscanf(row, "%*s %127s %31s %511[^\t]", trace->name, trace->module, trace->wire) != 3) {
            continue;
        }
        char relative[256];
        snprintf(relative, sizeof relative, "captures/%s", trace->name);
        trace->path = shared_path(relative);
        size_t first = 0;
        while (strcmp(traces[first].name, trace->name) != 0) {
            first++;
        }
        count += first == count;
    }
    free(table);
    return count;
}

static uint64_t true_digest(const known_trace *trace)
{
    const outcome *truth = replay((lcdemu_replay_request){
        .trace = trace->path.text, .module = trace->module, .wire = trace->wire});
    assert_true(truth->opened);
    return truth->writes_digest;
}

static void each_trace_is_wired_rightly_with_no_options(void **state)
{
    (void)state;
    static known_trace traces[MAX_TRACES];
    for (size_t i = read_table(traces); i-- > 0;) {
        uint64_t digest = true_digest(&traces[i]);
        outcome found = *replay_file(traces[i].path.text);
        if (found.writes_digest != digest || strstr(found.said, "crossed") != NULL) {
            fail_msg("%s: %s", traces[i].name, found.said);
        }
        const outcome *pasted =
            replay((lcdemu_replay_request){.trace = traces[i].path.text, .wire = found.wire});
        assert_string_equal(pasted->wire, found.wire);
        assert_int_equal(pasted->writes_digest, digest);
    }
}

static void write_changes(FILE *file, lcdemu_trace *trace, size_t channels)
{
    lcdemu_change before = {.unknown = UINT64_MAX};
    lcdemu_change now;
    size_t count;
    while (lcdemu_trace_read(trace, &now, 1, &count, NULL) && count > 0) {
        fprintf(file, "#%" PRIu64 "\n", now.time_ns);
        uint64_t changed = (now.levels ^ before.levels) | (now.unknown ^ before.unknown) |
                           (now.undriven ^ before.undriven);
        for (size_t bit = 0; bit < channels; bit++) {
            int level = now.unknown >> bit & 1    ? 'x'
                        : now.undriven >> bit & 1 ? 'z'
                                                  : '0' + (int)(now.levels >> bit & 1);
            if (changed >> bit & 1) {
                fprintf(file, "%cc%zu\n", level, bit);
            }
        }
        before = now;
    }
}

static void write_shuffled(FILE *file, lcdemu_trace *trace, size_t channels, uint64_t seed)
{
    lcdemu_route routes[MAX_SHUFFLED];
    fputs("$timescale 1ns $end\n", file);
    for (size_t i = 0; i < channels; i++) {
        size_t other = random_below(&seed, (uint32_t)i + 1);
        routes[i] = (lcdemu_route){i, (uint64_t)1 << i};
        routes[i].channel = routes[other].channel;
        routes[other].channel = i;
        fprintf(file, "$var wire 1 c%zu Channel %zu $end\n", i, i);
    }
    fputs("$enddefinitions $end\n", file);
    assert_true(lcdemu_trace_select(trace, routes, channels, true, NULL));
    write_changes(file, trace, channels);
}

/* Of a simulator's VCD with too many channels to shuffle. Its scopes and vectors stay. */
static void write_renamed(FILE *file, const char *path)
{
    char *text = read_file(path, NULL);
    const char *done = text;
    for (const char *at = text; (at = strstr(at, "$var")) != NULL; done = at = strstr(at, "$end")) {
        int name = 0;
        assert_int_equal(sscanf(at, "%*s %*s %*s %*s %n", &name), 0);
        fprintf(file, "%.*s Channel %ld ", (int)(at + name - done), done, (long)(at - text));
        at += name;
    }
    fputs(done, file);
    free(text);
}

static test_path erase_names(const char *path, uint64_t seed)
{
    test_path erased = scratch_path("erased.vcd");
    FILE *file = fopen(erased.text, "w");
    lcdemu_trace *trace = lcdemu_trace_open(path, &(lcdemu_trace_options){0}, NULL);
    assert_true(file != NULL && trace != NULL);
    size_t channels = lcdemu_trace_describe(trace)->channel_count;
    if (channels <= MAX_SHUFFLED) {
        write_shuffled(file, trace, channels, seed);
    } else {
        write_renamed(file, path);
    }
    lcdemu_trace_close(trace);
    assert_int_equal(fclose(file), 0);
    return erased;
}

/* In a simulation a short exchange is lost among hundreds of signals; there it may find none. */
static void with_names_erased_every_capture_is_wired_rightly(void **state)
{
    (void)state;
    static known_trace traces[MAX_TRACES];
    size_t count = read_table(traces);
    size_t right = 0;
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t digest = true_digest(&traces[i]);
        test_path erased = erase_names(traces[i].path.text, i);
        const outcome *found = replay((lcdemu_replay_request){.trace = erased.text});
        if (found->opened && found->writes_digest == digest) {
            right++;
            continue;
        }
        failures += strstr(found->said, "no wiring was found") == NULL ||
                    strstr(traces[i].name, "simulators/") == NULL;
        print_message("%s: %.*s\n", traces[i].name,
                      (int)strcspn(found->said, found->opened ? "" : "\n"), found->said);
    }
    print_message("%zu of %zu traces are wired rightly\n", right, count);
    assert_int_equal(failures, 0);
}

static void a_trace_of_other_things_is_said_to_hold_no_lcd_traffic(void **state)
{
    (void)state;
    static const char *const names[] = {
        "digital_0.bin",        "dsview-v2-blocks.dsl", "dsview-v3.dsl", "saleae1-digital.csv",
        "saleae2-iso-time.csv", "saleae2-v2.sal",       "simulide.vcd",  "wokwi.vcd"};
    for (size_t i = 0; i < COUNT(names); i++) {
        char relative[64];
        snprintf(relative, sizeof relative, "captures/formats/%s", names[i]);
        test_path path = shared_path(relative);
        const outcome *result = replay((lcdemu_replay_request){.trace = path.text});
        assert_contains(result->said, "the trace holds no LCD traffic\n");
        assert_false(result->opened);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_trace_is_wired_rightly_with_no_options),
        cmocka_unit_test(with_names_erased_every_capture_is_wired_rightly),
        cmocka_unit_test(a_trace_of_other_things_is_said_to_hold_no_lcd_traffic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
