/* Makes the levels of SCL and SDA for bytes on an I2C bus. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_I2C_WAVE_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_I2C_WAVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct lcdemu_i2c_step {
    uint64_t time_ns;
    bool scl;
    bool sda;
} lcdemu_i2c_step;

typedef struct lcdemu_i2c_wave {
    uint64_t quarter_ns; /* of a clock cycle */
    uint64_t byte_ns;    /* when the next data byte is due; it comes later if the bus is not free */
    lcdemu_i2c_step now;
    bool in_transaction;
    bool ack_owed;

    /* Not yet taken. There is room for a stop, a start, two bytes and their acknowledgements. */
    lcdemu_i2c_step steps[96];
    size_t count;
    size_t taken;
} lcdemu_i2c_wave;

/* Begins with one step: the idle bus at time 0. */
void lcdemu_i2c_wave_reset(lcdemu_i2c_wave *wave, uint64_t quarter_ns);

/* A start and the address byte. They end before `byte_ns`, so that a data byte can be on time. */
void lcdemu_i2c_wave_address(lcdemu_i2c_wave *wave, uint8_t byte);
void lcdemu_i2c_wave_data(lcdemu_i2c_wave *wave, uint8_t byte);

/* Answers the last byte. One that is left unanswered counts as acknowledged. */
void lcdemu_i2c_wave_ack(lcdemu_i2c_wave *wave, bool acknowledged);
void lcdemu_i2c_wave_stop(lcdemu_i2c_wave *wave);

#endif
