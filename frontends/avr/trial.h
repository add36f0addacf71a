/* A trial: a silent run with no panel, which records what the firmware does with its pins. */
#ifndef LCDEMU_FRONTENDS_AVR_TRIAL_H
#define LCDEMU_FRONTENDS_AVR_TRIAL_H

#include "frontends/avr/eavesdropper.h"
#include "frontends/avr/harness.h"

enum {
    LCDEMU_NO_CHANNEL = LCDEMU_MAX_LINES,
    LCDEMU_MAX_CHANGES = 200000
};

/* Where a backpack answers, since drivers give up when nothing does. */
typedef struct lcdemu_backpack_place {
    bool on_twi; /* while that is enabled; or else on these two pins, for good */
    unsigned scl_pin;
    unsigned sda_pin;
    uint8_t address; /* 0: the first that is written to */
} lcdemu_backpack_place;

typedef struct lcdemu_trial_plan {
    lcdemu_backpack_place backpack;
    bool patient;   /* go on when there is enough to judge by, for a driver that starts late */
    bool pulled_up; /* every input reads high, for a driver that waits for a line to rise */
    bool drops_own_reads; /* a strobe in which the driver reads its own outputs is no write */
} lcdemu_trial_plan;

typedef struct lcdemu_changes {
    lcdemu_change at[LCDEMU_MAX_CHANGES];
    size_t count;
} lcdemu_changes;

/* A large processor has more pins than a change has bits, so those in use get channels. */
typedef struct lcdemu_trial {
    const lcdemu_board *board;
    uint8_t channel_of[LCDEMU_PORT_PIN_COUNT];
    unsigned pin_of[LCDEMU_MAX_LINES];
    unsigned channel_count;

    lcdemu_changes all;
    lcdemu_changes writes; /* without the reads, whose made-up answers would mislead detection */
    uint64_t outputs_at[LCDEMU_MAX_CHANGES];
    uint64_t read_at[LCDEMU_MAX_CHANGES]; /* the ports that were read with a bus of outputs */
    lcdemu_eavesdropper eavesdropper;
    bool polled;       /* an input was read */
    bool read_own_bus; /* a port was read that had a data bus's worth of outputs */
    bool let_go;       /* of a data bus, at some time */
    lcdemu_processor_status end;

    /* The rest is for the run itself. */
    lcdemu_trial_plan plan;
    lcdemu_harness backpack;
    uint8_t i2c_pins[LCDEMU_PORT_COUNT];
    uint8_t ever_output[LCDEMU_PORT_COUNT];
    uint64_t high; /* these three by channel */
    uint64_t outputs;
    uint64_t released; /* inputs that have been outputs */
} lcdemu_trial;

/* Forgets any earlier run. */
void lcdemu_trial_prepare(lcdemu_trial *trial, const lcdemu_board *board, lcdemu_trial_plan plan);

/* Gives the pin a channel if it has none. LCDEMU_NO_CHANNEL if none is left. */
unsigned lcdemu_trial_channel(lcdemu_trial *trial, unsigned pin);

bool lcdemu_trial_run(lcdemu_trial *trial, lcdemu_error *error);

/* The channels that were meant as outputs after that change of `all`. A driver that never lets go
 * of its data pins means them as inputs while it reads them. */
uint64_t lcdemu_trial_outputs_at(const lcdemu_trial *trial, size_t change);

/* Whether a patient trial could see more. */
bool lcdemu_trial_was_cut_short(const lcdemu_trial *trial);

#endif
