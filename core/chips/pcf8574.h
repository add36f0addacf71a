/* The PCF8574 I2C port expander, which is the whole of a backpack.
 *
 *          +-----------+
 *   SCL -->|  PCF8574  |<-> P0-P7: a 0 pulls low; a 1 is a weak pull-up, and so an input
 *   SDA <->|           |
 *          +-----------+
 *
 * It has no registers: each byte written is the port, and each byte read is its pins. A change of
 * SDA in the same instant as one of SCL counts as made while SCL is low.
 *
 * Not emulated: /INT, the 100 kHz limit, and the up to 4 us that the outputs lag. */
#ifndef LCDEMU_CORE_CHIPS_PCF8574_H
#define LCDEMU_CORE_CHIPS_PCF8574_H

#include <stdbool.h>
#include <stdint.h>

typedef enum lcdemu_pcf8574_event {
    PCF8574_NOTHING,
    PCF8574_WRITTEN,   /* `port` has a new byte */
    PCF8574_SAMPLING,  /* a read begins: put the levels of P0-P7 in `outgoing` */
    PCF8574_READ,      /* `byte` is what SDA carried of it */
    PCF8574_UNANSWERED /* nothing acknowledged the address in bits 7-1 of `byte` */
} lcdemu_pcf8574_event;

typedef struct lcdemu_pcf8574 {
    uint8_t address; /* 0: any that the part can have, until one is written to */
    bool deaf;       /* a fault: it acknowledges nothing */
    uint8_t port;
    bool pulls_sda;

    uint8_t state;
    uint8_t bits; /* clocked so far, of the nine */
    uint8_t byte;
    uint8_t outgoing;
    uint8_t called_as;
    bool scl;
    bool sda;
} lcdemu_pcf8574;

/* The port comes up as 0xFF, and the bus is taken as idle. */
void lcdemu_pcf8574_power_on(lcdemu_pcf8574 *chip, uint8_t address);

/* `sda` is the wire, with the chip's own pull on it. */
lcdemu_pcf8574_event lcdemu_pcf8574_set_pins(lcdemu_pcf8574 *chip, bool scl, bool sda);

/* 0x20 to 0x27, or on the PCF8574A 0x38 to 0x3F. */
bool lcdemu_pcf8574_can_have(unsigned address);

#endif
