/* Random traffic for a chip's pins, legal and not. */
#ifndef TEST_CHIPS_REFERENCE_TRAFFIC_H
#define TEST_CHIPS_REFERENCE_TRAFFIC_H

#include "lcdemu/pins.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct pin_change {
    uint64_t time_ns;
    lcdemu_pins levels;
} pin_change;

/* A stream of pin changes. Set the first three members, and zero the rest. */
typedef struct traffic {
    uint64_t seed;
    uint64_t time_ns;
    lcdemu_pins levels;
    pin_change changes[16]; /* of the latest burst */
    size_t count;
} traffic;

/* Each makes the next burst: mostly a transfer, sometimes noise. It tends to come within a
 * nanosecond of `deadline_ns`, where the chip changes its mind. */
void traffic_for_hd44780(traffic *bus, bool four_bit, uint64_t deadline_ns);
void traffic_for_sed1520(traffic *bus, uint64_t deadline_ns);

/* Weighted so that every instruction is common. */
uint8_t random_hd44780_instruction(uint64_t *seed);

#define assert_agree(core, reference, time_ns)                                                     \
    do {                                                                                           \
        unsigned core_value = (core);                                                              \
        unsigned reference_value = (reference);                                                    \
        if (core_value != reference_value) {                                                       \
            fail_msg("at %llu ns, %s is 0x%X, and the reference has 0x%X",                         \
                     (unsigned long long)(time_ns), #core, core_value, reference_value);           \
        }                                                                                          \
    } while (0)

#endif
