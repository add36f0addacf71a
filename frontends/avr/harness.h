/* The wires between the processor's ports and a module. */
#ifndef LCDEMU_FRONTENDS_AVR_HARNESS_H
#define LCDEMU_FRONTENDS_AVR_HARNESS_H

#include "frontends/avr/processor.h"
#include "frontends/cli/run.h"
#include "frontends/replay/wiring.h"

typedef struct lcdemu_harness {
    lcdemu_module *module;
    lcdemu_run *run; /* the module's, if that must see each step; else NULL */
    bool strobe_is_active_low;
    lcdemu_pins pins_on[LCDEMU_PORT_COUNT][UINT8_MAX + 1]; /* by a port's bits */
    uint8_t answering[LCDEMU_PORT_COUNT];                  /* the bits that the module may drive */
    lcdemu_sample given;  /* to the module; its time is the module's */
    lcdemu_sample latest; /* which waits, if it differs, until its time has come */
} lcdemu_harness;

/* A channel of `wiring` is the number of a port's pin. */
void lcdemu_harness_connect(lcdemu_harness *harness, const lcdemu_wiring *wiring,
                            lcdemu_module *module, lcdemu_run *run);

lcdemu_port_listener lcdemu_harness_listener(lcdemu_harness *harness);

/* Takes the module to `time_ns`, once the processor has got there. */
void lcdemu_harness_advance(lcdemu_harness *harness, uint64_t time_ns);

#endif
