/* Which bit of an expander's port goes to which pin of the panel, from the bytes that it is sent.
 */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_PORT_MAP_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_PORT_MAP_H

#include "core/module/backpack.h"

typedef struct lcdemu_port_map {
    lcdemu_backpack_map map;
    double sense_bits;
    size_t strobes;
    bool plausible; /* its enable pulses as a driver's does, whatever it sends */
    bool sure;
    bool has_rival; /* that fits about as well */
    lcdemu_backpack_map rival;
    uint64_t effort;
} lcdemu_port_map;

/* `given` may be NULL. Where none is sure, it gives the usual map. */
lcdemu_port_map lcdemu_port_map_find(const uint8_t *bytes, size_t count,
                                     const lcdemu_backpack_map *given);

#endif
