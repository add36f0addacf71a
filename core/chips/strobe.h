/* What a chip made of one strobe. */
#ifndef LCDEMU_CORE_CHIPS_STROBE_H
#define LCDEMU_CORE_CHIPS_STROBE_H

#include <stdbool.h>
#include <stdint.h>

/* Bit 0 is RS and bit 1 is R/W. */
typedef enum lcdemu_transfer_kind {
    LCDEMU_TRANSFER_INSTRUCTION,
    LCDEMU_TRANSFER_DATA_WRITE,
    LCDEMU_TRANSFER_STATUS_READ,
    LCDEMU_TRANSFER_DATA_READ
} lcdemu_transfer_kind;

typedef enum lcdemu_transfer_part {
    LCDEMU_PART_BYTE,        /* one strobe in 8-bit mode */
    LCDEMU_PART_HIGH_NIBBLE, /* the byte is not complete; its low half is 0 */
    LCDEMU_PART_LOW_NIBBLE   /* completes the byte */
} lcdemu_transfer_part;

typedef struct lcdemu_strobe {
    uint8_t kind;
    uint8_t part;
    uint8_t value;
    uint8_t address; /* before it: the address counter, or the SED1520's column */
    uint8_t page;
    bool cgram;
    bool lost;
    bool stale; /* nothing had loaded the data register for a read */
} lcdemu_strobe;

static inline lcdemu_transfer_kind lcdemu_transfer_kind_of(bool read, bool data)
{
    return (lcdemu_transfer_kind)((read ? 2 : 0) | (data ? 1 : 0));
}

static inline bool lcdemu_strobe_completes(const lcdemu_strobe *strobe)
{
    return !strobe->lost && strobe->part != LCDEMU_PART_HIGH_NIBBLE;
}

#endif
