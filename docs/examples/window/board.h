/* What the driver needs of the board. On the desktop, the test supplies these. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>

enum {
    PIN_RS,
    PIN_RW,
    PIN_E,
    PIN_D4,
    PIN_D5,
    PIN_D6,
    PIN_D7
};

void gpio_mode(int pin, bool output);
void gpio_write(int pin, bool high);
bool gpio_read(int pin);
void delay_us(unsigned time_us);

#endif
