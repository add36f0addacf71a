/* Bus events: what each strobe did. */
#ifndef LCDEMU_CORE_MODULE_TRANSFER_H
#define LCDEMU_CORE_MODULE_TRANSFER_H

#include "core/module/quantity.h"
#include "core/profile/profile.h"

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

typedef struct lcdemu_transfer {
    uint64_t time_ns; /* of the strobe's end */
    lcdemu_transfer_kind kind;
    lcdemu_transfer_part part;
    uint8_t chip;
    uint8_t value;
    uint8_t address; /* of a data transfer: the address counter, or the SED1520's column */
    uint8_t page;    /* SED1520 */
    bool cgram;
    bool lost; /* the chip was busy and took no notice. A lost nibble is in the high half. */
} lcdemu_transfer;

/* "Clear display", "write 'H' to DDRAM 0x00", "status: busy, address 0x05". */
lcdemu_words lcdemu_transfer_meaning(const lcdemu_transfer *transfer,
                                     const lcdemu_profile *profile);

#endif
