/* What has happened on the bus lately: the transfers, and the pins' levels. */
#ifndef LCDEMU_FRONTENDS_VIEWER_HISTORY_H
#define LCDEMU_FRONTENDS_VIEWER_HISTORY_H

#include "core/module/module.h"

enum {
    LCDEMU_LISTED_ENTRIES = 96,
    LCDEMU_WAVEFORM_POINTS = 1024
};

/* A line of the list of transfers. A first nibble has none, unless it was lost; the two lost
 * nibbles of a byte share one; so does a run of status reads, and that one holds the last. */
typedef struct lcdemu_entry {
    lcdemu_transfer transfer;
    uint32_t count;
} lcdemu_entry;

/* Where the driver is in its bytes, which after a loss is not where the chip is. Starts at zero. */
typedef struct lcdemu_lister {
    struct {
        bool has_lost;
        bool mid_byte;
        bool first_was_lost;
    } chips[LCDEMU_MAX_CHIPS];
} lcdemu_lister;

/* Returns whether `transfer` needs a new line. If not, it may have been added to `last`, which is
 * NULL while there is no line. */
bool lcdemu_lister_take(lcdemu_lister *lister, lcdemu_entry *last, const lcdemu_transfer *transfer);

/* The byte in hex, with a dot for a nibble that has not come: "48", "4·". */
lcdemu_words lcdemu_transfer_digits(const lcdemu_transfer *transfer);

typedef struct lcdemu_entries {
    lcdemu_entry at[LCDEMU_LISTED_ENTRIES]; /* the oldest first */
    size_t count;
    lcdemu_lister lister;
} lcdemu_entries;

/* Drops the oldest to make room. */
void lcdemu_entries_add(lcdemu_entries *entries, const lcdemu_transfer *transfer);

/* The connector from one moment on. */
typedef struct lcdemu_level {
    lcdemu_sample pins;
    bool busy;
} lcdemu_level;

/* The latest changes, in a ring. All zeros is empty. */
typedef struct lcdemu_waveform {
    lcdemu_level ring[LCDEMU_WAVEFORM_POINTS];
    uint64_t added;
    uint64_t busy_until_ns;
} lcdemu_waveform;

/* Adds the module's present levels, if they are new. */
void lcdemu_waveform_probe(lcdemu_waveform *waveform, const lcdemu_module *module);

size_t lcdemu_waveform_count(const lcdemu_waveform *waveform);

/* Counted from the oldest. */
const lcdemu_level *lcdemu_waveform_at(const lcdemu_waveform *waveform, size_t index);

/* The history of a module that is being driven now. */
typedef struct lcdemu_history {
    lcdemu_entries entries;
    lcdemu_waveform waveform;
    lcdemu_module *module;
    lcdemu_observer displaced; /* it is still told everything */
} lcdemu_history;

/* Starts afresh, as the module's observer. */
void lcdemu_history_attach(lcdemu_history *history, lcdemu_module *module);
void lcdemu_history_detach(lcdemu_history *history);

#endif
