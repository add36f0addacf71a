/* Rates ways to read a survey's lines as a parallel bus, and finds better ones nearby. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_BUS_JUDGE_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_BUS_JUDGE_H

#include "frontends/replay/detect/latches.h"

typedef enum lcdemu_dialect {
    LCDEMU_DIALECT_4BIT,
    LCDEMU_DIALECT_8BIT,
    LCDEMU_DIALECT_SED1520_68,
    LCDEMU_DIALECT_SED1520_80,
    LCDEMU_DIALECT_COUNT
} lcdemu_dialect;

enum {
    LCDEMU_HD44780_DIALECTS = 1 << LCDEMU_DIALECT_4BIT | 1 << LCDEMU_DIALECT_8BIT,
    LCDEMU_SED1520_DIALECTS = 1 << LCDEMU_DIALECT_SED1520_68 | 1 << LCDEMU_DIALECT_SED1520_80,

    /* Where a reading has the line of each pin: at the number of the pin's bit. */
    LCDEMU_AT_DB4 = 4,
    LCDEMU_AT_RS = 8,
    LCDEMU_AT_RW = 9,

    /* The sense from which traffic is an LCD's. Wirings of noise come to half of it at best. */
    LCDEMU_SURE_BITS = 24,
    /* Two wirings that are less than this apart fit about equally. */
    LCDEMU_DOUBT_BITS = 5
};

typedef struct lcdemu_bus_reading {
    lcdemu_edge edge;
    lcdemu_dialect dialect;
    uint8_t lines[LCDEMU_LATCHED_PINS];

    double fit_bits;   /* how much it explains; it compares readings of the same latches */
    double sense_bits; /* it compares any two */
    double counting_bits;
    uint64_t digest; /* of what the chip would see */
    size_t strobes;
} lcdemu_bus_reading;

/* What is known before the traffic is heard. */
typedef struct lcdemu_clues {
    unsigned dialects;                  /* a bit for each that may be */
    uint8_t strobe;                     /* or LCDEMU_NO_LINE */
    uint8_t fixed[LCDEMU_LATCHED_PINS]; /* the same */
    uint64_t taken;                     /* lines that no pin is free to choose */
    float strobe_merit_bits[LCDEMU_NO_LINE + 1];
    float merit_bits[LCDEMU_LATCHED_PINS][LCDEMU_NO_LINE + 1];
} lcdemu_clues;

/* Start from all zeros but for the survey and the clues. */
typedef struct lcdemu_bus_judge {
    const lcdemu_survey *survey;
    lcdemu_clues clues;
    lcdemu_strobe_shape shape;
    lcdemu_latches latches;
    uint64_t effort; /* strobes judged so far */
} lcdemu_bus_judge;

/* No clue but the dialects. */
void lcdemu_clues_clear(lcdemu_clues *clues, unsigned dialects);

/* The lines of its data pins, RS and R/W. */
uint64_t lcdemu_reading_lines(const lcdemu_bus_reading *reading);

/* Takes the latches by which the calls below judge. `bus` may be 0, if it is not known yet. */
void lcdemu_judge_listen(lcdemu_bus_judge *judge, const lcdemu_edge *edge, uint64_t bus,
                         size_t limit);

void lcdemu_judge_rate(lcdemu_bus_judge *judge, lcdemu_bus_reading *reading);

/* The lines that pin number `at` may have. */
uint64_t lcdemu_judge_choices(const lcdemu_bus_judge *judge, lcdemu_dialect dialect, unsigned at);

/* Puts `line` on a pin; the pin that had it gets the other's. False if that cannot be. */
bool lcdemu_judge_move(const lcdemu_bus_judge *judge, lcdemu_bus_reading *reading, unsigned at,
                       uint8_t line, lcdemu_pins movable);

/* Moves one line at a time while that fits better. `rival`, if not NULL, gets the best reading one
 * move away that shows the chip something else; its fit is -HUGE_VAL if there is none. */
void lcdemu_judge_climb(lcdemu_bus_judge *judge, lcdemu_bus_reading *reading, lcdemu_pins movable,
                        lcdemu_bus_reading *rival);

#endif
