/* The board: which processor at what clock, and what its pins are called. */
#ifndef LCDEMU_FRONTENDS_AVR_BOARD_H
#define LCDEMU_FRONTENDS_AVR_BOARD_H

#include "frontends/avr/firmware.h"
#include "frontends/cli/call.h"
#include "frontends/replay/remarks.h"

/* Port A is number 0, and pin N of port P is number 8 * P + N. */
enum {
    LCDEMU_PORT_COUNT = 12,
    LCDEMU_PORT_PIN_COUNT = 8 * LCDEMU_PORT_COUNT,
    LCDEMU_MAX_PIN_NAMES = 4 * LCDEMU_PORT_PIN_COUNT
};

typedef struct lcdemu_pin_names {
    lcdemu_signal signals[LCDEMU_MAX_PIN_NAMES]; /* a signal's channel is the pin's number */
    char texts[LCDEMU_MAX_PIN_NAMES][8];
    lcdemu_trace_info info;
} lcdemu_pin_names;

/* It points into itself, so it cannot be copied. */
typedef struct lcdemu_board {
    const lcdemu_firmware *firmware;
    char mcu[32];
    uint32_t clock_hz;
    uint64_t boot_delay_ns;
    bool has_twi;
    unsigned scl_pin;
    unsigned sda_pin; /* on the same port */
    lcdemu_pin_names names;
} lcdemu_board;

/* What the request leaves open is taken from the firmware's file, or else from the Arduino Uno. */
bool lcdemu_board_choose(lcdemu_board *board, const lcdemu_firmware *firmware,
                         const lcdemu_avr_request *request, lcdemu_remarks *remarks,
                         lcdemu_error *error);

#endif
