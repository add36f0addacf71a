#include "test/double/driver.h"

static const unsigned wake_up[] = {3, 3, 3, 2};
static const unsigned set_up[] = {FOUR_BITS_TWO_LINES, DISPLAY_ON, CLEAR_DISPLAY, ENTRY_INCREMENT};

void send_nibble(lcdemu_double *lcd, lcdemu_pins rs, unsigned nibble)
{
    lcdemu_write_pins(lcd, LCDEMU_RS | LCDEMU_RW | LCDEMU_DB4_7, rs | (nibble & 0x0F) << 4);
    lcdemu_write_pin(lcd, LCDEMU_E, true);
    lcdemu_write_pin(lcd, LCDEMU_E, false);
}

static void send_byte(lcdemu_double *lcd, lcdemu_pins rs, unsigned byte)
{
    send_nibble(lcd, rs, byte >> 4);
    send_nibble(lcd, rs, byte);
}

void send_instruction(lcdemu_double *lcd, unsigned code)
{
    send_byte(lcd, 0, code);
}

uint8_t read_byte(lcdemu_double *lcd, lcdemu_pins rs)
{
    unsigned byte = 0;
    lcdemu_write_pins(lcd, LCDEMU_RS | LCDEMU_RW, rs | LCDEMU_RW);
    for (int nibble = 0; nibble < 2; nibble++) {
        lcdemu_write_pin(lcd, LCDEMU_E, true);
        byte = byte << 4 | lcdemu_read_pins(lcd, LCDEMU_DB4_7) >> 4;
        lcdemu_write_pin(lcd, LCDEMU_E, false);
    }
    return (uint8_t)byte;
}

void instruct(lcdemu_double *lcd, unsigned code)
{
    send_instruction(lcd, code);
    lcdemu_wait_ms(lcd, 3);
}

void initialise(lcdemu_double *lcd)
{
    lcdemu_wait_ms(lcd, 50);
    for (size_t i = 0; i < COUNT(wake_up); i++) {
        send_nibble(lcd, 0, wake_up[i]);
        lcdemu_wait_ms(lcd, 5);
    }
    for (size_t i = 0; i < COUNT(set_up); i++) {
        instruct(lcd, set_up[i]);
    }
}

void send_text(lcdemu_double *lcd, const char *text)
{
    for (; *text != '\0'; text++) {
        send_byte(lcd, LCDEMU_RS, (uint8_t)*text);
        lcdemu_wait_us(lcd, 80);
    }
}

void greet(lcdemu_double *lcd, void *unused)
{
    (void)unused;
    initialise(lcd);
    send_text(lcd, "Hi");
}

static void send_nibble_over_i2c(lcdemu_double *lcd, unsigned rs, unsigned nibble)
{
    const uint8_t port = (uint8_t)(nibble << 4 | BACKPACK_LIGHT | rs);
    const uint8_t bytes[] = {port, port | BACKPACK_E, port};
    lcdemu_assert_true(lcd, lcdemu_i2c_write(lcd, BACKPACK, bytes, sizeof bytes));
    lcdemu_wait_ms(lcd, 5);
}

void send_over_i2c(lcdemu_double *lcd, unsigned rs, unsigned byte)
{
    send_nibble_over_i2c(lcd, rs, byte >> 4);
    send_nibble_over_i2c(lcd, rs, byte);
}

void greet_over_i2c(lcdemu_double *lcd, void *unused)
{
    (void)unused;
    lcdemu_wait_ms(lcd, 50);
    for (size_t i = 0; i < COUNT(wake_up); i++) {
        send_nibble_over_i2c(lcd, 0, wake_up[i]);
    }
    for (size_t i = 0; i < COUNT(set_up); i++) {
        send_over_i2c(lcd, 0, set_up[i]);
    }
    send_over_i2c(lcd, BACKPACK_RS, 'H');
    send_over_i2c(lcd, BACKPACK_RS, 'i');
}
