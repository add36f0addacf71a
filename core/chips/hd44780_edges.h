/* The HD44780's bus interface: the two edges of E. lcdemu_hd44780_set_pins finds them, and so does
 * a module, for which they are inline since they are half of all its work. */
#ifndef LCDEMU_CORE_CHIPS_HD44780_EDGES_H
#define LCDEMU_CORE_CHIPS_HD44780_EDGES_H

#include "core/chips/hd44780.h"

/* What is behind the interface. */
void lcdemu_hd44780_execute(lcdemu_hd44780 *chip, uint64_t time_ns, uint8_t code);
void lcdemu_hd44780_write_data(lcdemu_hd44780 *chip, uint64_t time_ns, uint8_t value);
void lcdemu_hd44780_read_data(lcdemu_hd44780 *chip, uint64_t time_ns);
uint8_t lcdemu_hd44780_byte_to_read(const lcdemu_hd44780 *chip, uint64_t time_ns);

static inline void lcdemu_hd44780_rise(lcdemu_hd44780 *chip, uint64_t time_ns, lcdemu_pins levels)
{
    chip->inner.strobed = true;
    chip->inner.sampled = levels & (LCDEMU_RS | LCDEMU_RW);
    chip->inner.rise_ns = time_ns;
}

static inline lcdemu_strobe lcdemu_hd44780_end_strobe(lcdemu_hd44780 *chip,
                                                      lcdemu_transfer_kind kind)
{
    chip->inner.strobed = false;
    return (lcdemu_strobe){.kind = (uint8_t)kind,
                           .address = chip->address_counter,
                           .cgram = chip->cgram_selected,
                           .stale = !chip->inner.prefetched};
}

/* A strobe that the chip accepts. `value` is the bus, or in a read the whole byte being read. */
static inline lcdemu_strobe lcdemu_hd44780_take(lcdemu_hd44780 *chip, uint64_t time_ns,
                                                lcdemu_transfer_kind kind, uint8_t value)
{
    bool read = kind >= LCDEMU_TRANSFER_STATUS_READ;
    lcdemu_strobe strobe = lcdemu_hd44780_end_strobe(chip, kind);
    if (chip->low_nibble_next) {
        chip->low_nibble_next = false;
        strobe.part = LCDEMU_PART_LOW_NIBBLE;
        value = read ? value : (uint8_t)(chip->high_nibble | value >> 4);
    } else if (chip->four_bit) {
        chip->low_nibble_next = true;
        strobe.part = LCDEMU_PART_HIGH_NIBBLE;
        strobe.value = value & LCDEMU_DB4_7;
        chip->high_nibble = read ? chip->high_nibble : strobe.value;
        return strobe;
    }

    strobe.value = value;
    if (kind == LCDEMU_TRANSFER_DATA_WRITE) {
        lcdemu_hd44780_write_data(chip, time_ns, value);
    } else if (kind == LCDEMU_TRANSFER_INSTRUCTION) {
        lcdemu_hd44780_execute(chip, time_ns, value);
    } else if (kind == LCDEMU_TRANSFER_DATA_READ) {
        lcdemu_hd44780_read_data(chip, time_ns);
    }
    return strobe;
}

static inline lcdemu_strobe lcdemu_hd44780_fall(lcdemu_hd44780 *chip, uint64_t time_ns, uint8_t bus)
{
    bool read = (chip->inner.sampled & LCDEMU_RW) != 0;
    lcdemu_transfer_kind kind = lcdemu_transfer_kind_of(read, chip->inner.sampled & LCDEMU_RS);
    uint8_t value = read ? lcdemu_hd44780_byte_to_read(chip, time_ns) : bus;
    if (time_ns >= chip->busy_until_ns || kind == LCDEMU_TRANSFER_STATUS_READ) {
        return lcdemu_hd44780_take(chip, time_ns, kind, value);
    }
    lcdemu_strobe strobe = lcdemu_hd44780_end_strobe(chip, kind);
    strobe.lost = true;
    strobe.part = chip->four_bit ? LCDEMU_PART_HIGH_NIBBLE : LCDEMU_PART_BYTE;
    strobe.value = (uint8_t)(value & lcdemu_hd44780_data_pins(chip));
    return strobe;
}

#endif
