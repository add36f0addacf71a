/* An I2C master that clocks its bits out on a module's SCL and SDA. */
#ifndef LCDEMU_FRONTENDS_DOUBLE_I2C_MASTER_H
#define LCDEMU_FRONTENDS_DOUBLE_I2C_MASTER_H

#include "lcdemu/module.h"

/* It has no state of its own but the time. Between two steps of a transfer, SCL is low. */
typedef struct lcdemu_i2c_master {
    lcdemu_module *module; /* only read from here */
    uint64_t now_ns;       /* each step moves it on */
    uint32_t bit_ns;       /* at least 4 */
    /* Drives the one pin, SCL or SDA, on the module. A high SDA must be let go, not driven. */
    void (*write)(void *context, uint64_t time_ns, lcdemu_pins pin, bool high);
    void *context;
} lcdemu_i2c_master;

/* A START or a repeated one, and a STOP. Each takes a bit time. */
void lcdemu_i2c_master_start(lcdemu_i2c_master *master);
void lcdemu_i2c_master_stop(lcdemu_i2c_master *master);

/* Each takes nine bit times. Send returns whether the byte was acknowledged. */
bool lcdemu_i2c_master_send(lcdemu_i2c_master *master, uint8_t byte);
uint8_t lcdemu_i2c_master_receive(lcdemu_i2c_master *master, bool acknowledge);

#endif
