/* Draws a diagonal across both chips of a 122x32 by read-modify-write, on an ATmega32 at 8 MHz. The
 * data bus is port A, and the controls are on port B. */
#include <avr/io.h>
#include <util/delay.h>

enum {
    A0 = _BV(PB0),
    RW = _BV(PB1),
    E1 = _BV(PB2),
    E2 = _BV(PB3),
    RES = _BV(PB4),
    RD = _BV(PB5),
#ifdef BUS_80
    IDLE = RD | RW | E1 | E2,
#else
    IDLE = RES,
#endif
    CHIP_WIDTH = 61,
    STATUS_BUSY = 0x80,
    STATUS_RESET = 0x10
};

#ifdef BUS_80
/* The same pins are /WR, /CS1 and /CS2, and RES rests low. */
static uint8_t strobe(uint8_t select, uint8_t controls)
{
    uint8_t pulse = controls & RW ? RD : RW;
    PORTB = (controls & A0) | (IDLE & ~select);
    _delay_us(1);
    PORTB &= ~pulse;
    _delay_us(1);
    uint8_t value = PINA;
    PORTB |= pulse;
    _delay_us(1);
    PORTB |= select;
    return value;
}
#else
static uint8_t strobe(uint8_t enable, uint8_t controls)
{
    PORTB = RES | controls;
    _delay_us(1);
    PORTB |= enable;
    _delay_us(1);
    uint8_t value = PINA;
    PORTB &= ~enable;
    _delay_us(1);
    return value;
}
#endif

static uint8_t read_byte(uint8_t enable, uint8_t a0)
{
    DDRA = 0;
    return strobe(enable, RW | a0);
}

static void write_byte(uint8_t enable, uint8_t a0, uint8_t value)
{
    while (read_byte(enable, 0) & (STATUS_BUSY | STATUS_RESET)) {
    }
    PORTA = value;
    DDRA = 0xFF;
    strobe(enable, a0);
}

static void go_to(uint8_t enable, uint8_t page, uint8_t column)
{
    write_byte(enable, 0, 0xB8 | page);
    write_byte(enable, 0, column);
}

static void set_dot(uint8_t x, uint8_t y)
{
    uint8_t enable = x < CHIP_WIDTH ? E1 : E2;
    go_to(enable, y / 8, x % CHIP_WIDTH);
    write_byte(enable, 0, 0xE0);
    read_byte(enable, A0); /* the dummy read */
    write_byte(enable, A0, read_byte(enable, A0) | _BV(y % 8));
    write_byte(enable, 0, 0xEE);
}

static void initialise(uint8_t enable)
{
    static const uint8_t commands[] = {0xE2, 0xA0, 0xA4, 0xA9, 0xC0, 0xAF};
    for (uint8_t i = 0; i < sizeof commands; i++) {
        write_byte(enable, 0, commands[i]);
    }
    for (uint8_t page = 0; page < 4; page++) {
        go_to(enable, page, 0);
        for (uint8_t column = 0; column < CHIP_WIDTH; column++) {
            write_byte(enable, A0, page == 0); /* a line along the top */
        }
    }
}

int main(void)
{
    PORTB = IDLE ^ RES;
    DDRB = A0 | RW | E1 | E2 | RES | RD;
    _delay_ms(1);
    PORTB = IDLE;
    _delay_ms(1);
    initialise(E1);
    initialise(E2);
    for (uint8_t x = 0; x < 2 * CHIP_WIDTH; x++) {
        set_dot(x, x / 4);
    }
    return 0;
}
