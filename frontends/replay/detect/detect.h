/* Works out the wiring from the channels' names and from their traffic. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_DETECT_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_DETECT_H

#include "frontends/replay/remarks.h"
#include "frontends/replay/wiring.h"

/* What the user has said. All zeros says nothing. */
typedef struct lcdemu_givens {
    lcdemu_wiring wiring;
    const lcdemu_profile *profile;
    const lcdemu_backpack_map *backpack;
    uint8_t i2c_address;
} lcdemu_givens;

typedef struct lcdemu_backpack_choice {
    lcdemu_backpack_map map;
    uint8_t address; /* 0 if no expander is written to */
    bool ignore_acks;
} lcdemu_backpack_choice;

typedef struct lcdemu_detection {
    lcdemu_wiring wiring;
    lcdemu_backpack_choice backpack; /* if the wiring's interface is the backpack */
    lcdemu_remarks remarks;          /* what was chosen, as a --wire, and any doubt */
} lcdemu_detection;

/* Reads as much of the trace as it takes, within bounds. If no wiring fits, the error lists each
 * channel with its activity. `live`: the trace was opened so, and may keep a reader waiting. */
bool lcdemu_detect_in_trace(lcdemu_detection *detection, lcdemu_trace *trace, bool live,
                            const lcdemu_givens *givens, lcdemu_error *error);

/* The same for changes in memory, in which bit N is channel N of at most 64. Of `info` it needs the
 * name, the signals and the number of channels. Undriven channels count as high. */
bool lcdemu_detect_in_changes(lcdemu_detection *detection, const lcdemu_trace_info *info,
                              const lcdemu_change *changes, size_t count,
                              const lcdemu_givens *givens, lcdemu_error *error);

#endif
