/* Looks among a survey's lines for SCL and SDA, and on that bus for a panel's backpack. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_BACKPACK_SEARCH_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_BACKPACK_SEARCH_H

#include "frontends/replay/detect/i2c_decoder.h"
#include "frontends/replay/detect/inquiry.h"
#include "frontends/replay/detect/port_map.h"

typedef struct lcdemu_i2c_bus {
    lcdemu_wiring wiring; /* empty if there is no such bus */
    bool named;
    size_t bytes; /* that any device was sent or answered */
    bool called[LCDEMU_I2C_ADDRESSES];
    bool answered[LCDEMU_I2C_ADDRESSES];
    bool silent; /* data is sent, yet nothing ever acknowledges */

    uint8_t address; /* of the expander that is most like a backpack; 0 if none is written to */
    uint8_t other_address; /* of a second backpack, or 0 */
    lcdemu_port_map port;
} lcdemu_i2c_bus;

/* The bus with the best backpack; failing that, the named bus or the busiest. */
void lcdemu_backpack_search(lcdemu_inquiry *inquiry, lcdemu_i2c_bus *best);

#endif
