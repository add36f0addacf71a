/* A small 4-bit HD44780 driver for the double's tests. It never sets a direction, and has no delay
 * between its pin calls. */
#ifndef TEST_DOUBLE_DRIVER_H
#define TEST_DOUBLE_DRIVER_H

#include "lcdemu/cmocka.h"
#include "test/support/testing.h"

enum {
    CLEAR_DISPLAY = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_OFF = 0x08,
    DISPLAY_ON = 0x0C,
    CURSOR_ON = 0x02,
    BLINK_ON = 0x01,
    SHIFT_DISPLAY_LEFT = 0x18,
    FOUR_BITS_TALL_FONT = 0x24,
    FOUR_BITS_TWO_LINES = 0x28,
    SET_CGRAM = 0x40,
    SET_DDRAM = 0x80,
    SECOND_LINE = 0x40,
    BUSY_FLAG = 0x80,

    /* The usual backpack. */
    BACKPACK = 0x27,
    BACKPACK_RS = 0x01,
    BACKPACK_RW = 0x02,
    BACKPACK_E = 0x04,
    BACKPACK_LIGHT = 0x08
};

/* `rs` is LCDEMU_RS or 0. None of these waits for the chip. */
void send_nibble(lcdemu_double *lcd, lcdemu_pins rs, unsigned nibble);
void send_instruction(lcdemu_double *lcd, unsigned code);
uint8_t read_byte(lcdemu_double *lcd, lcdemu_pins rs);

/* These wait for long enough at any corner. */
void initialise(lcdemu_double *lcd);
void instruct(lcdemu_double *lcd, unsigned code);
void send_text(lcdemu_double *lcd, const char *text);

/* Initialises and writes "Hi". */
void greet(lcdemu_double *lcd, void *unused);
void greet_over_i2c(lcdemu_double *lcd, void *unused);

/* Writes one byte through the backpack. */
void send_over_i2c(lcdemu_double *lcd, unsigned rs, unsigned byte);

#endif
