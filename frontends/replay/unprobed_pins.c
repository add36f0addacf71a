#include "frontends/replay/unprobed_pins.h"

#include "core/chips/hd44780.h"

enum {
    BUSY_FLAG = LCDEMU_DB7,
    BUSY_ANSWERS_BEFORE_READY = 2,
    BUSY_ANSWERS_ALONE = 32,
    SET_8BIT = HD44780_FUNCTION_SET | HD44780_EIGHT_BIT,
    SET_4BIT = HD44780_FUNCTION_SET
};

/* Taken as writes, a poll sets one address again and again, and then sends it without its flag. */
static bool has_a_poll(const lcdemu_latched *transfers, size_t count)
{
    unsigned busy = 0;
    for (size_t i = 1; i < count && busy < BUSY_ANSWERS_ALONE; i++) {
        lcdemu_latched before = transfers[i - 1];
        bool flagged = (before & ~HD44780_DDRAM_ADDRESS) == BUSY_FLAG;
        busy = flagged ? busy + 1 : 0;
        if (busy >= BUSY_ANSWERS_BEFORE_READY && transfers[i] == (before & ~BUSY_FLAG)) {
            return true;
        }
        busy = transfers[i] == before ? busy : 0;
    }
    return busy == BUSY_ANSWERS_ALONE;
}

/* It opens with two function sets for eight bits, and none for four comes before the text. */
static bool stays_in_8bit_mode(const lcdemu_first_strobes *strobes)
{
    for (size_t i = 0; i < strobes->count; i++) {
        unsigned nibble = strobes->at[i] & (LCDEMU_RS | LCDEMU_RW | LCDEMU_DB4_7);
        if (i < 2 ? nibble != SET_8BIT : nibble == SET_4BIT) {
            return false;
        }
        if (lcdemu_latched_kind(strobes->at[i]) == LCDEMU_TRANSFER_DATA_WRITE) {
            return true;
        }
    }
    return false;
}

lcdemu_pins lcdemu_unprobed_pins(const lcdemu_first_strobes *strobes, lcdemu_pins known)
{
    lcdemu_first_strobes paired;
    paired.count = lcdemu_pair_nibbles(strobes->at, strobes->count, paired.at);
    bool four_wires = (known & LCDEMU_DB0_3) == 0;
    bool polls = has_a_poll(paired.at, paired.count) ||
                 (!four_wires && has_a_poll(strobes->at, strobes->count));
    return ~known & ((polls ? LCDEMU_RW : 0) |
                     (four_wires && stays_in_8bit_mode(strobes) ? LCDEMU_DB0_3 : 0));
}
