/* A write-only driver on an 8-bit bus, with the delays that the datasheet prints for 270 kHz. */
#ifndef LCD_H
#define LCD_H

#include <stdint.h>

void lcd_init(void);
void lcd_print(const char *text);

/* From the board: D0-D7 are bits 0-7 of the port, RS is bit 8 and E is bit 9. */
void port_write(uint16_t value);
void delay_us(unsigned time_us);

#endif
