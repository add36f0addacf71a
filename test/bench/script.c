#include "test/bench/script.h"

#include "test/bench/figures.h"

#include <stdlib.h>

enum {
    MOST_STEPS_PER_SCREEN = 512,
    CALL_NS = 1000 /* what the double charges for a pin call */
};

static void add_step(const traffic *bus, lcdemu_pins pin)
{
    script *self = bus->context;
    self->steps[self->count++] = (script_step){(uint32_t)(bus->time_ns - self->last_ns),
                                               (uint16_t)pin, (uint16_t)bus->levels};
    self->last_ns = bus->time_ns;
}

script script_make(size_t screens)
{
    script self = {.steps = calloc((screens + 1) * MOST_STEPS_PER_SCREEN, sizeof *self.steps)};
    require(self.steps != NULL, "out of memory");
    traffic bus = {.changed = add_step, .context = &self};
    traffic_initialise(&bus);
    for (size_t i = 0; i < screens; i++) {
        traffic_write_screen(&bus);
    }
    self.bus = bus;
    self.bus.context = NULL;
    return self;
}

void script_test_double(const script *self)
{
    lcdemu_error error;
    lcdemu_double *lcd = lcdemu_double_new("16x2", NULL, &error);
    require(lcd != NULL, "%s", error.message);
    lcdemu_write_pins(lcd, TRAFFIC_PINS, 0);
    for (const script_step *step = self->steps; step < self->steps + self->count; step++) {
        if (step->delay_ns > 2 * CALL_NS) {
            lcdemu_wait_ns(lcd, step->delay_ns);
        }
        lcdemu_write_pin(lcd, step->pin, (step->levels & step->pin) != 0);
    }
    require(lcdemu_check_screen(lcd, self->bus.screen) && lcdemu_check_no_findings(lcd), "%s",
            lcdemu_failure(lcd));
    lcdemu_double_free(lcd);
}
