/* From what a user calls a signal to its channels, and back. */
#ifndef LCDEMU_FRONTENDS_REPLAY_SIGNAL_LOOKUP_H
#define LCDEMU_FRONTENDS_REPLAY_SIGNAL_LOOKUP_H

#include "frontends/replay/trace.h"

enum {
    LCDEMU_LABEL_SIZE = 256,
    LCDEMU_MAX_BUS_WIDTH = 8
};

typedef struct lcdemu_label {
    char text[LCDEMU_LABEL_SIZE];
} lcdemu_label;

typedef struct lcdemu_channel_list {
    size_t channels[LCDEMU_MAX_BUS_WIDTH]; /* the first ones, if there are more */
    size_t count;
    const lcdemu_signal *vector; /* if the text names all of one */
} lcdemu_channel_list;

/* Takes "rs", "tb.uut.rs", "data", "data[4]", "data[7:4]", "D4-7", "D4-D7" and "@3". A vector
 * starts at its least significant bit, and a range at its first number. */
bool lcdemu_lookup_channels(lcdemu_channel_list *list, const char *text,
                            const lcdemu_trace_info *info, lcdemu_error *error);

/* The shortest printable text that looks up to these channels; for several, "" if there is none. */
lcdemu_label lcdemu_label_channels(const size_t *channels, size_t count,
                                   const lcdemu_trace_info *info);

/* How many scopes deep a signal lies. */
unsigned lcdemu_signal_depth(const lcdemu_signal *signal);

#endif
