#include "test/bench/traffic.h"

#include "test/support/random.h"

#include <stddef.h>

enum {
    PIN_CHANGE_NS = 1250,
    POWER_ON_NS = 50000000,
    LONG_WAIT_NS = 5000000,
    BYTE_WAIT_NS = 60000,
    JITTER_NS = 4000,
    EIGHT_BIT_NIBBLE = 0x3,
    FOUR_BIT_NIBBLE = 0x2,
    FOUR_BITS_TWO_LINES = 0x28,
    DISPLAY_OFF = 0x08,
    CLEAR_DISPLAY = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_ON = 0x0C,
    SET_DDRAM_ADDRESS = 0x80,
    SECOND_LINE = 0x40
};

static void set_pin(traffic *self, lcdemu_pins pin, lcdemu_pins levels)
{
    if (((self->levels ^ levels) & pin) != 0) {
        self->levels ^= pin;
        self->time_ns += PIN_CHANGE_NS;
        self->changed(self, pin);
    }
}

static void send_nibble(traffic *self, unsigned nibble)
{
    for (lcdemu_pins pin = LCDEMU_DB4; pin <= LCDEMU_DB7; pin <<= 1) {
        set_pin(self, pin, nibble << 4);
    }
    set_pin(self, LCDEMU_E, LCDEMU_E);
    set_pin(self, LCDEMU_E, 0);
}

static void send_byte(traffic *self, lcdemu_pins rs, unsigned byte)
{
    set_pin(self, LCDEMU_RS, rs);
    send_nibble(self, byte / 16);
    send_nibble(self, byte % 16);
    self->time_ns += BYTE_WAIT_NS + random_below(&self->seed, JITTER_NS);
}

void traffic_initialise(traffic *self)
{
    static const unsigned INSTRUCTIONS[] = {FOUR_BITS_TWO_LINES, DISPLAY_OFF, CLEAR_DISPLAY,
                                            ENTRY_INCREMENT, DISPLAY_ON};
    self->time_ns += POWER_ON_NS;
    for (int i = 0; i < 4; i++) {
        send_nibble(self, i < 3 ? EIGHT_BIT_NIBBLE : FOUR_BIT_NIBBLE);
        self->time_ns += LONG_WAIT_NS;
    }
    for (size_t i = 0; i < sizeof INSTRUCTIONS / sizeof INSTRUCTIONS[0]; i++) {
        send_byte(self, 0, INSTRUCTIONS[i]);
        self->time_ns += LONG_WAIT_NS;
    }
}

void traffic_write_screen(traffic *self)
{
    char *cell = self->screen;
    for (unsigned row = 0; row < TRAFFIC_ROWS; row++) {
        send_byte(self, 0, SET_DDRAM_ADDRESS | row * SECOND_LINE);
        for (int column = 0; column < TRAFFIC_COLUMNS; column++) {
            unsigned letter = (column == 0 ? 'A' : 'a') + random_below(&self->seed, 26);
            send_byte(self, LCDEMU_RS, letter);
            *cell++ = (char)letter;
        }
        *cell++ = '\n';
    }
    *cell = '\0';
}
