/* What the first changes on the wired pins say of how the trace begins. */
#ifndef LCDEMU_FRONTENDS_REPLAY_OPENING_H
#define LCDEMU_FRONTENDS_REPLAY_OPENING_H

#include "frontends/replay/wiring.h"

typedef struct lcdemu_opening {
    bool starts_unpowered; /* VDD is wired, and not high at first */
    bool strobed;          /* there is any transfer at all */
    bool first_strobe_unpowered;
    lcdemu_pins unprobed; /* that the driver seems to use, though the wiring lacks them */
    lcdemu_mid_stream mid_stream;
    uint64_t sample_period_ns; /* if the file does not tell it */
} lcdemu_opening;

/* `setup` gives the chip and the backpack. `live`: it does not wait for traffic to come. */
bool lcdemu_opening_read(lcdemu_opening *opening, lcdemu_trace *trace, const lcdemu_wiring *wiring,
                         const lcdemu_setup *setup, bool live, lcdemu_error *error);

#endif
