#include "frontends/replay/trace.h"

#include "frontends/replay/formats/formats.h"

#include <stdlib.h>
#include <string.h>

struct lcdemu_trace {
    lcdemu_reader reader;
    const lcdemu_format *format;
    char *name;
    bool selected;
    bool failed; /* for good; the cause is in reader.error */
};

static bool report(lcdemu_trace *trace, lcdemu_error *error)
{
    trace->failed = true;
    return lcdemu_fail(error, "%s: %s", trace->name, trace->reader.error.message);
}

static bool read_header(lcdemu_trace *trace)
{
    lcdemu_reader *reader = &trace->reader;
    trace->format = lcdemu_format_identify(reader);
    if (trace->format == NULL) {
        return false;
    }
    reader->info.format = trace->format->name;
    reader->state = calloc(1, trace->format->state_size);
    if (reader->state == NULL) {
        return lcdemu_out_of_memory(&reader->error);
    }
    if (!trace->format->open(reader)) {
        return false;
    }
    if (reader->signals.count == 0) {
        return lcdemu_fail(&reader->error, "this %s has no digital signals", reader->info.format);
    }
    reader->info.signals = reader->signals.items;
    reader->info.signal_count = reader->signals.count;
    reader->info.channel_count = reader->signals.channel_count;
    return true;
}

lcdemu_trace *lcdemu_trace_open(const char *path, const lcdemu_trace_options *options,
                                lcdemu_error *error)
{
    lcdemu_trace *trace = calloc(1, sizeof *trace);
    char *name = strdup(strcmp(path, "-") == 0 ? "standard input" : path);
    if (trace == NULL || name == NULL) {
        free(trace);
        free(name);
        lcdemu_out_of_memory(error);
        return NULL;
    }
    trace->name = name;
    lcdemu_reader *reader = &trace->reader;
    reader->info = (lcdemu_trace_info){.name = name, .settings = ""};
    if (options != NULL) {
        reader->options = *options;
    }
    if (!lcdemu_reader_open(reader, path) || !read_header(trace)) {
        report(trace, error);
        lcdemu_trace_close(trace);
        return NULL;
    }
    return trace;
}

void lcdemu_trace_close(lcdemu_trace *trace)
{
    if (trace == NULL) {
        return;
    }
    if (trace->reader.state != NULL && trace->format->close != NULL) {
        trace->format->close(&trace->reader);
    }
    free(trace->reader.state);
    lcdemu_reader_close(&trace->reader);
    free(trace->name);
    free(trace);
}

const lcdemu_trace_info *lcdemu_trace_describe(const lcdemu_trace *trace)
{
    return &trace->reader.info;
}

bool lcdemu_trace_select(lcdemu_trace *trace, const lcdemu_route *routes, size_t count,
                         bool last_pass, lcdemu_error *error)
{
    lcdemu_reader *reader = &trace->reader;
    reader->routed = 0;
    for (size_t i = 0; i < count; i++) {
        if (routes[i].channel >= reader->info.channel_count) {
            return lcdemu_fail(error, "%s: there is no channel %zu", trace->name,
                               routes[i].channel);
        }
        reader->routed |= routes[i].bits;
    }
    reader->batch = (lcdemu_batch){0};
    reader->progress = (lcdemu_trace_progress){0};
    reader->limit_bytes = UINT64_MAX;
    reader->ended = false;
    trace->failed = false;
    if (!trace->format->start(reader, routes, count)) {
        return report(trace, error);
    }
    if (last_pass && reader->input != NULL) {
        lcdemu_input_last_pass(reader->input);
    }
    trace->selected = true;
    return true;
}

bool lcdemu_trace_read(lcdemu_trace *trace, lcdemu_change *changes, size_t capacity, size_t *count,
                       lcdemu_error *error)
{
    lcdemu_reader *reader = &trace->reader;
    lcdemu_batch *batch = &reader->batch;
    *count = 0;
    if (!trace->selected || capacity == 0) {
        return lcdemu_fail(error, "%s: a read needs selected channels and room", trace->name);
    }
    batch->next = changes;
    batch->end = changes + capacity;
    while (batch->next == changes && !reader->ended && !trace->failed) {
        trace->failed = !trace->format->read(reader);
    }
    *count = (size_t)(batch->next - changes);
    /* What came before a fault is good, and may be all that the caller wants. */
    return *count > 0 || !trace->failed || report(trace, error);
}

lcdemu_trace_progress lcdemu_trace_tell(const lcdemu_trace *trace)
{
    lcdemu_trace_progress progress = trace->reader.progress;
    progress.note = trace->reader.note[0] != '\0' ? trace->reader.note : NULL;
    return progress;
}

void lcdemu_trace_limit(lcdemu_trace *trace, uint64_t bytes)
{
    trace->reader.limit_bytes = bytes;
}
