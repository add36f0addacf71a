/* A made-up driver, and the capture that an analyser would take of it. */
#ifndef TEST_REPLAY_SKETCH_H
#define TEST_REPLAY_SKETCH_H

#include "core/module/module.h"
#include "test/support/files.h"

typedef enum sketch_bus {
    BUS_4BIT,
    BUS_8BIT,
    BUS_BACKPACK,
    BUS_SED1520_ENABLES,
    BUS_SED1520_SELECTS,
    BUS_SED1520_80
} sketch_bus;

/* Set the members above the gap, and leave the rest zero. */
typedef struct sketch {
    sketch_bus bus;
    bool polls;     /* it reads the status after each write */
    bool two_chips; /* of a character panel */
    uint8_t i2c_address;
    const char *backpack; /* NULL: the usual one */
    bool no_acks;
    unsigned chip; /* that is spoken to */
    uint64_t now_ns;

    lcdemu_pins levels;
    uint8_t address[LCDEMU_MAX_CHIPS];
    lcdemu_sample *samples;
    size_t count;
    size_t capacity;
} sketch;

void sketch_free(sketch *self);

/* Lets time pass, and then sets `pins`. */
void sketch_set(sketch *self, uint64_t after_ns, lcdemu_pins pins, lcdemu_pins levels);

/* One pulse. `levels` has the data pins, RS and R/W. */
void sketch_strobe(sketch *self, lcdemu_pins levels);

void sketch_instruction(sketch *self, uint8_t code);
void sketch_data(sketch *self, uint8_t value);
void sketch_read(sketch *self, uint8_t answer);
void sketch_text(sketch *self, uint8_t address, const char *text);

/* By the datasheet, for every chip. */
void sketch_initialise(sketch *self);

/* Initialises a character panel, and writes this screen. */
void sketch_hello(sketch *self);
#define HELLO_SCREEN "Hello, world!\nIt is 21.5 C\n"

/* A write to any device. */
void sketch_i2c(sketch *self, uint8_t address, const uint8_t *bytes, size_t count);

/* The pins that it uses. */
lcdemu_pins sketch_pins(const sketch *self);

typedef enum noise {
    NOISE_NONE,
    NOISE_LOW,
    NOISE_HIGH,
    NOISE_BLINK,
    NOISE_SERIAL,
    NOISE_PWM,
    NOISE_CLOCK /* 1 MHz */
} noise;

typedef struct probe {
    const char *name; /* "tb.rs" has a scope. NULL: "Channel N". */
    lcdemu_pins pins; /* several make a vector */
    noise noise;
} probe;

#define PIN(its_name, its_pins)                                                                    \
    {                                                                                              \
        .name = (its_name), .pins = LCDEMU_##its_pins                                              \
    }
#define NOISE(its_name, its_noise)                                                                 \
    {                                                                                              \
        .name = (its_name), .noise = NOISE_##its_noise                                             \
    }

enum {
    MAX_PROBES = 24
};

typedef struct probe_list {
    probe at[MAX_PROBES];
    size_t count;
} probe_list;

/* Each of its pins and `extras` unrelated channels, in a random order and with no names. */
probe_list probes_shuffled(const sketch *self, unsigned extras, uint64_t *seed);

/* Writes a VCD of what the probes see from `from_ns` on. They end at the first that is all zeros.
 */
test_path sketch_capture(const sketch *self, const probe *probes, uint64_t from_ns);

#endif
