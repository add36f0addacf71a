/* AVR port registers. C cannot see an assignment, so the driver is lent a byte, and the double
 * looks at what became of it when it is next called. */
#include "lcdemu/avr_io.h"

#include "frontends/double/state.h"

/* A register's name carries no argument that could say which double it means. */
static _Thread_local lcdemu_double *connected;

static bool is_port(char letter)
{
    return letter >= 'A' && letter < 'A' + LCDEMU_AVR_PORT_COUNT;
}

bool lcdemu_avr_connect(lcdemu_double *lcd, char letter, const lcdemu_port *port)
{
    if (!is_port(letter)) {
        return false;
    }
    lcdemu_double_settle(lcd);
    lcd->settings.avr_ports[letter - 'A'] = *port;
    lcd->settings.avr_connected |= (uint16_t)(1U << (letter - 'A'));
    lcd->run.quick_until = 0;
    connected = lcd;
    return true;
}

void lcdemu_avr_disconnect(const lcdemu_double *lcd)
{
    if (connected == lcd) {
        connected = NULL;
    }
}

/* Returns whether the driver has changed anything. */
static bool take_stores(lcdemu_double *lcd, unsigned index)
{
    const lcdemu_port *port = &lcd->settings.avr_ports[index];
    const lcdemu_avr_registers *lent = &lcd->run.avr.lent[index];
    lcdemu_avr_registers *applied = &lcd->run.avr.applied[index];
    if (lent->port == applied->port && lent->ddr == applied->ddr) {
        return false;
    }
    *applied = *lent;
    const lcdemu_pins wired = lcdemu_port_wired(port);
    lcdemu_gpio_write(&lcd->run.gpio, wired, lcdemu_port_pins(port, lent->port));
    lcdemu_gpio_direct(&lcd->run.gpio, wired, lcdemu_port_pins(port, lent->ddr));
    return true;
}

void lcdemu_avr_settle(lcdemu_double *lcd)
{
    bool changed = false;
    for (unsigned i = 0; lcd->settings.avr_connected >> i != 0; i++) {
        changed |= take_stores(lcd, i);
    }
    if (changed) {
        lcdemu_gpio_apply(lcd);
    }
}

static lcdemu_avr_registers *lend(char letter, bool read_pins)
{
    static _Thread_local lcdemu_avr_registers unconnected;
    lcdemu_double *lcd = connected;
    if (lcd == NULL || !is_port(letter)) {
        return &unconnected;
    }
    lcdemu_avr_registers *lent = &lcd->run.avr.lent[letter - 'A'];
    if (read_pins) {
        const lcdemu_port *port = &lcd->settings.avr_ports[letter - 'A'];
        unsigned levels = lcdemu_read_port(lcd, port);
        for (unsigned bit = 0; bit < 8; bit++) {
            levels |= port->bit[bit] == 0 ? lent->port & 1U << bit : 0; /* output or pull-up */
        }
        lent->pin = (uint8_t)levels;
    } else {
        lcdemu_wait_ns(lcd, lcd->settings.call_ns);
    }
    return lent;
}

volatile uint8_t *lcdemu_avr_port(char letter)
{
    return &lend(letter, false)->port;
}

volatile uint8_t *lcdemu_avr_ddr(char letter)
{
    return &lend(letter, false)->ddr;
}

volatile uint8_t *lcdemu_avr_pin(char letter)
{
    return &lend(letter, true)->pin;
}

void lcdemu_avr_delay_us(double time_us)
{
    const double longest_ns = (double)INT64_MAX;
    const double time_ns = time_us * 1000 + 0.5;
    if (connected != NULL && time_ns > 0) {
        lcdemu_wait_ns(connected, (uint64_t)(time_ns < longest_ns ? time_ns : longest_ns));
    }
}
