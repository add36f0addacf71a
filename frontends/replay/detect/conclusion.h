/* What one survey says of the wiring, with names and traffic weighed against each other. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_CONCLUSION_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_CONCLUSION_H

#include "frontends/replay/detect/backpack_search.h"

typedef enum lcdemu_certainty {
    LCDEMU_NO_WIRING,
    LCDEMU_GUESSED, /* from too little traffic */
    LCDEMU_BY_NAMES_ALONE,
    LCDEMU_BORNE_OUT /* by the traffic */
} lcdemu_certainty;

typedef struct lcdemu_conclusion {
    lcdemu_certainty certainty;
    lcdemu_detection detection;
    size_t strobes;
    bool firm;          /* the names are plain, and their strobe pulses */
    lcdemu_i2c_bus i2c; /* whether or not it has a backpack */
} lcdemu_conclusion;

/* Without `search` it looks for no strobe but those that the names give. */
void lcdemu_conclude(lcdemu_inquiry *inquiry, bool search, lcdemu_conclusion *conclusion);

#endif
