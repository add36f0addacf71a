/* The double's I2C calls. */
#include "frontends/double/i2c_master.h"
#include "frontends/double/state.h"

enum {
    SECOND_NS = 1000000000,
    FASTEST_HZ = SECOND_NS / 4,
    LAST_ADDRESS = 0x7F
};

static void write_wire(void *context, uint64_t time_ns, lcdemu_pins pin, bool high)
{
    lcdemu_double *lcd = context;
    lcd->run.now_ns = time_ns;
    lcd->run.calls++;
    lcdemu_gpio_write(&lcd->run.gpio, pin, high ? pin : 0);
    lcdemu_gpio_direct(&lcd->run.gpio, pin, pin);
    lcdemu_gpio_apply(lcd);
}

/* Each step ends with a write, which leaves the double's clock at the master's. */
static lcdemu_i2c_master begin_step(lcdemu_double *lcd)
{
    lcdemu_double_begin_call(lcd);
    return (lcdemu_i2c_master){
        .module = lcd->module,
        .now_ns = lcd->run.now_ns,
        .bit_ns = SECOND_NS / lcd->settings.i2c_hz,
        .write = write_wire,
        .context = lcd,
    };
}

void lcdemu_set_i2c_speed_hz(lcdemu_double *lcd, uint32_t speed_hz)
{
    lcd->settings.i2c_hz = speed_hz == 0 ? 1 : speed_hz < FASTEST_HZ ? speed_hz : FASTEST_HZ;
}

bool lcdemu_i2c_start(lcdemu_double *lcd, uint8_t address, bool read)
{
    lcdemu_i2c_master master = begin_step(lcd);
    lcdemu_i2c_master_start(&master);
    const bool acknowledged =
        address <= LAST_ADDRESS && lcdemu_i2c_master_send(&master, (uint8_t)(address << 1 | read));
    lcdemu_watchdog *watchdog = &lcd->run.watchdog;
    watchdog->polled |= read || !acknowledged;
    watchdog->refused = !acknowledged;
    watchdog->address = address;
    return acknowledged;
}

bool lcdemu_i2c_send(lcdemu_double *lcd, uint8_t byte)
{
    lcdemu_i2c_master master = begin_step(lcd);
    const bool acknowledged = lcdemu_i2c_master_send(&master, byte);
    lcd->run.watchdog.polled |= !acknowledged;
    return acknowledged;
}

uint8_t lcdemu_i2c_receive(lcdemu_double *lcd, bool acknowledge)
{
    lcdemu_i2c_master master = begin_step(lcd);
    lcd->run.watchdog.polled = true;
    return lcdemu_i2c_master_receive(&master, acknowledge);
}

void lcdemu_i2c_stop(lcdemu_double *lcd)
{
    lcdemu_i2c_master master = begin_step(lcd);
    lcdemu_i2c_master_stop(&master);
}

bool lcdemu_i2c_write(lcdemu_double *lcd, uint8_t address, const uint8_t *bytes, size_t count)
{
    bool acknowledged = lcdemu_i2c_start(lcd, address, false);
    for (size_t i = 0; acknowledged && i < count; i++) {
        acknowledged = lcdemu_i2c_send(lcd, bytes[i]);
    }
    lcdemu_i2c_stop(lcd);
    return acknowledged;
}

bool lcdemu_i2c_read(lcdemu_double *lcd, uint8_t address, uint8_t *bytes, size_t count)
{
    const bool acknowledged = lcdemu_i2c_start(lcd, address, true);
    for (size_t i = 0; acknowledged && i < count; i++) {
        bytes[i] = lcdemu_i2c_receive(lcd, i + 1 < count);
    }
    /* A slave that was asked for nothing already has its first bit on SDA, and would hold off the
     * STOP. */
    if (acknowledged && count == 0) {
        (void)lcdemu_i2c_receive(lcd, false);
    }
    lcdemu_i2c_stop(lcd);
    return acknowledged;
}
