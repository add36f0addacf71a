#include "test/replay/sketch.h"

#include "test/support/testing.h"

#include <stdlib.h>

enum {
    US = 1000,
    MS = 1000 * US,
    STROBED_PINS = LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW,
    SELECTS = LCDEMU_CS1 | LCDEMU_CS2,
    I2C_PINS = LCDEMU_SCL | LCDEMU_SDA
};

void sketch_free(sketch *self)
{
    free(self->samples);
}

static void append(sketch *self, uint64_t time_ns)
{
    if (self->count == self->capacity) {
        self->capacity = 2 * self->capacity + 1024;
        self->samples = realloc(self->samples, self->capacity * sizeof *self->samples);
        if (self->samples == NULL) {
            abort();
        }
    }
    self->samples[self->count++] = (lcdemu_sample){.time_ns = time_ns, .levels = self->levels};
}

void sketch_set(sketch *self, uint64_t after_ns, lcdemu_pins pins, lcdemu_pins levels)
{
    if (self->count == 0) {
        self->levels = I2C_PINS | SELECTS;
        self->levels |= self->bus == BUS_SED1520_80 ? LCDEMU_RD | LCDEMU_WR : LCDEMU_RES;
        append(self, 0);
    }
    self->now_ns += after_ns;
    self->levels = (self->levels & ~pins) | (levels & pins);
    append(self, self->now_ns);
}

static void i2c_byte(sketch *self, unsigned byte)
{
    unsigned bits = byte << 1 | self->no_acks;
    for (int bit = 8; bit >= 0; bit--) {
        sketch_set(self, 5 * US, LCDEMU_SCL, 0);
        sketch_set(self, 1 * US, LCDEMU_SDA, bits >> bit & 1 ? LCDEMU_SDA : 0);
        sketch_set(self, 4 * US, LCDEMU_SCL, LCDEMU_SCL);
    }
}

void sketch_i2c(sketch *self, uint8_t address, const uint8_t *bytes, size_t count)
{
    sketch_set(self, 10 * US, LCDEMU_SDA, 0);
    i2c_byte(self, (unsigned)address << 1);
    for (size_t i = 0; i < count; i++) {
        i2c_byte(self, bytes[i]);
    }
    sketch_set(self, 5 * US, I2C_PINS, 0);
    sketch_set(self, 5 * US, LCDEMU_SCL, LCDEMU_SCL);
    sketch_set(self, 5 * US, LCDEMU_SDA, LCDEMU_SDA);
}

static void strobe_through_backpack(sketch *self, lcdemu_pins levels)
{
    lcdemu_backpack_map map = *lcdemu_backpack_map_at(0);
    assert_true(self->backpack == NULL || lcdemu_backpack_map_parse(&map, self->backpack, NULL));
    uint8_t bytes[3] = {0};
    for (unsigned step = 0; step < COUNT(bytes); step++) {
        lcdemu_pins high =
            levels | (step == 1 ? LCDEMU_E : 0) | (map.led_active_low ? 0 : LCDEMU_LED);
        for (unsigned bit = 0; bit < 8; bit++) {
            bytes[step] |= (uint8_t)(((high & map.pin[bit]) != 0) << bit);
        }
    }
    sketch_i2c(self, self->i2c_address, bytes, COUNT(bytes));
}

void sketch_strobe(sketch *self, lcdemu_pins levels)
{
    bool read = (levels & LCDEMU_RW) != 0;
    lcdemu_pins selects = SELECTS & ~((lcdemu_pins)LCDEMU_CS1 << self->chip);
    lcdemu_pins strobe = self->bus == BUS_SED1520_SELECTS || self->chip == 0 ? LCDEMU_E : LCDEMU_E2;
    if (self->bus == BUS_BACKPACK) {
        strobe_through_backpack(self, levels);
        return;
    }
    if (self->bus == BUS_SED1520_80) {
        strobe = read ? LCDEMU_RD : LCDEMU_WR;
        levels |= LCDEMU_WR;
    }
    lcdemu_pins early = read ? LCDEMU_RS | LCDEMU_RW : STROBED_PINS;
    sketch_set(self, 1 * US, early | SELECTS, levels | selects);
    sketch_set(self, 1 * US, strobe, ~self->levels);
    sketch_set(self, 100, LCDEMU_DB0_7, levels);
    sketch_set(self, 900, strobe, ~self->levels);
}

static bool is_graphic(const sketch *self)
{
    return self->bus >= BUS_SED1520_ENABLES;
}

static void transfer(sketch *self, lcdemu_pins kind, uint8_t value)
{
    if (self->bus == BUS_4BIT || self->bus == BUS_BACKPACK) {
        sketch_strobe(self, kind | (value & LCDEMU_DB4_7));
        value = (uint8_t)(value << 4);
    }
    sketch_strobe(self, kind | value);
}

static void wait(sketch *self, uint64_t time_ns)
{
    self->now_ns += is_graphic(self) ? 20 * US : time_ns;
    if (self->polls) {
        transfer(self, LCDEMU_RW, is_graphic(self) ? 0x40 : self->address[self->chip]);
    }
}

void sketch_instruction(sketch *self, uint8_t code)
{
    transfer(self, 0, code);
    if (code >= 0x80 || code <= 0x03) {
        self->address[self->chip] = code >= 0x80 ? code - 0x80 : 0;
    }
    wait(self, code <= 0x03 ? 3 * MS : 80 * US);
}

static void step_address(sketch *self)
{
    uint8_t *address = &self->address[self->chip];
    *address = *address == 0x27 ? 0x40 : *address == 0x67 ? 0x00 : *address + 1;
}

void sketch_data(sketch *self, uint8_t value)
{
    transfer(self, LCDEMU_RS, value);
    step_address(self);
    wait(self, 80 * US);
}

void sketch_read(sketch *self, uint8_t answer)
{
    transfer(self, LCDEMU_RS | LCDEMU_RW, answer);
    step_address(self);
    wait(self, 80 * US);
}

void sketch_text(sketch *self, uint8_t address, const char *text)
{
    sketch_instruction(self, 0x80 | address);
    for (; *text != '\0'; text++) {
        sketch_data(self, (uint8_t)*text);
    }
}

static void initialise_chip(sketch *self)
{
    static const uint8_t graphic[] = {0xE2, 0xA0, 0xA4, 0xA9, 0xC0, 0xAF};
    static const uint8_t character[] = {0x08, 0x01, 0x06, 0x0C};
    if (is_graphic(self)) {
        for (size_t i = 0; i < COUNT(graphic); i++) {
            sketch_instruction(self, graphic[i]);
        }
        return;
    }
    for (int i = 0; i < (self->bus == BUS_8BIT ? 3 : 4); i++) {
        sketch_strobe(self, i < 3 ? 0x30 : 0x20);
        self->now_ns += i == 0 ? 5 * MS : 200 * US;
    }
    sketch_instruction(self, self->bus == BUS_8BIT ? 0x38 : 0x28);
    for (size_t i = 0; i < COUNT(character); i++) {
        sketch_instruction(self, character[i]);
    }
}

void sketch_initialise(sketch *self)
{
    self->now_ns += 50 * MS;
    for (self->chip = 0; self->chip < (self->two_chips || is_graphic(self) ? 2 : 1); self->chip++) {
        initialise_chip(self);
    }
    self->chip = 0;
}

void sketch_hello(sketch *self)
{
    sketch_initialise(self);
    sketch_text(self, 0x00, "Hello, world!");
    sketch_text(self, 0x40, "It is 21.5 C");
}

lcdemu_pins sketch_pins(const sketch *self)
{
    lcdemu_pins pins =
        LCDEMU_RS | LCDEMU_E | (self->polls ? LCDEMU_RW : 0) | (self->two_chips ? LCDEMU_E2 : 0);
    switch (self->bus) {
    case BUS_4BIT:
        return pins | LCDEMU_DB4_7;
    case BUS_8BIT:
        return pins | LCDEMU_DB0_7;
    case BUS_BACKPACK:
        return I2C_PINS;
    case BUS_SED1520_ENABLES:
        return pins | LCDEMU_DB0_7 | LCDEMU_E2;
    default:
        return pins | LCDEMU_DB0_7 | SELECTS | (self->bus == BUS_SED1520_80 ? LCDEMU_WR : 0);
    }
}
