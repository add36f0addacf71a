/* Reads an HD44780's traffic as its driver meant it, for mistakes that are not ones of time. */
#ifndef LCDEMU_CORE_MODULE_HD44780_WATCH_H
#define LCDEMU_CORE_MODULE_HD44780_WATCH_H

#include "core/chips/hd44780_edges.h"
#include "core/module/ledger.h"

/* The nibble phase, the initialisation and the function sets. */
typedef struct lcdemu_protocol_watch {
    bool unsettled; /* one of the questions below is open, so every strobe needs a look */
    bool confused;  /* out of step: what the chip makes of the traffic is not what was meant */

    uint8_t high_nibble_kind;
    uint64_t high_nibble_ns;
    uint8_t threes; /* instruction strobes in a row with 3 on DB7-4 */
    bool in_doubt;  /* of `mismatch`, which may yet prove to be a new initialisation */
    lcdemu_occurrence mismatch;

    bool judged;         /* the initialisation, which ends with the first data */
    uint64_t early_data; /* a stamp, of data before any function set */
    bool function_set;
    bool whole_function_set; /* the last one came in the width that it asked for */
    uint8_t wake_ups;
    uint64_t wake_up_ns[2];
    uint64_t after_wake_up_ns[2];

    uint64_t run; /* function sets in a row */
    bool run_is_early;
    uint8_t duty; /* before the run */
    lcdemu_occurrence run_start;
} lcdemu_protocol_watch;

/* What has gone to CGRAM since its address was set, from the first printable code on. */
typedef struct lcdemu_spill {
    uint64_t rows_before;
    uint64_t bytes;
    uint64_t printable;
    uint64_t wordlike; /* letters, digits and spaces */
    bool mixed;        /* in the three bits that a glyph does not show */
    uint8_t next_address;
    lcdemu_occurrence first;
} lcdemu_spill;

/* Where text goes, and what it looks like. */
typedef struct lcdemu_text_watch {
    uint64_t first_text[128]; /* by address: a stamp, of the first thing other than a space */
    uint8_t first_code[128];
    bool started[128];
    bool shifted;
    bool just_addressed;
    uint8_t illegal_address; /* as it was asked for, until RAM is used there; else 0 */
    uint64_t addressed_ns;

    lcdemu_spill spill;

    /* The present run of codes from 0x80 up. */
    uint8_t sequence[4];
    uint8_t sequence_length;
    bool in_run;
    bool run_is_utf8;
    lcdemu_occurrence utf8;
} lcdemu_text_watch;

/* Each takes a strobe that `chip` has just carried out; the second, no half byte or status read. */
void lcdemu_watch_protocol(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                           const lcdemu_strobe *strobe);
void lcdemu_watch_text(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                       const lcdemu_strobe *strobe);

/* Each adds what can be said once the traffic has ended. */
void lcdemu_review_protocol(const lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                            lcdemu_ledger *ledger);
void lcdemu_review_text(const lcdemu_module *module, unsigned index, lcdemu_ledger *ledger);
void lcdemu_review_layout(const lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                          lcdemu_ledger *ledger);

#endif
