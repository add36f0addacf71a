#include "frontends/replay/formats/i2c_wave.h"

enum {
    ADDRESS_QUARTERS = 4 * 11 /* a start, eight bits and the acknowledgement, with room to spare */
};

static void step(lcdemu_i2c_wave *wave, unsigned quarters, bool scl, bool sda)
{
    wave->now = (lcdemu_i2c_step){wave->now.time_ns + quarters * wave->quarter_ns, scl, sda};
    wave->steps[wave->count++] = wave->now;
}

static void wait_until(lcdemu_i2c_wave *wave, uint64_t time_ns)
{
    wave->now.time_ns = time_ns > wave->now.time_ns ? time_ns : wave->now.time_ns;
}

static void put_bit(lcdemu_i2c_wave *wave, bool level)
{
    step(wave, 1, false, level);
    step(wave, 1, true, level);
    step(wave, 2, false, level);
}

static void put_byte(lcdemu_i2c_wave *wave, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--) {
        put_bit(wave, byte >> bit & 1);
    }
    wave->ack_owed = true;
}

void lcdemu_i2c_wave_reset(lcdemu_i2c_wave *wave, uint64_t quarter_ns)
{
    *wave = (lcdemu_i2c_wave){.quarter_ns = quarter_ns};
    step(wave, 0, true, true);
}

void lcdemu_i2c_wave_address(lcdemu_i2c_wave *wave, uint8_t byte)
{
    uint64_t lead_ns = ADDRESS_QUARTERS * wave->quarter_ns;
    lcdemu_i2c_wave_stop(wave);
    wait_until(wave, wave->byte_ns > lead_ns ? wave->byte_ns - lead_ns : 0);
    step(wave, 2, true, false);
    step(wave, 2, false, false);
    wave->in_transaction = true;
    put_byte(wave, byte);
}

void lcdemu_i2c_wave_data(lcdemu_i2c_wave *wave, uint8_t byte)
{
    lcdemu_i2c_wave_ack(wave, true);
    wait_until(wave, wave->byte_ns);
    put_byte(wave, byte);
}

void lcdemu_i2c_wave_ack(lcdemu_i2c_wave *wave, bool acknowledged)
{
    if (wave->ack_owed) {
        put_bit(wave, !acknowledged);
        wave->ack_owed = false;
    }
}

void lcdemu_i2c_wave_stop(lcdemu_i2c_wave *wave)
{
    lcdemu_i2c_wave_ack(wave, true);
    if (wave->in_transaction) {
        step(wave, 1, false, false);
        step(wave, 1, true, false);
        step(wave, 2, true, true);
        wave->in_transaction = false;
    }
}
