/* Listens to SCL and SDA, and tells each byte that any device is sent or answers. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_I2C_DECODER_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_I2C_DECODER_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LCDEMU_I2C_ADDRESSES = 0x80
};

typedef enum lcdemu_i2c_event {
    LCDEMU_I2C_NOTHING,
    LCDEMU_I2C_ADDRESS,
    LCDEMU_I2C_WRITTEN,
    LCDEMU_I2C_READ,
    LCDEMU_I2C_BROKEN /* a start or a stop in the middle of a byte */
} lcdemu_i2c_event;

/* Start from all zeros. */
typedef struct lcdemu_i2c_decoder {
    uint8_t address;
    uint8_t byte;
    bool acknowledged;

    bool scl;
    bool sda;
    bool in_transfer;
    bool addressed;
    bool reading;
    unsigned bits;
} lcdemu_i2c_decoder;

/* A change of SDA in the same instant as one of SCL counts as made while SCL is low. */
lcdemu_i2c_event lcdemu_i2c_decode(lcdemu_i2c_decoder *decoder, bool scl, bool sda);

#endif
