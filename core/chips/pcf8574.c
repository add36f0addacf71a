#include "core/chips/pcf8574.h"

enum state {
    IDLE,
    ADDRESS,
    RECEIVING,
    SENDING
};

enum {
    BYTE_BITS = 8,
    FIRST_BIT = 0x80,
    READ_BIT = 0x01,
    ADDRESS_PINS = 0x07,
    PCF8574_BASE = 0x20,
    PCF8574A_BASE = 0x38
};

bool lcdemu_pcf8574_can_have(unsigned address)
{
    unsigned base = address & ~(unsigned)ADDRESS_PINS;
    return base == PCF8574_BASE || base == PCF8574A_BASE;
}

void lcdemu_pcf8574_power_on(lcdemu_pcf8574 *chip, uint8_t address)
{
    *chip = (lcdemu_pcf8574){.address = address, .port = UINT8_MAX, .scl = true, .sda = true};
}

static bool is_called(const lcdemu_pcf8574 *chip)
{
    unsigned address = chip->byte >> 1U;
    return chip->address == 0 ? lcdemu_pcf8574_can_have(address) : address == chip->address;
}

static lcdemu_pcf8574_event acknowledge_clock(lcdemu_pcf8574 *chip)
{
    enum state state = (enum state)chip->state;
    bool acknowledged = !chip->sda;
    chip->bits = 0;
    if (!acknowledged || (state != SENDING && !chip->pulls_sda)) {
        chip->state = IDLE;
        return state == ADDRESS && !acknowledged ? PCF8574_UNANSWERED : PCF8574_NOTHING;
    }
    if (state == RECEIVING) {
        /* TI's text says that only a transfer's first byte counts; working drivers send many. */
        chip->port = chip->byte;
        chip->address = chip->called_as;
        return PCF8574_WRITTEN;
    }
    if (state == ADDRESS) {
        chip->called_as = chip->byte >> 1U;
        chip->state = (chip->byte & READ_BIT) != 0 ? SENDING : RECEIVING;
    }
    return chip->state == SENDING ? PCF8574_SAMPLING : PCF8574_NOTHING;
}

static lcdemu_pcf8574_event clock_rises(lcdemu_pcf8574 *chip)
{
    if (chip->bits == BYTE_BITS) {
        return acknowledge_clock(chip);
    }
    chip->byte = (uint8_t)(chip->byte << 1U | (chip->sda ? 1 : 0));
    chip->bits++;
    return chip->state == SENDING && chip->bits == BYTE_BITS ? PCF8574_READ : PCF8574_NOTHING;
}

static bool pulls_for_next_bit(const lcdemu_pcf8574 *chip)
{
    if (chip->state == SENDING) {
        return chip->bits < BYTE_BITS && (chip->outgoing << chip->bits & FIRST_BIT) == 0;
    }
    return chip->bits == BYTE_BITS && !chip->deaf &&
           (chip->state == RECEIVING || (chip->state == ADDRESS && is_called(chip)));
}

lcdemu_pcf8574_event lcdemu_pcf8574_set_pins(lcdemu_pcf8574 *chip, bool scl, bool sda)
{
    bool scl_changed = scl != chip->scl;
    bool start_or_stop = scl && !scl_changed && sda != chip->sda;
    chip->scl = scl;
    chip->sda = sda;
    if (start_or_stop) {
        chip->state = sda ? IDLE : ADDRESS;
        chip->bits = 0;
        chip->pulls_sda = false;
    } else if (scl_changed && !scl) {
        chip->pulls_sda = pulls_for_next_bit(chip);
    } else if (scl_changed && chip->state != IDLE) {
        return clock_rises(chip);
    }
    return PCF8574_NOTHING;
}
