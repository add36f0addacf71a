/* The processor's pins: their latches and directions, and what they do to the wires. */
#include "frontends/double/state.h"

void lcdemu_gpio_write(lcdemu_gpio *gpio, lcdemu_pins pins, lcdemu_pins levels)
{
    pins &= LCDEMU_CONNECTOR_PINS;
    gpio->latch = (gpio->latch & ~pins) | (levels & pins);
    gpio->written |= pins;
}

void lcdemu_gpio_direct(lcdemu_gpio *gpio, lcdemu_pins pins, lcdemu_pins outputs)
{
    pins &= LCDEMU_CONNECTOR_PINS;
    gpio->outputs = (gpio->outputs & ~pins) | (outputs & pins);
    gpio->declared |= pins;
}

void lcdemu_gpio_forget(lcdemu_gpio *gpio, lcdemu_pins pins)
{
    gpio->written &= ~pins;
    gpio->declared &= ~pins;
    gpio->outputs &= ~pins;
}

static lcdemu_pins assumed_outputs(const lcdemu_gpio *gpio)
{
    return gpio->written & ~gpio->declared;
}

bool lcdemu_gpio_is_80_bus(const lcdemu_double *lcd)
{
    const lcdemu_gpio *gpio = &lcd->run.gpio;
    const lcdemu_pins low = (gpio->outputs | assumed_outputs(gpio)) & ~gpio->latch;
    return (low & LCDEMU_RES) != 0 && lcdemu_is_graphic(lcdemu_double_profile(lcd));
}

static void work_out_wires(lcdemu_gpio *gpio, bool bus_80)
{
    const lcdemu_pins assumed_data = assumed_outputs(gpio) & LCDEMU_DB0_7;
    lcdemu_pins driven = gpio->outputs | assumed_outputs(gpio);
    lcdemu_pins levels = gpio->latch;
    gpio->plain = driven & ~(lcdemu_pins)(LCDEMU_I2C_PINS | LCDEMU_RES);

    /* A driver that never says its directions is trusted to turn the bus round in time. */
    if (assumed_data != 0) {
        const lcdemu_pins read_pins = bus_80 ? LCDEMU_ENABLES : LCDEMU_RW;
        if (((bus_80 ? ~levels : levels) & driven & read_pins) != 0) {
            driven &= ~assumed_data;
            gpio->plain &= ~assumed_data;
        }
        gpio->plain &= ~read_pins;
    }

    /* The bus's pull-ups. A driven SCL is what tells the module that it has a backpack. */
    if (((gpio->written | gpio->declared) & LCDEMU_I2C_PINS) != 0) {
        levels |= LCDEMU_I2C_PINS & ~driven;
        driven = (driven | LCDEMU_SCL) & ~(levels & LCDEMU_SDA);
    }
    gpio->driven = driven;
    gpio->pulled_up = levels & ~gpio->latch;
}

void lcdemu_gpio_apply(lcdemu_double *lcd)
{
    lcdemu_gpio *gpio = &lcd->run.gpio;
    work_out_wires(gpio, lcdemu_gpio_is_80_bus(lcd));
    lcdemu_gpio_drive(lcd, gpio->latch | gpio->pulled_up, gpio->driven);
}

void lcdemu_gpio_drive(lcdemu_double *lcd, lcdemu_pins levels, lcdemu_pins driven)
{
    const lcdemu_double_run *run = &lcd->run;
    if (run->recorder != NULL) {
        lcdemu_vcd_writer_advance(run->recorder, run->now_ns);
    }
    lcdemu_module_set_pins(lcd->module, run->now_ns, levels, driven);
    if (run->recorder != NULL) {
        lcdemu_vcd_writer_record(run->recorder);
    }
    if (run->fault.action != NULL) {
        lcdemu_fault_count_strobe(lcd);
    }
}

static void spend_call(lcdemu_double *lcd)
{
    lcdemu_double_begin_call(lcd);
    lcd->run.now_ns += lcd->settings.call_ns;
}

/* Out of line, so that the quick way needs no stack frame. */
__attribute__((noinline)) static void write_with_care(lcdemu_double *lcd, lcdemu_pins pins,
                                                      lcdemu_pins levels)
{
    spend_call(lcd);
    lcdemu_gpio_write(&lcd->run.gpio, pins, levels);
    lcdemu_gpio_apply(lcd);
}

void lcdemu_write_pins(lcdemu_double *lcd, lcdemu_pins pins, lcdemu_pins levels)
{
    lcdemu_double_run *run = &lcd->run;
    lcdemu_gpio *gpio = &run->gpio;
    if (run->calls >= run->quick_until || (pins & ~gpio->plain) != 0) {
        write_with_care(lcd, pins, levels);
        return;
    }
    run->calls++;
    run->now_ns += lcd->settings.call_ns;
    gpio->latch ^= (gpio->latch ^ levels) & pins;
    lcdemu_module_set_pins(lcd->module, run->now_ns, gpio->latch | gpio->pulled_up, gpio->driven);
}

void lcdemu_write_pin(lcdemu_double *lcd, lcdemu_pins pins, bool high)
{
    lcdemu_write_pins(lcd, pins, high ? pins : 0);
}

static void set_directions(lcdemu_double *lcd, lcdemu_pins pins, lcdemu_pins outputs)
{
    spend_call(lcd);
    lcdemu_gpio_direct(&lcd->run.gpio, pins, outputs);
    lcdemu_gpio_apply(lcd);
}

void lcdemu_set_direction(lcdemu_double *lcd, lcdemu_pins pins, bool output)
{
    set_directions(lcd, pins, output ? pins : 0);
}

lcdemu_pins lcdemu_read_pins(lcdemu_double *lcd, lcdemu_pins pins)
{
    lcdemu_double_run *run = &lcd->run;
    spend_call(lcd);
    pins &= LCDEMU_CONNECTOR_PINS;
    run->watchdog.polled = true;
    if (run->recorder != NULL) {
        lcdemu_vcd_writer_advance(run->recorder, run->now_ns);
    }
    const lcdemu_pins levels = lcdemu_module_read_pins(lcd->module, run->now_ns, pins);
    if (run->recorder != NULL) {
        lcdemu_vcd_writer_record(run->recorder);
    }
    return levels & pins;
}

bool lcdemu_read_pin(lcdemu_double *lcd, lcdemu_pins pin)
{
    return lcdemu_read_pins(lcd, pin) != 0;
}

lcdemu_pins lcdemu_port_pins(const lcdemu_port *port, uint32_t bits)
{
    lcdemu_pins pins = 0;
    for (const lcdemu_pins *pin = port->bit; bits != 0; pin++, bits >>= 1) {
        pins |= (bits & 1) != 0 ? *pin : 0;
    }
    return pins;
}

lcdemu_pins lcdemu_port_wired(const lcdemu_port *port)
{
    lcdemu_pins pins = 0;
    for (size_t i = 0; i < sizeof port->bit / sizeof port->bit[0]; i++) {
        pins |= port->bit[i];
    }
    return pins;
}

void lcdemu_write_port(lcdemu_double *lcd, const lcdemu_port *port, uint32_t value)
{
    lcdemu_write_pins(lcd, lcdemu_port_wired(port), lcdemu_port_pins(port, value));
}

void lcdemu_set_port_direction(lcdemu_double *lcd, const lcdemu_port *port, uint32_t outputs)
{
    set_directions(lcd, lcdemu_port_wired(port), lcdemu_port_pins(port, outputs));
}

uint32_t lcdemu_read_port(lcdemu_double *lcd, const lcdemu_port *port)
{
    const lcdemu_pins high = lcdemu_read_pins(lcd, lcdemu_port_wired(port));
    uint32_t bits = 0;
    for (size_t i = 0; i < sizeof port->bit / sizeof port->bit[0]; i++) {
        bits |= (uint32_t)((port->bit[i] & high) != 0) << i;
    }
    return bits;
}
