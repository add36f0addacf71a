/* A trace in any format, as a stream of level changes on the channels that the caller picks. */
#ifndef LCDEMU_FRONTENDS_REPLAY_TRACE_H
#define LCDEMU_FRONTENDS_REPLAY_TRACE_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct lcdemu_trace lcdemu_trace;

/* One name for a wire or a vector. Names are the file's own bytes: make them printable to show. */
typedef struct lcdemu_signal {
    const char *scope; /* "tb.uut", or "" */
    const char *name;  /* with no range */
    unsigned width;
    int first_index; /* what the file calls its least significant bit: 4 for d[7:4], 7 for d[0:7] */
    int last_index;  /* and its most significant: 7 for d[7:4], 0 for d[0:7] */
    size_t channel;  /* of its least significant bit; the others follow. Aliases share channels. */
} lcdemu_signal;

typedef struct lcdemu_trace_info {
    const char *name;   /* the path, or "standard input" */
    const char *format; /* "VCD", "sigrok session" */
    const lcdemu_signal *signals;
    size_t signal_count;
    size_t channel_count;
    uint64_t resolution_ns; /* the sample period, rounded up; 0 if the file does not tell */
    int64_t origin_ns;      /* what the file's own clock reads at time 0 of the stream */
    bool simulated;         /* not sampled by an analyser */
    bool untimed;           /* the times are made up: the file has only the order of events */
    const char *settings;   /* what follows "lcdemu" in a recording's comment, or "" */
} lcdemu_trace_info;

/* The levels from one moment on, at the bits that lcdemu_trace_select gave. The first change of
 * a stream has the initial levels. Times never fall; equal ones are distinct instants. */
typedef struct lcdemu_change {
    uint64_t time_ns;
    uint64_t levels;   /* 0 where unknown or undriven */
    uint64_t unknown;  /* x, or never set */
    uint64_t undriven; /* z */
} lcdemu_change;

typedef struct lcdemu_route {
    size_t channel;
    uint64_t bits; /* a channel has one route, to one bit or to several */
} lcdemu_route;

typedef struct lcdemu_trace_options {
    uint64_t rate_hz;  /* of a file with no times; 0 if not given */
    double time_scale; /* multiplies every time before it is rounded; 0 is taken as 1 */
    bool live;         /* a read returns what has arrived, and does not wait for a full batch */
    bool portable;     /* take no fast path; the result is the same */
} lcdemu_trace_options;

/* `path` is a file, a folder or "-". Reads the header. NULL on failure. */
lcdemu_trace *lcdemu_trace_open(const char *path, const lcdemu_trace_options *options,
                                lcdemu_error *error);
void lcdemu_trace_close(lcdemu_trace *trace);

const lcdemu_trace_info *lcdemu_trace_describe(const lcdemu_trace *trace);

/* Starts the stream, or starts it again, with these channels; the others cost next to nothing.
 * To be able to start again a pipe is kept in a temporary file, until a call with `last_pass`. */
bool lcdemu_trace_select(lcdemu_trace *trace, const lcdemu_route *routes, size_t count,
                         bool last_pass, lcdemu_error *error);

/* Sets `count` to the number of changes read, which is 0 only at the end. */
bool lcdemu_trace_read(lcdemu_trace *trace, lcdemu_change *changes, size_t capacity, size_t *count,
                       lcdemu_error *error);

typedef struct lcdemu_trace_progress {
    uint64_t time_ns; /* how far the stream has come; at its end, the end of the capture */
    uint64_t bytes;   /* unpacked, in this pass */
    double fraction;  /* of the file; negative if its size is not known */
    const char *note; /* what the user should know ("its last line is cut short"), or NULL */
} lcdemu_trace_progress;

lcdemu_trace_progress lcdemu_trace_tell(const lcdemu_trace *trace);

/* Makes the stream end once about this many unpacked bytes are read, until the next select. It
 * bounds a survey even where the selected channels are silent. */
void lcdemu_trace_limit(lcdemu_trace *trace, uint64_t bytes);

#endif
