#include "test/replay/formats/reading.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    MAX_ROUTES = 64,
    MAX_CHANGES = 100000,
    TOLD_CHANGES = 20
};

static size_t route_count(const lcdemu_trace_info *info)
{
    return info->channel_count < MAX_ROUTES ? info->channel_count : MAX_ROUTES;
}

bool select_all(lcdemu_trace *trace, bool last_pass, lcdemu_error *error)
{
    lcdemu_route routes[MAX_ROUTES];
    size_t count = route_count(lcdemu_trace_describe(trace));
    for (size_t i = 0; i < count; i++) {
        routes[i] = (lcdemu_route){i, UINT64_C(1) << i};
    }
    return lcdemu_trace_select(trace, routes, count, last_pass, error);
}

static void describe(reading *result, const lcdemu_trace_info *info)
{
    FILE *text = fmemopen(result->signals, sizeof result->signals - 1, "w");
    for (size_t i = 0; i < info->signal_count; i++) {
        const lcdemu_signal *signal = &info->signals[i];
        fprintf(text, "%s%s%s%s", i > 0 ? " " : "", signal->scope,
                signal->scope[0] != '\0' ? "." : "", signal->name);
        if (signal->width > 1 || signal->first_index != 0) {
            fprintf(text, "[%d:%d]", signal->last_index, signal->first_index);
        }
        fprintf(text, "@%zu", signal->channel);
    }
    fclose(text);
    snprintf(result->settings, sizeof result->settings, "%s", info->settings);
    result->info = *info;
    result->info.name = result->info.settings = NULL;
    result->info.signals = NULL;
}

static void tell_story(reading *result)
{
    FILE *text = fmemopen(result->story, sizeof result->story - 1, "w");
    for (size_t i = 0; i < result->count && i < TOLD_CHANGES; i++) {
        lcdemu_change change = result->changes[i];
        fprintf(text, "%s%" PRIu64 ":", i > 0 ? " " : "", change.time_ns);
        for (size_t bit = 0; bit < route_count(&result->info); bit++) {
            fputc("01x?z???"[(change.levels >> bit & 1) + 2 * (change.unknown >> bit & 1) +
                             4 * (change.undriven >> bit & 1)],
                  text);
        }
    }
    fclose(text);
}

static void read_once(reading *result, const char *path, const lcdemu_trace_options *options)
{
    *result = (reading){.changes = result->changes};
    lcdemu_trace *trace = lcdemu_trace_open(path, options, &result->error);
    if (trace == NULL) {
        return;
    }
    describe(result, lcdemu_trace_describe(trace));
    size_t capacity = options->portable ? 1000 : 7;
    size_t count = select_all(trace, true, &result->error);
    while (count > 0 && lcdemu_trace_read(trace, result->changes + result->count, capacity, &count,
                                          &result->error)) {
        result->count += count;
        assert_true(result->count + capacity <= MAX_CHANGES);
    }
    lcdemu_trace_progress progress = lcdemu_trace_tell(trace);
    result->end_ns = progress.time_ns;
    snprintf(result->note, sizeof result->note, "%s", progress.note != NULL ? progress.note : "");
    lcdemu_trace_close(trace);
    tell_story(result);
}

const reading *read_trace(const char *path, const lcdemu_trace_options *options)
{
    static lcdemu_change changes[2][MAX_CHANGES];
    static reading fast = {.changes = changes[0]};
    static reading portable = {.changes = changes[1]};
    lcdemu_trace_options chosen = options != NULL ? *options : (lcdemu_trace_options){0};
    read_once(&fast, path, &chosen);
    chosen.portable = true;
    read_once(&portable, path, &chosen);
    assert_string_equal(fast.error.message, portable.error.message);
    if (fast.error.message[0] == '\0') {
        assert_int_equal(fast.count, portable.count);
        assert_memory_equal(fast.changes, portable.changes, fast.count * sizeof *fast.changes);
        assert_int_equal(fast.end_ns, portable.end_ns);
        assert_string_equal(fast.note, portable.note);
    }
    return &fast;
}

const reading *read_text(const char *text)
{
    return read_trace(scratch_text("trace", text).text, NULL);
}

FILE *begin_file(void)
{
    FILE *file = fopen(scratch_path("built").text, "wb");
    assert_non_null(file);
    return file;
}

test_path end_file(FILE *file)
{
    assert_int_equal(fclose(file), 0);
    return scratch_path("built");
}
