/* Polls the TWI through a write, a read and an absent device, and prints each status code. */
#include "serial.h"

enum {
    BACKPACK = 0x27 << 1,
    ABSENT = 0x50 << 1,
    READ = 1
};

static uint8_t codes[16];
static uint8_t count;

static void act(uint8_t control)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
    codes[count++] = TWSR & 0xF8;
}

static void send(uint8_t byte)
{
    TWDR = byte;
    act(0);
}

int main(void)
{
    TWSR = 1; /* a bit takes 16 + 2 * 38 * 4 cycles: 20 µs */
    TWBR = 38;
    act(_BV(TWSTA));
    send(BACKPACK);
    send(0xA8);
    act(_BV(TWSTA));
    send(BACKPACK | READ);
    act(_BV(TWEA));
    act(0);
    codes[count++] = TWDR;
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    act(_BV(TWSTA)); /* without waiting for the STOP */
    send(ABSENT);
    act(_BV(TWSTO) | _BV(TWSTA));
    send(ABSENT | READ);
    for (uint8_t i = 0; i < count; i++) {
        serial_hex(codes[i]);
    }
    return 0;
}
