#include "frontends/replay/detect/i2c_decoder.h"

static lcdemu_i2c_event take_bit(lcdemu_i2c_decoder *decoder, bool sda)
{
    if (decoder->bits++ < 8) {
        decoder->byte = (uint8_t)(decoder->byte << 1 | sda);
        return LCDEMU_I2C_NOTHING;
    }
    decoder->bits = 0;
    decoder->acknowledged = !sda;
    if (decoder->addressed) {
        return decoder->reading ? LCDEMU_I2C_READ : LCDEMU_I2C_WRITTEN;
    }
    decoder->addressed = true;
    decoder->address = decoder->byte >> 1;
    decoder->reading = decoder->byte & 1;
    return LCDEMU_I2C_ADDRESS;
}

lcdemu_i2c_event lcdemu_i2c_decode(lcdemu_i2c_decoder *decoder, bool scl, bool sda)
{
    lcdemu_i2c_event event = LCDEMU_I2C_NOTHING;
    if (scl && decoder->scl && sda != decoder->sda) {
        /* The rise of SCL that leads up to a start or a stop has counted as one bit. */
        event = decoder->bits > 1 ? LCDEMU_I2C_BROKEN : LCDEMU_I2C_NOTHING;
        decoder->in_transfer = !sda;
        decoder->addressed = false;
        decoder->bits = 0;
    } else if (scl && !decoder->scl && decoder->in_transfer) {
        event = take_bit(decoder, sda);
    }
    decoder->scl = scl;
    decoder->sda = sda;
    return event;
}
