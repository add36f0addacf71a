/* A wiring as text: what --wire takes. */
#ifndef LCDEMU_FRONTENDS_REPLAY_WIRE_OPTION_H
#define LCDEMU_FRONTENDS_REPLAY_WIRE_OPTION_H

#include "frontends/replay/signal_lookup.h"
#include "frontends/replay/wiring.h"

/* Of `info` it needs the name, the signals and the number of channels. */
bool lcdemu_wire_parse(lcdemu_wiring *wiring, const char *text, const lcdemu_trace_info *info,
                       lcdemu_error *error);

typedef struct lcdemu_wire_text {
    char text[LCDEMU_PIN_COUNT * (LCDEMU_LABEL_SIZE + 8)];
} lcdemu_wire_text;

/* What parses to the same wiring. */
lcdemu_wire_text lcdemu_wire_format(const lcdemu_wiring *wiring, const lcdemu_trace_info *info);

/* The whole option, quoted for a shell if it needs that, with a '?' for the `missing` pins. */
lcdemu_wire_text lcdemu_wire_option(const lcdemu_wiring *wiring, lcdemu_pins missing,
                                    const lcdemu_trace_info *info);

/* The pins in the order in which they are listed; 0 past the last. */
lcdemu_pins lcdemu_wire_pin_at(size_t index);

/* What a pin is called on this wiring's bus: "rs" or "a0"; "e", "e1" or "rd". */
const char *lcdemu_wire_pin_name(const lcdemu_wiring *wiring, lcdemu_pins pin);

/* What a wired or tied pin goes to. */
lcdemu_label lcdemu_wire_source(const lcdemu_wiring *wiring, lcdemu_pins pin,
                                const lcdemu_trace_info *info);

#endif
