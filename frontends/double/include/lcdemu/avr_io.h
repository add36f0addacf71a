/* PORTx, DDRx, PINx, _delay_us and _delay_ms, for an AVR driver that is compiled for the desktop.
 * With the folder lcdemu/avr on the include path, <avr/io.h> and <util/delay.h> lead here.
 *
 * Each mention of a register takes one call time, and a value that is assigned reaches the pins
 * before whatever the double is asked next. So a driver must name the register at each access: of
 * several stores through a pointer that it kept, only the last is seen. */
#ifndef LCDEMU_AVR_IO_H
#define LCDEMU_AVR_IO_H

#include "lcdemu/double.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Wires the port `letter` ('A' to 'L') to the double, with all its pins inputs, and makes this the
 * double that the registers and delays of the calling thread go to. Free it in the same thread.
 * Returns false for another letter. With no double, they do nothing. */
bool lcdemu_avr_connect(lcdemu_double *lcd, char letter, const lcdemu_port *port);

/* What the macros below call. The double owns the registers. */
volatile uint8_t *lcdemu_avr_port(char letter);
volatile uint8_t *lcdemu_avr_ddr(char letter);
volatile uint8_t *lcdemu_avr_pin(char letter);
void lcdemu_avr_delay_us(double time_us);

#ifdef __cplusplus
}
#endif

#define PORTA (*lcdemu_avr_port('A'))
#define DDRA (*lcdemu_avr_ddr('A'))
#define PINA (*lcdemu_avr_pin('A'))
#define PORTB (*lcdemu_avr_port('B'))
#define DDRB (*lcdemu_avr_ddr('B'))
#define PINB (*lcdemu_avr_pin('B'))
#define PORTC (*lcdemu_avr_port('C'))
#define DDRC (*lcdemu_avr_ddr('C'))
#define PINC (*lcdemu_avr_pin('C'))
#define PORTD (*lcdemu_avr_port('D'))
#define DDRD (*lcdemu_avr_ddr('D'))
#define PIND (*lcdemu_avr_pin('D'))
#define PORTE (*lcdemu_avr_port('E'))
#define DDRE (*lcdemu_avr_ddr('E'))
#define PINE (*lcdemu_avr_pin('E'))
#define PORTF (*lcdemu_avr_port('F'))
#define DDRF (*lcdemu_avr_ddr('F'))
#define PINF (*lcdemu_avr_pin('F'))
#define PORTG (*lcdemu_avr_port('G'))
#define DDRG (*lcdemu_avr_ddr('G'))
#define PING (*lcdemu_avr_pin('G'))
#define PORTH (*lcdemu_avr_port('H'))
#define DDRH (*lcdemu_avr_ddr('H'))
#define PINH (*lcdemu_avr_pin('H'))
#define PORTJ (*lcdemu_avr_port('J'))
#define DDRJ (*lcdemu_avr_ddr('J'))
#define PINJ (*lcdemu_avr_pin('J'))
#define PORTK (*lcdemu_avr_port('K'))
#define DDRK (*lcdemu_avr_ddr('K'))
#define PINK (*lcdemu_avr_pin('K'))
#define PORTL (*lcdemu_avr_port('L'))
#define DDRL (*lcdemu_avr_ddr('L'))
#define PINL (*lcdemu_avr_pin('L'))

/* The bits' names: PA0, PORTA0, DDA0, PINA0 and so on. */
#define LCDEMU_AVR_BITS_(name, x)                                                                  \
    name##x##0 = 0, name##x##1, name##x##2, name##x##3, name##x##4, name##x##5, name##x##6,        \
    name##x##7
#define LCDEMU_AVR_PORTS_(name)                                                                    \
    LCDEMU_AVR_BITS_(name, A), LCDEMU_AVR_BITS_(name, B), LCDEMU_AVR_BITS_(name, C),               \
        LCDEMU_AVR_BITS_(name, D), LCDEMU_AVR_BITS_(name, E), LCDEMU_AVR_BITS_(name, F),           \
        LCDEMU_AVR_BITS_(name, G), LCDEMU_AVR_BITS_(name, H), LCDEMU_AVR_BITS_(name, J),           \
        LCDEMU_AVR_BITS_(name, K), LCDEMU_AVR_BITS_(name, L)
enum {
    LCDEMU_AVR_PORTS_(P),
    LCDEMU_AVR_PORTS_(PORT),
    LCDEMU_AVR_PORTS_(DD),
    LCDEMU_AVR_PORTS_(PIN)
};

/* NOLINTBEGIN(bugprone-reserved-identifier): these are avr-libc's names. */
#define _BV(bit) (1 << (bit))
#define _delay_us(time_us) lcdemu_avr_delay_us(time_us)
#define _delay_ms(time_ms) lcdemu_avr_delay_us(1000.0 * (time_ms))
/* NOLINTEND(bugprone-reserved-identifier) */

#define bit_is_set(reg, bit) ((reg)&_BV(bit))
#define bit_is_clear(reg, bit) (!bit_is_set(reg, bit))

#endif
