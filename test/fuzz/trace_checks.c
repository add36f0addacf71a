#include "test/fuzz/trace_checks.h"

#include "frontends/replay/trace.h"
#include "test/replay/formats/zip_writer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REQUIRE(condition) require(condition, #condition)
#define SEPARATOR "\n--\n"

enum {
    MAX_ROUTES = 64,
    MAX_CHANGES = 20000
};

typedef struct outcome {
    size_t count;
    uint64_t digest;
    lcdemu_error error;
} outcome;

static char path[] = "/tmp/lcdemu-fuzz-XXXXXX";

static void require(bool holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "does not hold: %s\n", condition);
        abort();
    }
}

static void remove_file(void)
{
    unlink(path);
}

/* A new file each time: file systems flush one that is cut and written again, which is slow. */
static void renew_file(void)
{
    static bool named;
    if (!named) {
        REQUIRE(close(mkstemp(path)) == 0);
        atexit(remove_file);
        named = true;
    }
    remove_file();
}

static void check_signals(const lcdemu_trace_info *info)
{
    REQUIRE(info->signal_count > 0 && info->origin_ns <= 0);
    for (size_t i = 0; i < info->signal_count; i++) {
        const lcdemu_signal *signal = &info->signals[i];
        REQUIRE(signal->name != NULL && signal->scope != NULL);
        REQUIRE(signal->channel + signal->width <= info->channel_count);
        REQUIRE((unsigned)abs(signal->last_index - signal->first_index) + 1 == signal->width);
    }
}

static void check_change(lcdemu_change change, lcdemu_change last, bool is_first)
{
    REQUIRE((change.levels & (change.unknown | change.undriven)) == 0);
    REQUIRE((change.unknown & change.undriven) == 0);
    REQUIRE(change.time_ns >= last.time_ns && change.time_ns <= INT64_MAX);
    REQUIRE(is_first || change.levels != last.levels || change.unknown != last.unknown ||
            change.undriven != last.undriven);
}

static outcome read_pass(lcdemu_trace *trace, size_t stride, size_t capacity)
{
    lcdemu_route routes[MAX_ROUTES];
    size_t count = 0;
    for (; count < MAX_ROUTES && count * stride < lcdemu_trace_describe(trace)->channel_count;
         count++) {
        routes[count] = (lcdemu_route){count * stride, UINT64_C(1) << count};
    }
    outcome result = {0};
    lcdemu_change changes[100];
    lcdemu_change last = {0};
    bool going = lcdemu_trace_select(trace, routes, count, false, &result.error);
    while (going && lcdemu_trace_read(trace, changes, capacity, &count, &result.error)) {
        for (size_t i = 0; i < count && result.count < MAX_CHANGES; i++) {
            check_change(changes[i], last, result.count++ == 0);
            last = changes[i];
            result.digest = result.digest * 1000003 + last.time_ns + 3 * last.levels +
                            5 * last.unknown + 7 * last.undriven;
        }
        REQUIRE(count > 0 || lcdemu_trace_tell(trace).time_ns >= last.time_ns);
        going = count > 0 && result.count < MAX_CHANGES;
    }
    return result;
}

/* The input's size picks the options, so that a mutation reaches them all. */
static void check_twins(size_t size)
{
    static const double SCALES[] = {0, 0, 1000, 0.37, 1e12};
    lcdemu_trace_options options = {.rate_hz = size % 3 == 0 ? 24000000 : 0,
                                    .time_scale = SCALES[size % 5]};
    outcome outcomes[2];
    for (size_t twin = 0; twin < 2; twin++) {
        lcdemu_error error = {""};
        options.portable = twin == 1;
        lcdemu_trace *trace = lcdemu_trace_open(path, &options, &error);
        if (trace == NULL) {
            REQUIRE(twin == 0 && strlen(error.message) > sizeof path + 2);
            return;
        }
        check_signals(lcdemu_trace_describe(trace));
        outcomes[twin] = read_pass(trace, 1 + size % 2, options.portable ? 100 : 1 + size % 7);
        lcdemu_trace_close(trace);
    }
    bool failed = outcomes[0].error.message[0] != '\0';
    REQUIRE(failed == (outcomes[1].error.message[0] != '\0'));
    /* A damaged member that is streamed gives some changes first; unpacked whole, it gives none. */
    if (!failed || strstr(outcomes[0].error.message, "does not unpack") == NULL) {
        REQUIRE(outcomes[0].count == outcomes[1].count && outcomes[0].digest == outcomes[1].digest);
        REQUIRE(strcmp(outcomes[0].error.message, outcomes[1].error.message) == 0);
    }
}

void check_file(const uint8_t *data, size_t size)
{
    renew_file();
    FILE *file = fopen(path, "wbx");
    REQUIRE(file != NULL && fwrite(data, 1, size, file) == size && fclose(file) == 0);
    check_twins(size);
}

void check_archive(const uint8_t *data, size_t size, const char *const *names)
{
    const size_t gap = strlen(SEPARATOR);
    zip_writer zip;
    renew_file();
    zip_writer_open(&zip, path, false);
    for (size_t start = 0; *names != NULL && start <= size; names++) {
        size_t end = start;
        while (end < size && (size - end < gap || memcmp(data + end, SEPARATOR, gap) != 0)) {
            end++;
        }
        zip_writer_add(&zip, *names, data + start, end - start);
        start = end + gap;
    }
    zip_writer_close(&zip);
    check_twins(size);
}
