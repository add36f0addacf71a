/* A driver for a two-line HD44780 module on a 4-bit bus. It polls the busy flag. */
#ifndef LCD_H
#define LCD_H

#include <stdint.h>

void lcd_init(void);
void lcd_move(unsigned column, unsigned row);
void lcd_print(const char *text);
void lcd_define(unsigned code, const uint8_t rows[8]);

#endif
