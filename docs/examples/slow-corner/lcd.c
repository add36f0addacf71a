#include "lcd.h"

enum {
    RS = 1 << 8,
    E = 1 << 9,

    CLEAR = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_ON = 0x0C,
    EIGHT_BITS_TWO_LINES = 0x38
};

static void send(uint16_t value, unsigned wait_us)
{
    port_write(value);
    port_write(value | E);
    port_write(value);
    delay_us(wait_us);
}

void lcd_init(void)
{
    delay_us(50000);
    send(EIGHT_BITS_TWO_LINES, 4100);
    for (int i = 0; i < 3; i++) {
        send(EIGHT_BITS_TWO_LINES, 100);
    }
    send(DISPLAY_ON, 70);
    send(ENTRY_INCREMENT, 70);
    send(CLEAR, 2000); /* the fault: 1.52 ms at 270 kHz is 2.16 ms at 190 kHz */
}

void lcd_print(const char *text)
{
    for (; *text != '\0'; text++) {
        send(RS | (uint8_t)*text, 70);
    }
}
