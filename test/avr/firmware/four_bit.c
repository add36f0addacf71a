/* A 4-bit driver on an Uno's pins 12 (RS), 11 (E), 10 (R/W), and 5, 4, 3, 2 (DB4 to DB7). The build
 * defines macros to make variants of it. */
#include "serial.h"

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdlib.h>
#include <util/delay.h>

#ifndef POWER_ON_WAIT_MS
#define POWER_ON_WAIT_MS 50
#endif
#ifndef CLEAR_WAIT_US
#define CLEAR_WAIT_US 2500
#endif
#ifndef PULSE_CYCLES
#define PULSE_CYCLES 16
#endif

enum {
    RS = PB4,
    E = PB3,
    RW = PB2,
    DATA_PINS = _BV(PD5) | _BV(PD4) | _BV(PD3) | _BV(PD2),
    CLEAR = 0x01,
    SET_ADDRESS = 0x80,
    BUSY = 0x80
};

static void write_nibble(uint8_t nibble)
{
    uint8_t pins = 0;
    for (uint8_t bit = 0; bit < 4; bit++) {
        pins |= nibble & _BV(bit) ? _BV(PD5) >> bit : 0;
    }
    PORTD = pins;
    _delay_us(1);
    /* SBI on PINB toggles E in its second cycle, and OUT acts in its only one. */
    __asm__ volatile(
        "sbi %[pin], %[e] \n .rept %[cycles] - 1 \n nop \n .endr \n out %[port], %[idle]"
        :
        : [pin] "I"(_SFR_IO_ADDR(PINB)), [port] "I"(_SFR_IO_ADDR(PORTB)), [e] "I"(E),
          [cycles] "I"(PULSE_CYCLES), [idle] "r"(PORTB));
    _delay_us(1);
}

static uint8_t read_byte(uint8_t rs)
{
#ifndef KEEPS_OUTPUTS
    DDRD = 0;
#endif
    PORTD = DATA_PINS;
    PORTB = _BV(RW) | rs << RS;
    uint8_t value = 0;
    for (uint8_t half = 0; half < 2; half++) {
        _delay_us(1);
        PORTB |= _BV(E);
#ifndef READS_AT_ONCE
        _delay_us(1);
#endif
        uint8_t pins = PIND;
        _delay_us(1);
        PORTB &= ~_BV(E);
        for (uint8_t bit = PD2; bit <= PD5; bit++) {
            value = value << 1 | (pins >> bit & 1);
        }
    }
    PORTB = 0;
    DDRD = DATA_PINS;
    return value;
}

static void write_byte(uint8_t rs, uint8_t value)
{
    PORTB = rs << RS;
    write_nibble(value >> 4);
    write_nibble(value);
#ifdef POLLS
    for (uint16_t tries = 0; tries < 1000 && read_byte(0) & BUSY; tries++) {
    }
    _delay_us(10);
#else
    if (rs == 0 && value == CLEAR) {
        _delay_us(CLEAR_WAIT_US);
    } else {
        _delay_us(70);
    }
#endif
}

static void print_at(uint8_t address, const char *text)
{
    write_byte(0, SET_ADDRESS | address);
    while (*text != '\0') {
        write_byte(1, *text++);
    }
}

static void initialise(void)
{
    DDRB = _BV(RS) | _BV(E) | _BV(RW);
    DDRD = DATA_PINS;
    _delay_ms(POWER_ON_WAIT_MS);
    for (uint8_t i = 0; i < 4; i++) {
        write_nibble(i < 3 ? 3 : 2);
        _delay_ms(5);
    }
    write_byte(0, 0x28);
    write_byte(0, 0x0C);
    write_byte(0, 0x06);
    write_byte(0, CLEAR);
    for (const char *text = "Hello"; *text != '\0'; text++) {
        write_byte(1, *text);
    }
}

static char EEMEM stored[] = "from EEPROM";

EMPTY_INTERRUPT(TIMER1_OVF_vect)

static void doze(void)
{
    TCCR1B = _BV(CS12); /* overflows after 1.05 s */
    TIMSK1 = _BV(TOIE1);
    sei();
    sleep_mode();
}

int main(void)
{
    uint8_t woken_by_watchdog = MCUSR & _BV(WDRF);
    MCUSR = 0;
    wdt_disable();
    initialise();
    serial_text("ready");
    char text[sizeof stored] = "";
#if defined REDRAWS
    for (;;) {
        print_at(0x40, "over and over");
    }
#elif defined POLLS
    write_byte(0, SET_ADDRESS);
    for (uint8_t i = 0; i < 5; i++) {
        text[4 - i] = read_byte(1);
        _delay_us(80);
    }
#elif defined USES_EEPROM
    eeprom_read_block(text, stored, sizeof stored);
#elif defined HAS_FOUR_ROWS
    print_at(0x14, "third");
    print_at(0x54, "the fourth row of 20");
#elif defined COUNTS
    for (uint16_t count = 0;; count++) {
        print_at(0x40, utoa(count, text, 10));
        doze();
    }
#elif defined SPLASHES
    _delay_ms(2000);
    print_at(0x40, "later");
    for (;;) {
        doze();
    }
#elif defined BARKS
    if (!woken_by_watchdog) {
        wdt_enable(WDTO_15MS);
        for (;;) {
        }
    }
    print_at(0x40, "again");
#elif defined WRITES_WILD
    *(volatile char *)0xF000 = 1;
#elif defined JUMPS_WILD
    ((void (*)(void))0x3F00)();
#elif defined RUNS_DATA
    __asm__ volatile(".word 1");
#endif
    print_at(0x40, text);
    return 0;
}
