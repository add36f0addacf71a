/* A driver for a memory-mapped 122x32 module with two SED1520. It keeps no copy of the picture. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>
#include <stdint.h>

void lcd_init(void);
void lcd_invert_dot(unsigned x, unsigned y);

/* From the board. Address bit 0 is A0, and bit 1 picks the chip. */
void io_write(unsigned address, uint8_t value);
uint8_t io_read(unsigned address);
void reset_line(bool high);
void delay_us(unsigned time_us);

#endif
