#include "test/chips/reference_traffic.h"

#include "test/support/random.h"

enum {
    PULSE_NS = 500,
    LONG_PAUSE_NS = 500 * 1000 * 1000 /* more than one phase of the blink */
};

static bool one_in(traffic *bus, uint32_t odds)
{
    return random_below(&bus->seed, odds) == 0;
}

static void put(traffic *bus, uint64_t delay_ns, lcdemu_pins pins, lcdemu_pins levels)
{
    bus->time_ns += delay_ns;
    bus->levels = (bus->levels & ~pins) | (levels & pins);
    bus->changes[bus->count++] = (pin_change){bus->time_ns, bus->levels};
}

/* From none to `longest_ns`, with every order of magnitude about as likely. */
static uint64_t any_delay_ns(traffic *bus, uint32_t longest_ns)
{
    return random_below(&bus->seed, (longest_ns >> random_below(&bus->seed, 24)) + 1);
}

/* How long to wait before a strobe that is `lead_ns` from its deciding edge. */
static uint64_t pause_ns(traffic *bus, uint64_t deadline_ns, uint64_t lead_ns)
{
    uint64_t left_ns = deadline_ns > bus->time_ns ? deadline_ns - bus->time_ns : 0;
    if (one_in(bus, 400)) {
        return random_below(&bus->seed, LONG_PAUSE_NS);
    }
    if (left_ns > lead_ns && one_in(bus, 4)) {
        return left_ns - lead_ns - 1 + random_below(&bus->seed, 3);
    }
    return (one_in(bus, 6) ? 0 : left_ns) + any_delay_ns(bus, 4 * 1000 * 1000);
}

static void put_noise(traffic *bus, lcdemu_pins pins)
{
    for (int i = 0; i < 6; i++) {
        lcdemu_pins some = random_below(&bus->seed, UINT32_MAX) & pins;
        put(bus, any_delay_ns(bus, 100 * 1000), some, ~bus->levels);
    }
}

uint8_t random_hd44780_instruction(uint64_t *seed)
{
    uint32_t highest_bit = 1U << random_below(seed, 8);
    uint8_t code = (uint8_t)(highest_bit | random_below(seed, highest_bit));
    bool wipes_the_screen = code == 0x01 || (code >= 0x08 && code <= 0x0B);
    return wipes_the_screen && random_below(seed, 16) != 0 ? (uint8_t)(code | 0x0C) : code;
}

void traffic_for_hd44780(traffic *bus, bool four_bit, uint64_t deadline_ns)
{
    const lcdemu_pins inputs = LCDEMU_E | LCDEMU_RS | LCDEMU_RW | LCDEMU_DB0_7;
    bus->count = 0;
    if (one_in(bus, 20)) {
        put_noise(bus, inputs);
        return;
    }
    lcdemu_pins control = (one_in(bus, 2) ? LCDEMU_RS : 0) | (one_in(bus, 4) ? LCDEMU_RW : 0);
    lcdemu_pins byte = control & LCDEMU_RS ? random_below(&bus->seed, one_in(bus, 3) ? 16 : 256)
                                           : random_hd44780_instruction(&bus->seed);
    byte = one_in(bus, 100) ? 0 : byte;
    uint64_t delay_ns = pause_ns(bus, deadline_ns, PULSE_NS);
    for (int strobes = four_bit ? 2 : 1; strobes > 0; strobes--) {
        put(bus, delay_ns, inputs, control | byte);
        put(bus, 0, LCDEMU_E, LCDEMU_E);
        put(bus, PULSE_NS, one_in(bus, 8) ? inputs : LCDEMU_E, 0);
        byte = byte << 4 & LCDEMU_DB4_7;
        delay_ns = any_delay_ns(bus, 100 * 1000);
    }
}

static uint8_t random_sed1520_command(traffic *bus)
{
    static const struct {
        uint8_t first;
        uint16_t count;
    } kinds[] = {{0x00, 80}, {0x4C, 8},  {0xA0, 2}, {0xA4, 2}, {0xA4, 1}, {0xA8, 2}, {0xAE, 2},
                 {0xAF, 1},  {0xC0, 32}, {0xB8, 4}, {0xE0, 1}, {0xE2, 1}, {0xEE, 1}, {0x00, 256}};
    uint32_t kind = random_below(&bus->seed, sizeof kinds / sizeof kinds[0]);
    return (uint8_t)(kinds[kind].first + random_below(&bus->seed, kinds[kind].count));
}

void traffic_for_sed1520(traffic *bus, uint64_t deadline_ns)
{
    const lcdemu_pins inputs = LCDEMU_E | LCDEMU_A0 | LCDEMU_RW | LCDEMU_CS1 | LCDEMU_DB0_7;
    bus->count = 0;
    if (one_in(bus, 20)) {
        put_noise(bus, inputs | LCDEMU_CL | (one_in(bus, 10) ? LCDEMU_RES : 0));
        return;
    }
    bool reading = one_in(bus, 3);
    lcdemu_pins levels =
        one_in(bus, 2) ? LCDEMU_A0 | random_below(&bus->seed, 256) : random_sed1520_command(bus);
    lcdemu_pins strobe = LCDEMU_E;
    if (bus->levels & LCDEMU_RES) {
        levels |= reading ? LCDEMU_RW : 0;
    } else {
        levels |= LCDEMU_RD | LCDEMU_WR;
        strobe = reading ? LCDEMU_RD : LCDEMU_WR;
    }
    levels |= one_in(bus, 10) ? LCDEMU_CS1 : 0;
    put(bus, pause_ns(bus, deadline_ns, PULSE_NS), inputs, levels);
    put(bus, 0, strobe, ~levels);
    put(bus, PULSE_NS, strobe | (one_in(bus, 8) ? LCDEMU_A0 | LCDEMU_DB0_7 : 0), ~bus->levels);
    for (uint32_t edges = random_below(&bus->seed, 8); edges > 0; edges--) {
        put(bus, any_delay_ns(bus, 1000), LCDEMU_CL, ~bus->levels);
    }
}
