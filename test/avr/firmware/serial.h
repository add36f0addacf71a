/* Text and bytes on the UART of an ATmega328P or ATmega2560. */
#ifndef SERIAL_H
#define SERIAL_H

#include <avr/io.h>

static inline void serial_put(char character)
{
    UCSR0B = _BV(TXEN0);
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = character;
}

static inline void serial_text(const char *text)
{
    while (*text != '\0') {
        serial_put(*text++);
    }
}

static inline void serial_hex(uint8_t value)
{
    serial_put("0123456789ABCDEF"[value / 16]);
    serial_put("0123456789ABCDEF"[value % 16]);
    serial_put(' ');
}

#endif
