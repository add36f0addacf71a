/* How like a real driver's traffic a run of strobes is. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_TRAFFIC_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_TRAFFIC_H

#include "core/module/transfer.h"
#include "lcdemu/pins.h"

/* The data pins, RS and R/W as a strobe latched them. */
typedef uint16_t lcdemu_latched;

enum {
    LCDEMU_MAX_STROBES = 512, /* that are judged at once */
    LCDEMU_LATCHED_PINS = 10,

    /* Marks on a nibble that found no partner, which is in the high half. */
    LCDEMU_WAKE_UP_NIBBLE = LCDEMU_RW << 1, /* a function set, to a chip in 8-bit mode */
    LCDEMU_STRAY_NIBBLE = LCDEMU_RW << 2
};

typedef struct lcdemu_verdict {
    double
        cost_bits; /* to tell all of it; of two readings of the same wires the less is likelier */
    double sense_bits;    /* how much likelier its values are from a driver than by chance */
    double counting_bits; /* the further sense that they have if no counter can have made them */
} lcdemu_verdict;

static inline lcdemu_transfer_kind lcdemu_latched_kind(lcdemu_latched strobe)
{
    if (strobe & LCDEMU_RW) {
        return strobe & LCDEMU_RS ? LCDEMU_TRANSFER_DATA_READ : LCDEMU_TRANSFER_STATUS_READ;
    }
    return strobe & LCDEMU_RS ? LCDEMU_TRANSFER_DATA_WRITE : LCDEMU_TRANSFER_INSTRUCTION;
}

/* Joins nibbles into the bytes that their driver meant, in step again wherever RS or R/W changes.
 * Returns the number of transfers. */
size_t lcdemu_pair_nibbles(const lcdemu_latched *nibbles, size_t count, lcdemu_latched *transfers);

lcdemu_verdict lcdemu_judge_hd44780_8bit(const lcdemu_latched *strobes, size_t count);
lcdemu_verdict lcdemu_judge_hd44780_4bit(const lcdemu_latched *strobes, size_t count);
lcdemu_verdict lcdemu_judge_sed1520(const lcdemu_latched *strobes, size_t count);

#endif
