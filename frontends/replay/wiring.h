/* Which channel of a trace goes to which pin of the module. */
#ifndef LCDEMU_FRONTENDS_REPLAY_WIRING_H
#define LCDEMU_FRONTENDS_REPLAY_WIRING_H

#include "core/module/module.h"
#include "frontends/replay/trace.h"

typedef enum lcdemu_interface {
    LCDEMU_INTERFACE_UNKNOWN,
    LCDEMU_INTERFACE_HD44780,
    LCDEMU_INTERFACE_SED1520_68,
    LCDEMU_INTERFACE_SED1520_80,
    LCDEMU_INTERFACE_BACKPACK
} lcdemu_interface;

enum {
    LCDEMU_SELECT_PINS = LCDEMU_CS1 | LCDEMU_CS2,
    LCDEMU_SED1520_PINS = LCDEMU_SELECT_PINS | LCDEMU_RES | LCDEMU_CL,
    LCDEMU_PARALLEL_PINS =
        LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW | LCDEMU_E | LCDEMU_E2 | LCDEMU_SED1520_PINS
};

/* All zeros: nothing is wired. */
typedef struct lcdemu_wiring {
    lcdemu_interface interface;
    lcdemu_pins wired; /* to a channel */
    lcdemu_pins tied;
    lcdemu_pins tied_high;
    size_t channel[LCDEMU_PIN_COUNT]; /* by the number of the pin's bit */
} lcdemu_wiring;

/* The number of the lowest bit that is set; there must be one. */
static inline unsigned lcdemu_lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned number = 0;
    while ((bits >> number & 1) == 0) {
        number++;
    }
    return number;
#endif
}

void lcdemu_wiring_connect(lcdemu_wiring *wiring, lcdemu_pins pin, size_t channel);
void lcdemu_wiring_tie(lcdemu_wiring *wiring, lcdemu_pins pins, bool high);

/* Of a pin that is wired. */
size_t lcdemu_wiring_channel(const lcdemu_wiring *wiring, lcdemu_pins pin);

/* The pins that are wired or tied. */
lcdemu_pins lcdemu_wiring_known(const lcdemu_wiring *wiring);

/* The pins that `channel` goes to. */
lcdemu_pins lcdemu_wiring_pins_on(const lcdemu_wiring *wiring, size_t channel);

/* Puts each pin that `top` knows in place of the same pin of `wiring`. */
void lcdemu_wiring_overlay(lcdemu_wiring *wiring, const lcdemu_wiring *top);

bool lcdemu_wiring_is_sed1520(const lcdemu_wiring *wiring);

/* The pin whose edge latches a write: E, or WR on the 80-family bus. */
lcdemu_pins lcdemu_wiring_strobe(const lcdemu_wiring *wiring);

/* The built-in profile that has these pins; of the one-chip character panels, "16x2". */
const char *lcdemu_wiring_module(const lcdemu_wiring *wiring);

/* Starts `trace` afresh, with each wired channel at the bits of its pins. */
bool lcdemu_wiring_select(const lcdemu_wiring *wiring, lcdemu_trace *trace, bool last_pass,
                          lcdemu_error *error);

#endif
