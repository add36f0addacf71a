/* Little-endian fields, on any processor. Compilers make one load of each. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_BYTES_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_BYTES_H

#include <stdint.h>
#include <string.h>

#define LCDEMU_EVERY_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

static inline uint32_t lcdemu_load_u32(const void *field)
{
    const uint8_t *bytes = field;
    return (uint32_t)bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
           (uint32_t)bytes[3] << 24;
}

static inline uint64_t lcdemu_load_u64(const void *field)
{
    uint64_t value;
    memcpy(&value, field, sizeof value);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    return value;
}

static inline double lcdemu_load_f64(const void *field)
{
    uint64_t bits = lcdemu_load_u64(field);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
