/* The parallel bus as the names have it, with the traffic to choose among namesakes. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_NAMED_BUS_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_NAMED_BUS_H

#include "frontends/replay/detect/inquiry.h"

typedef struct lcdemu_named_bus {
    lcdemu_bus_reading reading;
    const lcdemu_candidate *strobe;
    const lcdemu_candidate *rs;
    const lcdemu_candidate *data;
    double bits; /* of the names and the traffic together; -HUGE_VAL if there is no such bus */
} lcdemu_named_bus;

/* The rival is the next best that shows the chip something else. */
void lcdemu_named_bus_find(lcdemu_inquiry *inquiry, lcdemu_named_bus *best,
                           lcdemu_named_bus *rival);

/* Whether its names would do with no traffic to bear them out. */
bool lcdemu_named_bus_is_plain(const lcdemu_named_bus *bus);

/* Whether its data wires have the names that an analyser gives its channels: D4 to D7 beside a D3
 * were not named for the panel's pins. */
bool lcdemu_named_bus_is_numbered(const lcdemu_named_bus *bus);

#endif
