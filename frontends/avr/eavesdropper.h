/* Listens on every pair of lines for an I2C call to a PCF8574 that gets no answer. A driver may
 * give up there, so that call is all that shows where its backpack belongs. */
#ifndef LCDEMU_FRONTENDS_AVR_EAVESDROPPER_H
#define LCDEMU_FRONTENDS_AVR_EAVESDROPPER_H

#include "core/chips/pcf8574.h"
#include "frontends/replay/detect/survey.h"

typedef struct lcdemu_eavesdropper {
    lcdemu_pcf8574 ears[LCDEMU_MAX_LINES][LCDEMU_MAX_LINES]; /* by SCL and SDA */
    uint64_t low;

    /* The last such call. */
    uint8_t address; /* 0 while there has been none */
    unsigned scl;
    unsigned sda;
} lcdemu_eavesdropper;

void lcdemu_eavesdropper_start(lcdemu_eavesdropper *self);

/* Bit N of `low` is line N. Lines may be added as it goes, and have been high until then. */
void lcdemu_eavesdropper_hear(lcdemu_eavesdropper *self, uint64_t low, unsigned line_count);

#endif
