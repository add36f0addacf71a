/* The findings of one module, as numbers. They are put into words only when asked for. */
#ifndef LCDEMU_CORE_MODULE_LEDGER_H
#define LCDEMU_CORE_MODULE_LEDGER_H

#include "core/module/module.h"

/* Which of a finding's several causes it was. */
typedef enum lcdemu_reason {
    REASON_USUAL,
    REASON_IN_RESET,        /* lost: the reset was still going on */
    REASON_WHILE_STROBED,   /* address set-up and hold: it changed under the strobe */
    REASON_NO_FUNCTION_SET, /* init-incomplete */
    REASON_HALF_FUNCTION_SET,
    REASON_NO_PAGE,
    REASON_TWO_CHIPS,     /* bus-contention */
    REASON_STILL_BUSY,    /* read-mismatch */
    REASON_COLUMN_IN_RMW, /* illegal-instruction */
    REASON_STOPPED,       /* display-clock */
    REASON_POWER_SAVE,    /* scan-mismatch */
    REASON_FLOATING       /* unknown-level */
} lcdemu_reason;

/* The first occurrence of a finding. What each member means is up to the finding. */
typedef struct lcdemu_occurrence {
    uint64_t time_ns;
    uint64_t since_ns; /* the time of `earlier` */
    uint64_t measured_ns;
    uint64_t needed_ns;
    lcdemu_strobe strobe;  /* the one at fault */
    lcdemu_strobe earlier; /* the one that it clashes with */
    uint32_t seen;
    uint32_t wanted;
    lcdemu_pins pins;
    uint8_t chip;
    uint8_t reason;
    uint8_t rule;
} lcdemu_occurrence;

typedef struct lcdemu_ledger {
    uint64_t count[LCDEMU_FINDING_COUNT];
    uint64_t last_ns[LCDEMU_FINDING_COUNT];
    lcdemu_occurrence first[LCDEMU_FINDING_COUNT];
} lcdemu_ledger;

/* Returns false for a repeat in the same instant, as from two chips on one strobe. */
bool lcdemu_ledger_add(lcdemu_ledger *ledger, lcdemu_finding_id id,
                       const lcdemu_occurrence *occurrence);

/* Adds it to the module's own ledger, and tells the observer. */
void lcdemu_raise(lcdemu_module *module, lcdemu_finding_id id, const lcdemu_occurrence *occurrence);

#endif
