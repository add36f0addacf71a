/* Signs that a capture lacks wires which the board has. */
#ifndef LCDEMU_FRONTENDS_REPLAY_UNPROBED_PINS_H
#define LCDEMU_FRONTENDS_REPLAY_UNPROBED_PINS_H

#include "frontends/replay/mid_stream.h"

/* Of R/W and DB0 to DB3, those that are not `known` and that an HD44780's driver seems to use. */
lcdemu_pins lcdemu_unprobed_pins(const lcdemu_first_strobes *strobes, lcdemu_pins known);

#endif
