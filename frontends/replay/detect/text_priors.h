/* How likely each character is in what people put on a character panel. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_TEXT_PRIORS_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_TEXT_PRIORS_H

#include <stdint.h>

enum {
    LCDEMU_TEXT_STYLES = 3 /* words and figures; letters and digits in no order; any of ASCII */
};

void lcdemu_text_priors(uint8_t previous, uint8_t code, float priors[LCDEMU_TEXT_STYLES]);

#endif
