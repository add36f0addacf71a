/* An 8-bit driver that polls with its data pins left as outputs, and so waits for ever after the
 * first byte that has bit 7 set. */
#include <avr/io.h>
#include <util/delay.h>

enum {
    RS = _BV(PB0),
    RW = _BV(PB1),
    E = _BV(PB2),
    BUSY = 0x80
};

static uint8_t strobe(void)
{
    PORTB |= E;
    _delay_us(1);
    uint8_t pins = PORTB & RW ? PIND : 0;
    PORTB &= ~E;
    _delay_us(1);
    return pins;
}

static void write_byte(uint8_t rs, uint8_t value)
{
    PORTB = rs;
    PORTD = value;
    strobe();
    PORTB = RW;
    while (strobe() & BUSY) {
    }
}

int main(void)
{
    static const uint8_t opening[] = {0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C};
    DDRB = RS | RW | E;
    DDRD = 0xFF;
    for (uint8_t i = 0; i < sizeof opening; i++) {
        write_byte(0, opening[i]);
        _delay_ms(5);
    }
    for (const char *text = "Hello there"; *text != '\0'; text++) {
        write_byte(RS, *text);
    }
    write_byte(0, 0xC0);
}
