/* A driver for a 20x4 module behind the usual PCF8574 backpack. Each call returns false if the
 * backpack did not answer, after which the module needs lcd_init again. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool lcd_init(void);
bool lcd_print(unsigned row, const char *text);
bool lcd_backlight(bool on);

/* From the board. */
bool i2c_write(uint8_t address, const uint8_t *bytes, size_t count);
void delay_ms(unsigned time_ms);

#endif
