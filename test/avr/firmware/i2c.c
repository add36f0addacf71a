/* A backpack driver that stops for good at a missing acknowledge. It uses the TWI, or with
 * BANGS_BITS the pins PB2 (SCL) and PD0 (SDA). */
#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>
#include <util/twi.h>

enum {
    BACKPACK = 0x3E,
    KEYPAD = 0x20,
    RS = 1 << 0,
    E = 1 << 2,
    LED = 1 << 3
};

#ifdef BANGS_BITS

static void set_sda(bool high)
{
    DDRD = high ? 0 : _BV(PD0);
    _delay_us(5);
}

static void set_scl(bool high)
{
    DDRB = high ? 0 : _BV(PB2);
#ifdef AWAITS_CLOCK
    while (high && bit_is_clear(PINB, PB2)) {
    }
#endif
    _delay_us(5);
}

static void start(void)
{
    set_scl(true);
    set_sda(false);
    set_scl(false);
}

static bool clock_bit(bool high)
{
    set_sda(high);
    set_scl(true);
    bool seen = bit_is_set(PIND, PD0);
    set_scl(false);
    return seen;
}

static bool send(uint8_t byte)
{
    for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
        clock_bit(byte & bit);
    }
    return !clock_bit(true);
}

static void stop(void)
{
    set_sda(false);
    set_scl(true);
    set_sda(true);
}

#else

static void act(uint8_t action)
{
    TWBR = 72;
    TWCR = action | _BV(TWINT) | _BV(TWEN);
    while (bit_is_set(TWCR, TWSTO) || (action != _BV(TWSTO) && bit_is_clear(TWCR, TWINT))) {
    }
}

static void start(void)
{
    act(_BV(TWSTA));
}

static bool send(uint8_t byte)
{
    TWDR = byte;
    act(0);
    return TW_STATUS == TW_MT_SLA_ACK || TW_STATUS == TW_MT_DATA_ACK;
}

static void stop(void)
{
    act(_BV(TWSTO));
}

#endif

static bool expand(uint8_t address, uint8_t pins)
{
    start();
    bool taken = send(address << 1) && send(pins);
    stop();
    return taken;
}

static void write_nibble(uint8_t pins)
{
    for (uint8_t step = 0; step < 3; step++) {
        if (!expand(BACKPACK, pins | LED | (step == 1 ? E : 0))) {
            for (;;) {
            }
        }
    }
    _delay_ms(5);
}

int main(void)
{
    static const uint8_t opening[] = {3, 3, 3, 2, 2, 8, 0, 0xC, 0, 6, 0, 1};
#ifdef HAS_KEYPAD
    expand(KEYPAD, 0xF0);
#endif
    for (uint8_t i = 0; i < sizeof opening; i++) {
        write_nibble(opening[i] << 4);
    }
    for (const char *text = "Hello"; *text != '\0'; text++) {
        write_nibble(RS | (*text & 0xF0));
        write_nibble(RS | *text << 4);
    }
}
