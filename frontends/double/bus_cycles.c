/* Whole bus cycles, as a processor with the module in its address space makes them. */
#include "frontends/double/state.h"

enum {
    CHIP_SELECTS = LCDEMU_CS1 | LCDEMU_CS2
};

typedef struct cycle {
    lcdemu_pins control; /* all the pins but the data bus */
    lcdemu_pins resting; /* their levels around the strobe */
    lcdemu_pins strobe;  /* those that turn over for it */
} cycle;

static cycle plan_cycle(const lcdemu_double *lcd, lcdemu_pins select, bool read)
{
    const lcdemu_profile *profile = lcdemu_double_profile(lcd);
    const bool first = (select & (LCDEMU_E1 | LCDEMU_CS1)) != 0;
    const bool second = (select & (LCDEMU_E2 | LCDEMU_CS2)) != 0;
    const unsigned chips = second ? 2U + first : 1U; /* a bit for each */
    cycle plan = {LCDEMU_RS | LCDEMU_RW | LCDEMU_E, select & LCDEMU_RS, LCDEMU_E};
    if (profile->chip_selects) {
        plan.control |= CHIP_SELECTS;
        plan.resting |= CHIP_SELECTS & ~(chips * LCDEMU_CS1);
    } else {
        plan.strobe = chips * LCDEMU_E1;
        plan.control |= profile->chip_count > 1 ? LCDEMU_E2 : 0;
    }
    if (lcdemu_gpio_is_80_bus(lcd)) {
        plan.resting |= plan.control & (LCDEMU_ENABLES | LCDEMU_WR);
        plan.strobe = read ? plan.strobe : LCDEMU_WR;
    } else if (read) {
        plan.resting |= LCDEMU_RW;
    }
    return plan;
}

static uint8_t run_cycle(lcdemu_double *lcd, lcdemu_pins select, bool read, uint8_t value)
{
    lcdemu_double_settle(lcd);
    const cycle plan = plan_cycle(lcd, select, read);
    lcdemu_gpio *gpio = &lcd->run.gpio;
    lcdemu_gpio_direct(gpio, plan.control | LCDEMU_DB0_7, read ? plan.control : ~(lcdemu_pins)0);
    gpio->plain = 0;

    lcdemu_write_pins(lcd, plan.control | LCDEMU_DB0_7, plan.resting | value);
    lcdemu_write_pins(lcd, plan.control, plan.resting ^ plan.strobe);
    if (read) {
        value = (uint8_t)lcdemu_read_pins(lcd, LCDEMU_DB0_7);
    } else {
        lcdemu_wait_ns(lcd, lcd->settings.call_ns);
    }
    lcdemu_write_pins(lcd, plan.control, plan.resting);
    return value;
}

void lcdemu_bus_write(lcdemu_double *lcd, lcdemu_pins select, uint8_t value)
{
    (void)run_cycle(lcd, select, false, value);
}

uint8_t lcdemu_bus_read(lcdemu_double *lcd, lcdemu_pins select)
{
    return run_cycle(lcd, select, true, 0);
}
