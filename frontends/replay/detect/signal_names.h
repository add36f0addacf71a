/* What a signal's name says of the pin that it goes to. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_SIGNAL_NAMES_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_SIGNAL_NAMES_H

#include "frontends/replay/trace.h"

typedef enum lcdemu_role {
    LCDEMU_ROLE_RS,
    LCDEMU_ROLE_RW,
    LCDEMU_ROLE_E,
    LCDEMU_ROLE_E2,
    LCDEMU_ROLE_WR,
    LCDEMU_ROLE_RD,
    LCDEMU_ROLE_CS1,
    LCDEMU_ROLE_CS2,
    LCDEMU_ROLE_RES,
    LCDEMU_ROLE_RESET, /* may be RES, or the whole design's reset */
    LCDEMU_ROLE_CL,
    LCDEMU_ROLE_SCL,
    LCDEMU_ROLE_SDA,
    LCDEMU_ROLE_VDD,
    LCDEMU_ROLE_LED,
    LCDEMU_ROLE_SAMPLED,
    LCDEMU_ROLE_DATA,
    LCDEMU_ROLE_NONE
} lcdemu_role;

typedef struct lcdemu_name_meaning {
    lcdemu_role role;
    int number;        /* of a data wire; -1 if it has none */
    int merit_bits;    /* how much likelier the name makes the role; only differences matter */
    uint32_t family;   /* a hash of the other words, which "lcd_rs_o" shares with "lcd_e_o" */
    bool bare;         /* "D4", which is also what analysers call their channels */
    bool foreign;      /* it has words that are not known, as "rx_enable" has */
    bool sed1520_word; /* "A0", which is not what an HD44780's RS is called */
} lcdemu_name_meaning;

lcdemu_name_meaning lcdemu_name_meaning_of(const lcdemu_signal *signal);

#endif
