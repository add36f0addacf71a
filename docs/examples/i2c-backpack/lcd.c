#include "lcd.h"

enum {
    ADDRESS = 0x27,
    RS = 1 << 0,
    E = 1 << 2,
    LIGHT = 1 << 3,

    CLEAR = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_ON = 0x0C,
    FOUR_BITS_TWO_LINES = 0x28,
    SET_DDRAM = 0x80
};

static uint8_t light;

/* The first byte sets RS up before E rises. At 100 kHz a transfer outlasts an instruction. */
static bool send_nibble(unsigned rs, unsigned nibble)
{
    const uint8_t pins = (uint8_t)(nibble << 4 | light | rs);
    const uint8_t bytes[] = {pins, pins | E, pins};
    return i2c_write(ADDRESS, bytes, sizeof bytes);
}

static bool send(unsigned rs, unsigned byte)
{
    return send_nibble(rs, byte >> 4) && send_nibble(rs, byte);
}

bool lcd_init(void)
{
    static const unsigned wake_up[] = {3, 3, 3, 2};
    bool answered = true;
    light = LIGHT;
    delay_ms(50);
    for (int i = 0; i < 4 && answered; i++) {
        answered = send_nibble(0, wake_up[i]);
        delay_ms(5);
    }
    answered = answered && send(0, FOUR_BITS_TWO_LINES) && send(0, DISPLAY_ON) &&
               send(0, ENTRY_INCREMENT) && send(0, CLEAR);
    delay_ms(3);
    return answered;
}

bool lcd_print(unsigned row, const char *text)
{
    static const unsigned row_start[] = {0x00, 0x40, 0x14, 0x54};
    bool answered = send(0, SET_DDRAM | row_start[row % 4]);
    for (; *text != '\0' && answered; text++) {
        answered = send(RS, (unsigned char)*text);
    }
    return answered;
}

bool lcd_backlight(bool on)
{
    light = on ? LIGHT : 0;
    return i2c_write(ADDRESS, &light, 1);
}
