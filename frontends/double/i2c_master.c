#include "frontends/double/i2c_master.h"

/* Writes a pin when `quarters` of the present bit time have passed. */
static void write_at(const lcdemu_i2c_master *master, unsigned quarters, lcdemu_pins pin, bool high)
{
    const uint64_t time_ns = master->now_ns + (uint64_t)master->bit_ns * quarters / 4;
    master->write(master->context, time_ns, pin, high);
}

/* Returns the level of SDA, which a slave may hold low. */
static bool clock_bit(lcdemu_i2c_master *master, bool high)
{
    write_at(master, 1, LCDEMU_SDA, high);
    write_at(master, 2, LCDEMU_SCL, true);
    const uint64_t rise_ns = master->now_ns + master->bit_ns / 2;
    const lcdemu_pins levels = lcdemu_module_read_pins(master->module, rise_ns, LCDEMU_SDA);
    write_at(master, 4, LCDEMU_SCL, false);
    master->now_ns += master->bit_ns;
    return (levels & LCDEMU_SDA) != 0;
}

static uint8_t clock_byte(lcdemu_i2c_master *master, uint8_t byte)
{
    unsigned seen = 0;
    for (int bit = 7; bit >= 0; bit--) {
        seen = seen << 1 | clock_bit(master, (byte >> bit & 1) != 0);
    }
    return (uint8_t)seen;
}

/* START and STOP are the two ways in which SDA changes while SCL is high. */
static void signal_condition(lcdemu_i2c_master *master, bool stop)
{
    write_at(master, 1, LCDEMU_SDA, !stop);
    write_at(master, 2, LCDEMU_SCL, true);
    write_at(master, 3, LCDEMU_SDA, stop);
    write_at(master, 4, LCDEMU_SCL, stop);
    master->now_ns += master->bit_ns;
}

void lcdemu_i2c_master_start(lcdemu_i2c_master *master)
{
    signal_condition(master, false);
}

void lcdemu_i2c_master_stop(lcdemu_i2c_master *master)
{
    signal_condition(master, true);
}

bool lcdemu_i2c_master_send(lcdemu_i2c_master *master, uint8_t byte)
{
    (void)clock_byte(master, byte);
    return !clock_bit(master, true);
}

uint8_t lcdemu_i2c_master_receive(lcdemu_i2c_master *master, bool acknowledge)
{
    const uint8_t byte = clock_byte(master, UINT8_MAX);
    (void)clock_bit(master, !acknowledge);
    return byte;
}
