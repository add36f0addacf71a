/* Faults that a test puts in a driver's way. */
#include "frontends/double/state.h"

#include <setjmp.h>
#include <string.h>

static bool in_strobe(const lcdemu_double *lcd)
{
    const lcdemu_sample wires = lcdemu_module_probe(lcd->module);
    if (lcdemu_gpio_is_80_bus(lcd)) {
        return (wires.driven & ~wires.levels & (LCDEMU_ENABLES | LCDEMU_WR)) != 0;
    }
    return (wires.driven & wires.levels & LCDEMU_ENABLES) != 0;
}

void lcdemu_fault_count_strobe(lcdemu_double *lcd)
{
    lcdemu_fault *fault = &lcd->run.fault;
    /* A pulse on the SED1520's RES swaps the bus for a while, and that ends no strobe. */
    const bool was_in_strobe = fault->in_strobe && fault->bus_80 == lcdemu_gpio_is_80_bus(lcd);
    fault->bus_80 = lcdemu_gpio_is_80_bus(lcd);
    fault->in_strobe = in_strobe(lcd);
    if (was_in_strobe && !fault->in_strobe && fault->strobes_left > 0) {
        fault->strobes_left--;
    }
}

void lcdemu_after_strobes(lcdemu_double *lcd, unsigned strobes, lcdemu_action *fault, void *context)
{
    lcdemu_double_settle(lcd);
    lcd->run.fault =
        (lcdemu_fault){fault, context, strobes, in_strobe(lcd), lcdemu_gpio_is_80_bus(lcd)};
    lcd->run.quick_until = 0;
}

/* Pins that a test ties, such as RES and the supply, stay as they are. */
static void reset_processor(lcdemu_double *lcd, void *escape)
{
    lcdemu_double_run *run = &lcd->run;
    lcdemu_pins released = LCDEMU_DB0_7;
    for (unsigned i = 0; i < LCDEMU_AVR_PORT_COUNT; i++) {
        released |= lcdemu_port_wired(&lcd->settings.avr_ports[i]);
    }
    memset(&run->avr, 0, sizeof run->avr);
    if (!lcdemu_gpio_is_80_bus(lcd)) {
        run->gpio.latch &= ~(lcdemu_pins)LCDEMU_RW;
    }
    run->gpio.latch &= ~(released | LCDEMU_RS);
    lcdemu_gpio_forget(&run->gpio, released);
    run->now_ns += lcd->settings.call_ns;
    lcdemu_gpio_apply(lcd);
    longjmp(*(jmp_buf *)escape, 1);
}

bool lcdemu_run_until_reset(lcdemu_double *lcd, unsigned strobes, lcdemu_action *firmware,
                            void *context)
{
    jmp_buf escape;
    if (setjmp(escape) != 0) {
        return true;
    }
    lcdemu_after_strobes(lcd, strobes, reset_processor, &escape);
    firmware(lcd, context);
    lcdemu_after_strobes(lcd, 0, NULL, NULL);
    return false;
}

void lcdemu_glitch(lcdemu_double *lcd, lcdemu_pins pins, uint32_t width_ns)
{
    lcdemu_double_run *run = &lcd->run;
    lcdemu_double_begin_call(lcd);
    pins &= LCDEMU_CONNECTOR_PINS;
    const lcdemu_pins inverse = ~lcdemu_module_probe(lcd->module).levels & pins;
    const lcdemu_pins others = (run->gpio.latch | run->gpio.pulled_up) & ~pins;
    run->now_ns += lcd->settings.call_ns;
    lcdemu_gpio_drive(lcd, others | inverse, run->gpio.driven | pins);
    run->now_ns += width_ns > 0 ? width_ns : 1;
    lcdemu_gpio_drive(lcd, others | (pins & ~inverse), run->gpio.driven | pins);
    run->now_ns++;
    lcdemu_gpio_apply(lcd);
}

void lcdemu_i2c_refuse(lcdemu_double *lcd, bool refuse)
{
    lcd->run.i2c_refused = refuse;
    lcdemu_module_mute_backpack(lcdemu_double_module(lcd), refuse);
}

void lcdemu_forget_findings(lcdemu_double *lcd)
{
    lcdemu_module_forget_findings(lcdemu_double_module(lcd));
}
