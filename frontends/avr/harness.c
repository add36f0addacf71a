#include "frontends/avr/harness.h"

enum {
    ENABLES = LCDEMU_E | LCDEMU_E2,
    /* Never open: the backpack pulls its bus up, and a load on a pin that is an input is off. */
    ALWAYS_DRIVEN = LCDEMU_I2C_PINS | LCDEMU_VDD | LCDEMU_LED,
    ANSWERING = LCDEMU_DB0_7 | LCDEMU_I2C_PINS
};

static uint64_t no_earlier(const lcdemu_harness *harness, uint64_t time_ns)
{
    return time_ns > harness->given.time_ns ? time_ns : harness->given.time_ns;
}

static void give_latest(lcdemu_harness *harness)
{
    harness->latest.time_ns = no_earlier(harness, harness->latest.time_ns);
    harness->given = harness->latest;
    if (harness->run != NULL) {
        lcdemu_run_feed(harness->run, &harness->given, 1);
    } else {
        lcdemu_module_set_pins(harness->module, harness->given.time_ns, harness->given.levels,
                               harness->given.driven);
    }
}

static bool change_waits(const lcdemu_harness *harness)
{
    return harness->latest.levels != harness->given.levels ||
           harness->latest.driven != harness->given.driven;
}

static void hear_change(void *context, uint64_t time_ns, unsigned port, lcdemu_port_state state)
{
    lcdemu_harness *harness = context;
    lcdemu_sample *latest = &harness->latest;
    lcdemu_pins wired = harness->pins_on[port][UINT8_MAX];
    lcdemu_pins outputs = harness->pins_on[port][state.outputs];
    lcdemu_pins high = harness->pins_on[port][state.high];
    /* A pull-up is enough to drive the module's inputs; on the data bus the module overrides it. An
     * enable has no pull-up of its own, and keeps its charge when it is let go. */
    lcdemu_pins kept = wired & ENABLES & ~outputs & ~high;
    lcdemu_pins driven = outputs | (high & ~(lcdemu_pins)LCDEMU_DB0_7) | (wired & ALWAYS_DRIVEN);
    lcdemu_pins levels = (high & driven) | (wired & LCDEMU_I2C_PINS & ~outputs);
    levels |= latest->levels & (~wired | kept);
    driven |= latest->driven & (~wired | kept);
    if (levels != latest->levels || driven != latest->driven) {
        if (change_waits(harness)) {
            give_latest(harness);
        }
        *latest = (lcdemu_sample){.time_ns = time_ns, .levels = levels, .driven = driven};
    }
}

/* A read straight after the instruction that ends a strobe still finds the module's answer. One
 * straight after its start is moved up to that edge, so that the module can say it is too early. */
static bool read_comes_first(const lcdemu_harness *harness, uint64_t time_ns)
{
    lcdemu_pins moved = (harness->latest.levels ^ harness->given.levels) & ENABLES;
    bool starts_strobe =
        moved != 0 && ((harness->latest.levels & moved) == 0) == harness->strobe_is_active_low;
    return time_ns < harness->latest.time_ns && !starts_strobe;
}

static uint8_t answer_read(void *context, uint64_t time_ns, unsigned port, uint8_t inputs,
                           uint8_t levels)
{
    lcdemu_harness *harness = context;
    const lcdemu_pins *pins_on = harness->pins_on[port];
    lcdemu_pins sampled = pins_on[inputs] & ANSWERING;
    if (sampled == 0) {
        return levels;
    }
    if (change_waits(harness) && !read_comes_first(harness, time_ns)) {
        give_latest(harness);
    }
    time_ns = harness->given.time_ns = no_earlier(harness, time_ns);
    lcdemu_pins answer = harness->run != NULL
                             ? lcdemu_run_read_pins(harness->run, time_ns, sampled)
                             : lcdemu_module_read_pins(harness->module, time_ns, sampled);
    unsigned heard = inputs & harness->answering[port];
    unsigned high = 0;
    for (unsigned rest = heard; rest != 0; rest &= rest - 1) {
        unsigned bit = rest & (0 - rest);
        high |= (answer & pins_on[bit] & sampled) != 0 ? bit : 0;
    }
    return (uint8_t)((levels & ~heard) | high);
}

void lcdemu_harness_connect(lcdemu_harness *harness, const lcdemu_wiring *wiring,
                            lcdemu_module *module, lcdemu_run *run)
{
    *harness =
        (lcdemu_harness){.module = module,
                         .run = run,
                         .strobe_is_active_low = wiring->interface == LCDEMU_INTERFACE_SED1520_80,
                         .latest = {.levels = wiring->tied_high | (wiring->wired & LCDEMU_I2C_PINS),
                                    .driven = wiring->tied | (wiring->wired & ALWAYS_DRIVEN)}};
    for (unsigned port = 0; port < LCDEMU_PORT_COUNT; port++) {
        lcdemu_pins *pins_on = harness->pins_on[port];
        for (unsigned bit = 0; bit < 8; bit++) {
            lcdemu_pins pins = lcdemu_wiring_pins_on(wiring, 8 * port + bit);
            harness->answering[port] |= (uint8_t)((pins & ANSWERING) != 0 ? 1U << bit : 0);
            for (unsigned lower = 0; lower < 1U << bit; lower++) {
                pins_on[1U << bit | lower] = pins | pins_on[lower];
            }
        }
    }
    give_latest(harness);
}

lcdemu_port_listener lcdemu_harness_listener(lcdemu_harness *harness)
{
    return (lcdemu_port_listener){hear_change, answer_read, harness};
}

void lcdemu_harness_advance(lcdemu_harness *harness, uint64_t time_ns)
{
    if (change_waits(harness) && harness->latest.time_ns <= time_ns) {
        give_latest(harness);
    }
    time_ns = harness->given.time_ns = no_earlier(harness, time_ns);
    if (harness->run != NULL) {
        lcdemu_run_advance(harness->run, time_ns);
    } else {
        lcdemu_module_advance(harness->module, time_ns);
    }
}
