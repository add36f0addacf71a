/* The processor: libsimavr runs the firmware, and a listener hears of its pins. Times count from
 * power-on, so the first instruction comes after the board's boot delay. */
#ifndef LCDEMU_FRONTENDS_AVR_PROCESSOR_H
#define LCDEMU_FRONTENDS_AVR_PROCESSOR_H

#include "frontends/avr/board.h"

typedef struct lcdemu_processor lcdemu_processor;

typedef struct lcdemu_port_state {
    uint8_t outputs;
    uint8_t high; /* an output that drives high, or an input with its pull-up on */
    uint8_t twi;  /* taken over by the TWI */
} lcdemu_port_state;

/* A change is told before its time has quite come, so a read that is told next may be earlier. */
typedef struct lcdemu_port_listener {
    void (*change)(void *context, uint64_t time_ns, unsigned port, lcdemu_port_state state);
    /* Returns `levels`, with those of `inputs` that something outside drives. */
    uint8_t (*read)(void *context, uint64_t time_ns, unsigned port, uint8_t inputs, uint8_t levels);
    void *context;
} lcdemu_port_listener;

typedef enum lcdemu_processor_state {
    LCDEMU_PROCESSOR_RUNNING,
    LCDEMU_PROCESSOR_HALTED, /* nothing can ever happen again */
    LCDEMU_PROCESSOR_CRASHED
} lcdemu_processor_state;

typedef struct lcdemu_processor_status {
    lcdemu_processor_state state;
    uint64_t time_ns;  /* of the halt or the crash */
    char crash[160];   /* what happened, and where */
    unsigned restarts; /* by the watchdog, or by a jump to address 0 */
    uint64_t first_restart_ns;
    bool sent_serial;
} lcdemu_processor_status;

/* NULL on failure. `serial` gets what the UARTs send, and may be NULL. */
lcdemu_processor *lcdemu_processor_new(const lcdemu_board *board, lcdemu_port_listener listener,
                                       FILE *serial, lcdemu_error *error);

/* Takes NULL too. */
void lcdemu_processor_free(lcdemu_processor *processor);

/* Runs until the listener has heard of all that happens up to `time_ns`. Keep the steps short: a
 * halt is noticed only at the end of one. */
const lcdemu_processor_status *lcdemu_processor_run(lcdemu_processor *processor, uint64_t time_ns);

#endif
