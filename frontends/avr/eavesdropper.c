#include "frontends/avr/eavesdropper.h"

void lcdemu_eavesdropper_start(lcdemu_eavesdropper *self)
{
    self->low = 0;
    self->address = 0;
    for (unsigned scl = 0; scl < LCDEMU_MAX_LINES; scl++) {
        for (unsigned sda = 0; sda < LCDEMU_MAX_LINES; sda++) {
            lcdemu_pcf8574_power_on(&self->ears[scl][sda], 0);
        }
    }
}

static bool has_line(uint64_t lines, unsigned line)
{
    return (lines >> line & 1U) != 0;
}

/* The old levels come first, since an ear on a new line has yet to hear of its other one. */
static void hear_pair(lcdemu_eavesdropper *self, uint64_t low, unsigned scl, unsigned sda)
{
    lcdemu_pcf8574 *ear = &self->ears[scl][sda];
    lcdemu_pcf8574_set_pins(ear, !has_line(self->low, scl), !has_line(self->low, sda));
    lcdemu_pcf8574_event event =
        lcdemu_pcf8574_set_pins(ear, !has_line(low, scl), !has_line(low, sda));
    uint8_t address = ear->byte >> 1U;
    if (event == PCF8574_UNANSWERED && lcdemu_pcf8574_can_have(address)) {
        self->address = address;
        self->scl = scl;
        self->sda = sda;
    }
}

void lcdemu_eavesdropper_hear(lcdemu_eavesdropper *self, uint64_t low, unsigned line_count)
{
    uint64_t changed = low ^ self->low;
    for (unsigned line = 0; line < line_count; line++) {
        for (unsigned other = 0; has_line(changed, line) && other < line_count; other++) {
            if (!has_line(changed, other)) {
                hear_pair(self, low, line, other);
                hear_pair(self, low, other, line);
            }
        }
    }
    self->low = low;
}
