/* Whether a chip's first strobes initialise it, and if not, what state it must have been in. */
#ifndef LCDEMU_FRONTENDS_REPLAY_MID_STREAM_H
#define LCDEMU_FRONTENDS_REPLAY_MID_STREAM_H

#include "core/module/setup.h"
#include "frontends/replay/detect/traffic.h"

typedef struct lcdemu_first_strobes {
    lcdemu_latched at[LCDEMU_MAX_STROBES];
    size_t count;
    unsigned pauses[2]; /* before the even strobes, and the odd: twice the gap before, or more */
    uint64_t lead_ns;   /* from the start of the trace; a short one may have missed others */
} lcdemu_first_strobes;

/* Of all of a module's chips. `data_pins` are those that the trace has. */
lcdemu_mid_stream lcdemu_infer_mid_stream(const lcdemu_first_strobes chips[LCDEMU_MAX_CHIPS],
                                          lcdemu_family family, lcdemu_pins data_pins);

#endif
