/* The 16 bytes that open each of Saleae's channel files, in a .sal or exported. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_SALEAE_HEADER_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_SALEAE_HEADER_H

#include "frontends/replay/formats/bytes.h"
#include "frontends/replay/formats/lanes.h"

#define LCDEMU_SALEAE_MAGIC "<SALEAE>"

enum {
    LCDEMU_SALEAE_DIGITAL_EXPORT = 0,
    LCDEMU_SALEAE_ANALOG_EXPORT = 1,
    LCDEMU_SALEAE_CAPTURE_MEMBER = 100
};

typedef struct lcdemu_saleae_header {
    uint32_t version;
    uint32_t type;
} lcdemu_saleae_header;

static inline bool lcdemu_saleae_take_header(lcdemu_lane *lane, lcdemu_saleae_header *header,
                                             lcdemu_error *error)
{
    struct {
        char magic[8];
        uint8_t version[4];
        uint8_t type[4];
    } fields;
    if (!lcdemu_lane_take(lane, &fields, sizeof fields, error)) {
        return false;
    }
    *header = (lcdemu_saleae_header){lcdemu_load_u32(fields.version), lcdemu_load_u32(fields.type)};
    return memcmp(fields.magic, LCDEMU_SALEAE_MAGIC, sizeof fields.magic) == 0 ||
           lcdemu_fail(error, "%s does not start with " LCDEMU_SALEAE_MAGIC, lane->label);
}

#endif
