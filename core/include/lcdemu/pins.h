/* The pins of a module's connector, and of the chips behind it. */
#ifndef LCDEMU_PINS_H
#define LCDEMU_PINS_H

#include <stdint.h>

/* A set of pins, or their levels: any of the values below, ORed. The low byte is the data bus. */
typedef uint32_t lcdemu_pins;

enum {
    LCDEMU_DB0 = 1 << 0,
    LCDEMU_DB1 = 1 << 1,
    LCDEMU_DB2 = 1 << 2,
    LCDEMU_DB3 = 1 << 3,
    LCDEMU_DB4 = 1 << 4,
    LCDEMU_DB5 = 1 << 5,
    LCDEMU_DB6 = 1 << 6,
    LCDEMU_DB7 = 1 << 7,
    LCDEMU_RS = 1 << 8, /* low: instruction or status; high: data */
    LCDEMU_RW = 1 << 9, /* low: write; high: read */
    LCDEMU_E = 1 << 10,
    LCDEMU_E2 = 1 << 11,  /* the second chip's enable */
    LCDEMU_CS1 = 1 << 12, /* SED1520: active low */
    LCDEMU_CS2 = 1 << 13,
    LCDEMU_RES = 1 << 14, /* SED1520: rests high for the 68-family bus, low for the 80-family */
    LCDEMU_CL = 1 << 15,  /* SED1520: the display clock */
    LCDEMU_SCL = 1 << 16, /* the I2C backpack */
    LCDEMU_SDA = 1 << 17,
    LCDEMU_VDD = 1 << 18, /* the supply */
    LCDEMU_LED = 1 << 19, /* the backlight */

    /* Other names of the same pins. */
    LCDEMU_E1 = LCDEMU_E,
    LCDEMU_A0 = LCDEMU_RS,
    LCDEMU_RD = LCDEMU_E,  /* 80-family bus: active low */
    LCDEMU_WR = LCDEMU_RW, /* 80-family bus: active low */

    LCDEMU_DB0_3 = 0x0F,
    LCDEMU_DB4_7 = 0xF0,
    LCDEMU_DB0_7 = 0xFF
};

/* The time of something that does not happen. All times are in nanoseconds. */
#define LCDEMU_NEVER UINT64_MAX

#endif
