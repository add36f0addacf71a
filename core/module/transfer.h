/* Bus events: what each strobe did. */
#ifndef LCDEMU_CORE_MODULE_TRANSFER_H
#define LCDEMU_CORE_MODULE_TRANSFER_H

#include "core/chips/strobe.h"
#include "core/module/quantity.h"
#include "core/profile/profile.h"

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

/* "'H'", "custom character 3", or "0x80" for a code that the ROM leaves blank. */
lcdemu_words lcdemu_code_name(uint8_t code, const lcdemu_profile *profile);

#endif
