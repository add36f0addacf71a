#include "frontends/replay/formats/reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAGIC_BYTES = 16,
    UNTIMED_RATE_HZ = 1000000
};

bool lcdemu_reader_open(lcdemu_reader *reader, const char *path)
{
    struct stat status;
    reader->head = lcdemu_span_of("");
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        return true;
    }
    reader->input = lcdemu_input_open(path, &reader->error);
    if (reader->input == NULL || !lcdemu_text_open(&reader->text, reader->input, &reader->error)) {
        return false;
    }
    reader->head = lcdemu_text_peek(&reader->text, MAGIC_BYTES);
    if (reader->text.failed) {
        return false;
    }
    if (lcdemu_span_starts(reader->head, "PK\3\4")) {
        reader->archive = lcdemu_archive_open(reader->input, &reader->error);
        return reader->archive != NULL;
    }
    return true;
}

void lcdemu_reader_close(lcdemu_reader *reader)
{
    lcdemu_archive_close(reader->archive);
    lcdemu_text_close(&reader->text);
    lcdemu_input_close(reader->input);
    lcdemu_strings_free(&reader->strings);
    free(reader->signals.items);
}

bool lcdemu_reader_add_channels(lcdemu_reader *reader, size_t count, size_t *first)
{
    *first = reader->signals.channel_count;
    reader->signals.channel_count += count;
    return reader->signals.channel_count <= LCDEMU_MAX_CHANNELS ||
           lcdemu_fail(&reader->error, "the bits of all its signals pass the limit of %d",
                       LCDEMU_MAX_CHANNELS);
}

bool lcdemu_reader_add_signal(lcdemu_reader *reader, lcdemu_signal signal, lcdemu_span name)
{
    lcdemu_signal_list *list = &reader->signals;
    if (name.size > LCDEMU_MAX_NAME_BYTES) {
        return lcdemu_fail(&reader->error, "the name \"%.*s...\" passes the limit of %d bytes",
                           LCDEMU_QUOTE(name), LCDEMU_MAX_NAME_BYTES);
    }
    lcdemu_signal *items = lcdemu_grow(list->items, list->count, sizeof *items, &reader->error);
    if (items == NULL) {
        return false;
    }
    list->items = items;
    signal.name = lcdemu_strings_keep(&reader->strings, name, &reader->error);
    items[list->count++] = signal;
    return signal.name != NULL;
}

bool lcdemu_reader_add_bus(lcdemu_reader *reader, lcdemu_span name, uint64_t number, unsigned width)
{
    char numbered[32];
    if (name.size == 0) {
        snprintf(numbered, sizeof numbered, "Channel %" PRIu64, number);
        name = lcdemu_span_of(numbered);
    }
    lcdemu_signal signal = {.scope = "", .width = width, .last_index = (int)width - 1};
    return lcdemu_reader_add_channels(reader, width, &signal.channel) &&
           lcdemu_reader_add_signal(reader, signal, name);
}

bool lcdemu_reader_add_probe(lcdemu_reader *reader, lcdemu_span name, uint64_t number)
{
    if (reader->signals.count == LCDEMU_MAX_PROBES) {
        return lcdemu_fail(&reader->error, "the number of its channels passes the limit of %d",
                           LCDEMU_MAX_PROBES);
    }
    return lcdemu_reader_add_bus(reader, name, number, 1);
}

void lcdemu_reader_set_rate(lcdemu_reader *reader, double rate_hz)
{
    if (rate_hz == 0) {
        reader->info.untimed = reader->options.rate_hz == 0;
        rate_hz = reader->info.untimed ? UNTIMED_RATE_HZ : (double)reader->options.rate_hz;
    }
    reader->timebase = lcdemu_timebase_make(LCDEMU_NS_PER_S, rate_hz, reader->options.time_scale);
    reader->info.resolution_ns = lcdemu_timebase_step_ns(&reader->timebase, 1);
}

bool lcdemu_reader_check_length(lcdemu_reader *reader, uint64_t samples)
{
    return samples <= reader->timebase.last_tick ||
           lcdemu_fail(&reader->error, "the time of sample %" PRIu64 " " LCDEMU_TIME_OVERFLOWS,
                       samples);
}

void lcdemu_reader_note(lcdemu_reader *reader, const char *format, ...)
{
    char remark[sizeof reader->note];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark, sizeof remark, format, arguments);
    va_end(arguments);
    if (strstr(reader->note, remark) == NULL) {
        size_t used = strlen(reader->note);
        snprintf(reader->note + used, sizeof reader->note - used, "%s%s", used > 0 ? "; " : "",
                 remark);
    }
}

void lcdemu_reader_note_cut(lcdemu_reader *reader)
{
    lcdemu_reader_note(reader, "its last line (%" PRIu64 ") is cut short, and was left out",
                       reader->text.taken_line);
}

bool lcdemu_reader_excuse_as_cut(lcdemu_reader *reader)
{
    if (reader->text.unterminated) {
        reader->text.failed = false;
        lcdemu_reader_note_cut(reader);
    }
    return reader->text.unterminated;
}

void lcdemu_reader_report(lcdemu_reader *reader, uint64_t time_ns, uint64_t bytes, double fraction)
{
    reader->progress =
        (lcdemu_trace_progress){.time_ns = time_ns, .bytes = bytes, .fraction = fraction};
    reader->ended |= bytes >= reader->limit_bytes && reader->batch.started;
}

void lcdemu_reader_report_text(lcdemu_reader *reader, uint64_t time_ns)
{
    lcdemu_reader_report(reader, time_ns,
                         lcdemu_text_tell(&reader->text).offset - reader->body.offset,
                         lcdemu_input_fraction(reader->input));
}

bool lcdemu_change_set(lcdemu_change *change, uint64_t bits, char level)
{
    if (level == '\0' || strchr("01xXzZuUwWlLhH-", level) == NULL) {
        return false;
    }
    change->levels &= ~bits;
    change->unknown &= ~bits;
    change->undriven &= ~bits;
    if (strchr("1hH", level) != NULL) {
        change->levels |= bits;
    } else if (strchr("zZ", level) != NULL) {
        change->undriven |= bits;
    } else if (strchr("0lL", level) == NULL) {
        change->unknown |= bits;
    }
    return true;
}
