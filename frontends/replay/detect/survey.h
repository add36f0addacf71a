/* A bounded stretch of a trace in memory. Its channels are called lines, and each has a bit. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_SURVEY_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_SURVEY_H

#include "frontends/replay/wiring.h"

enum {
    LCDEMU_MAX_LINES = 64,
    /* In place of a line. */
    LCDEMU_LINE_LOW = LCDEMU_MAX_LINES,
    LCDEMU_LINE_HIGH,
    LCDEMU_NO_LINE,

    LCDEMU_SURVEY_CAPACITY = 1 << 16
};

typedef struct lcdemu_instant {
    uint64_t time_ns;
    uint64_t levels;
} lcdemu_instant;

typedef struct lcdemu_survey {
    unsigned line_count;
    size_t channel[LCDEMU_MAX_LINES];
    uint64_t muted; /* their levels are kept only around the other lines' changes */
    uint64_t transitions[LCDEMU_MAX_LINES]; /* in this stretch */
    uint64_t totals[LCDEMU_MAX_LINES];      /* since the start of the trace */
    lcdemu_instant last;
    bool last_kept;
    size_t count;
    lcdemu_instant at[LCDEMU_SURVEY_CAPACITY];
} lcdemu_survey;

/* 0 for what is in place of a line. */
static inline uint64_t lcdemu_line_bit(unsigned line)
{
    return line < LCDEMU_MAX_LINES ? (uint64_t)1 << line : 0;
}

static inline unsigned lcdemu_bit_count(uint64_t bits)
{
    unsigned count = 0;
    for (; bits != 0; bits &= bits - 1) {
        count++;
    }
    return count;
}

/* Gives the channel a line, if it has none and one is left. */
void lcdemu_survey_include(lcdemu_survey *survey, size_t channel);

/* LCDEMU_NO_LINE if it has none. */
uint8_t lcdemu_survey_line(const lcdemu_survey *survey, size_t channel);

/* The line of one pin, or its level if it is tied. */
uint8_t lcdemu_survey_pin_line(const lcdemu_survey *survey, const lcdemu_wiring *wiring,
                               lcdemu_pins pin);

/* The lines of all wired pins. */
uint64_t lcdemu_survey_wired_lines(const lcdemu_survey *survey, const lcdemu_wiring *wiring);

/* The lines that are not muted, and change at least so often. */
uint64_t lcdemu_survey_active_lines(const lcdemu_survey *survey, uint64_t transitions);

/* Forgets the instants, and the totals of all but `lines_kept`. */
void lcdemu_survey_restart(lcdemu_survey *survey, uint64_t lines_kept);

/* Does nothing when it is full. */
void lcdemu_survey_add(lcdemu_survey *survey, uint64_t time_ns, uint64_t levels);

/* Forgets the earlier half, to make room for more. */
void lcdemu_survey_slide(lcdemu_survey *survey);

#endif
