/* From a reading of one strobe to the whole wiring: the second enable, chip selects, RD, RES. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_COMPANIONS_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_COMPANIONS_H

#include "frontends/replay/detect/inquiry.h"

typedef struct lcdemu_whole_bus {
    lcdemu_wiring wiring;
    bool from_traffic;  /* a companion was found by its traffic alone */
    bool order_guessed; /* nothing says which chip is the first */
} lcdemu_whole_bus;

/* `strobe` and `data` are the names that the reading came from, or NULL. */
lcdemu_whole_bus lcdemu_complete_bus(lcdemu_inquiry *inquiry, const lcdemu_bus_reading *reading,
                                     const lcdemu_candidate *strobe, const lcdemu_candidate *data);

/* Wires the best name of a role, if it is plain or like `kin` and its channel is free. */
bool lcdemu_add_named_pin(const lcdemu_inquiry *inquiry, lcdemu_wiring *wiring, lcdemu_role role,
                          const lcdemu_candidate *kin);

#endif
