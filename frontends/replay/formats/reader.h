/* What the reader of a format is given, and what it must provide. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_READER_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_READER_H

#include "frontends/replay/formats/archive.h"
#include "frontends/replay/formats/storage.h"
#include "frontends/replay/formats/text.h"
#include "frontends/replay/formats/timebase.h"
#include "frontends/replay/formats/trace_limits.h"
#include "frontends/replay/trace.h"

typedef struct lcdemu_signal_list {
    lcdemu_signal *items;
    size_t count;
    size_t channel_count;
} lcdemu_signal_list;

/* The room for changes in the read that is under way. */
typedef struct lcdemu_batch {
    lcdemu_change *next;
    lcdemu_change *end;
    lcdemu_change last; /* the levels last sent in this pass */
    bool started;
} lcdemu_batch;

typedef struct lcdemu_reader {
    lcdemu_trace_options options;
    lcdemu_error error; /* the cause alone; the file's name is put before it later */

    lcdemu_input *input;     /* NULL for a folder, whose path is info.name */
    lcdemu_text text;        /* over `input` */
    lcdemu_span head;        /* the start of `text`, until a format opens it */
    lcdemu_archive *archive; /* NULL unless it is a ZIP archive */

    /* Filled in by `open`. */
    void *state;
    lcdemu_trace_info info;
    lcdemu_signal_list signals;
    lcdemu_strings strings;
    lcdemu_timebase timebase;
    lcdemu_text_place body; /* where the changes begin in `text` */
    char note[512];

    /* One pass. */
    uint64_t routed; /* all the bits of its routes */
    uint64_t limit_bytes;
    lcdemu_batch batch;
    lcdemu_trace_progress progress;
    bool ended;
} lcdemu_reader;

typedef struct lcdemu_format {
    const char *name;
    size_t state_size; /* reader->state is this many zeros before `open` */
    bool (*recognises)(const lcdemu_reader *reader);
    /* Declares the signals and sets the clock. `close` follows even if it fails. */
    bool (*open)(lcdemu_reader *reader);
    bool (*start)(lcdemu_reader *reader, const lcdemu_route *routes, size_t count);
    /* Does a bounded piece of work: adds to the batch, which has room, updates the progress, and
     * at last sets `ended`. */
    bool (*read)(lcdemu_reader *reader);
    void (*close)(lcdemu_reader *reader); /* may be NULL */
} lcdemu_format;

/* Opens the file, pipe or folder. `reader` is closed even after a failure. */
bool lcdemu_reader_open(lcdemu_reader *reader, const char *path);
void lcdemu_reader_close(lcdemu_reader *reader);

/* Each declares a signal, with a copy of `name`. The first takes channels that exist. The others
 * make them, and call a signal with no name "Channel" and its `number`. */
bool lcdemu_reader_add_signal(lcdemu_reader *reader, lcdemu_signal signal, lcdemu_span name);
bool lcdemu_reader_add_bus(lcdemu_reader *reader, lcdemu_span name, uint64_t number,
                           unsigned width);
bool lcdemu_reader_add_probe(lcdemu_reader *reader, lcdemu_span name, uint64_t number);

/* Sets `first` to the first of `count` new channels. */
bool lcdemu_reader_add_channels(lcdemu_reader *reader, size_t count, size_t *first);

/* Makes a tick one sample. With a rate of 0 it is the user's, or else the trace is untimed. */
void lcdemu_reader_set_rate(lcdemu_reader *reader, double rate_hz);

/* Fails if the time of that many samples overflows. */
bool lcdemu_reader_check_length(lcdemu_reader *reader, uint64_t samples);

/* Adds to what the user is told, unless it is there already. */
void lcdemu_reader_note(lcdemu_reader *reader, const char *format, ...) LCDEMU_PRINTF(2);
void lcdemu_reader_note_cut(lcdemu_reader *reader);

/* For a word or line that is faulty as it stands: if the file ends in it, it was only cut short.
 * Then this notes the cut, takes back any failure, and returns true. */
bool lcdemu_reader_excuse_as_cut(lcdemu_reader *reader);

/* Updates the progress, and ends the pass if it has come to its limit. */
void lcdemu_reader_report(lcdemu_reader *reader, uint64_t time_ns, uint64_t bytes, double fraction);
void lcdemu_reader_report_text(lcdemu_reader *reader, uint64_t time_ns);

static inline bool lcdemu_batch_has_room(const lcdemu_batch *batch)
{
    return batch->next < batch->end;
}

static inline bool lcdemu_batch_is_news(const lcdemu_batch *batch, lcdemu_change change)
{
    return !batch->started ||
           ((change.levels ^ batch->last.levels) | (change.unknown ^ batch->last.unknown) |
            (change.undriven ^ batch->last.undriven)) != 0;
}

/* Adds the change, if it is one. There must be room. */
static inline void lcdemu_batch_add(lcdemu_batch *batch, lcdemu_change change)
{
    if (lcdemu_batch_is_news(batch, change)) {
        /* By members: a copy of the whole would wait for the stores that have just made it. */
        lcdemu_change *next = batch->next++;
        next->time_ns = change.time_ns;
        next->levels = batch->last.levels = change.levels;
        next->unknown = batch->last.unknown = change.unknown;
        next->undriven = batch->last.undriven = change.undriven;
        batch->started = true;
    }
}

/* Sets `bits` of a change to a level as VCD and Verilog spell it. False if it is none. */
bool lcdemu_change_set(lcdemu_change *change, uint64_t bits, char level);

#endif
