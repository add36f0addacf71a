#include "lcd.h"

#include "board.h"

enum {
    CLEAR = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_ON = 0x0C,
    FOUR_BITS_TWO_LINES = 0x28,
    SET_CGRAM = 0x40,
    SET_DDRAM = 0x80,
    SECOND_LINE = 0x40
};

static void data_mode(bool output)
{
    for (int pin = PIN_D4; pin <= PIN_D7; pin++) {
        gpio_mode(pin, output);
    }
}

/* Returns D7 as it was during the pulse. */
static bool pulse(bool read)
{
    gpio_write(PIN_E, true);
    delay_us(1);
    const bool d7 = read && gpio_read(PIN_D7);
    gpio_write(PIN_E, false);
    delay_us(1);
    return d7;
}

static void write_nibble(unsigned nibble)
{
    for (int bit = 0; bit < 4; bit++) {
        gpio_write(PIN_D4 + bit, (nibble >> bit & 1) != 0);
    }
    pulse(false);
}

static void wait_until_ready(void)
{
    data_mode(false);
    gpio_write(PIN_RS, false);
    gpio_write(PIN_RW, true);
    bool busy = true;
    while (busy) {
        busy = pulse(true);
        pulse(false); /* the low nibble is due even while busy */
    }
    gpio_write(PIN_RW, false);
    data_mode(true);
}

static void write_byte(bool data, unsigned byte)
{
    wait_until_ready();
    gpio_write(PIN_RS, data);
    write_nibble(byte >> 4);
    write_nibble(byte);
}

void lcd_init(void)
{
    /* 3, 3, 3, 2 reaches 4-bit mode from any state. The busy flag cannot be read before. */
    static const unsigned wake_up[][2] = {{3, 4100}, {3, 100}, {3, 100}, {2, 100}};
    for (int pin = PIN_RS; pin <= PIN_D7; pin++) {
        gpio_write(pin, false);
        gpio_mode(pin, true);
    }
    delay_us(50000);
    for (int i = 0; i < 4; i++) {
        write_nibble(wake_up[i][0]);
        delay_us(wake_up[i][1]);
    }
    write_byte(false, FOUR_BITS_TWO_LINES);
    write_byte(false, DISPLAY_ON);
    write_byte(false, CLEAR);
    write_byte(false, ENTRY_INCREMENT);
}

void lcd_move(unsigned column, unsigned row)
{
    write_byte(false, SET_DDRAM | (row * SECOND_LINE + column));
}

void lcd_print(const char *text)
{
    for (; *text != '\0'; text++) {
        write_byte(true, (unsigned char)*text);
    }
}

void lcd_define(unsigned code, const uint8_t rows[8])
{
    write_byte(false, SET_CGRAM | code * 8);
    for (int i = 0; i < 8; i++) {
        write_byte(true, rows[i]);
    }
    lcd_move(0, 0);
}
