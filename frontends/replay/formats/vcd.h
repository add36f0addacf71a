/* What the parts of the VCD reader share: its header, its body, and the body's fast path. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_VCD_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_VCD_H

#include "frontends/replay/formats/vcd_variables.h"

typedef struct lcdemu_vcd_pass {
    uint64_t tick;
    double tick_fraction; /* Migen writes "#3.2" */
    size_t tick_digits;   /* the next time most likely has as many */
    lcdemu_change now;    /* what has been read of this tick; its time is not set */
    bool has_values;
    bool dump_off;
} lcdemu_vcd_pass;

typedef struct lcdemu_vcd {
    lcdemu_vcd_variables variables;
    lcdemu_vcd_pass pass;
    char *digits; /* a vector's value, while its identifier is read */
    size_t digit_capacity;
} lcdemu_vcd;

typedef struct lcdemu_vcd_reference {
    lcdemu_span name;
    bool single_index; /* "count [2]" */
    int left;
    int right;
} lcdemu_vcd_reference;

/* Parts the name from a last "[7:0]" or "[2]". On a vector, "[2]" picks from an array: it stays. */
lcdemu_vcd_reference lcdemu_vcd_parse_reference(lcdemu_span reference, uint32_t width);

/* Reads up to the end of $enddefinitions. */
bool lcdemu_vcd_read_header(lcdemu_reader *reader, lcdemu_vcd_variables *variables);

/* Takes the common words of the body, and stops before any other, at the end of the text in view,
 * or with a full batch. It raises no error: the word-by-word reader is its twin, and does that. */
void lcdemu_vcd_read_fast(lcdemu_reader *reader, lcdemu_vcd *vcd);

#endif
