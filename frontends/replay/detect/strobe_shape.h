/* How a line behaves if it is taken as a strobe, whatever the values that it latches. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_STROBE_SHAPE_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_STROBE_SHAPE_H

#include "frontends/replay/detect/survey.h"

/* The edge that ends a strobe. */
typedef struct lcdemu_edge {
    uint8_t line;
    bool rising;
    uint64_t selects; /* if there are any, one of these lines must be low */
    uint64_t lows;    /* all of these lines must be low */
    uint64_t highs;
} lcdemu_edge;

/* Whether it lies just before instant `index`, which is at least 1. */
static inline bool lcdemu_edge_before(const lcdemu_edge *edge, const lcdemu_survey *survey,
                                      size_t index)
{
    uint64_t before = survey->at[index - 1].levels;
    uint64_t after = survey->at[index].levels;
    uint64_t ended = edge->rising ? ~before & after : before & ~after;
    return (ended & lcdemu_line_bit(edge->line)) != 0 &&
           (before & (edge->lows | edge->highs)) == edge->highs &&
           (edge->selects == 0 || (~before & edge->selects) != 0);
}

typedef struct lcdemu_strobe_shape {
    size_t strobes;
    uint64_t varied; /* the lines that are not the same at every strobe */
    /* From 0 to 1. A line of the bus changes only once or twice from one strobe to the next. */
    float in_step[LCDEMU_MAX_LINES];
    /* Changes inside a pulse, which data lines may make but RS and R/W may not. */
    unsigned intrusions[LCDEMU_NO_LINE + 1];
    uint64_t width_ns; /* the median */
    uint64_t faithful; /* the varied lines that are all but always in step */
    bool rests_high;
    bool pulsed;     /* it rests between short pulses of one width, as a clock does not */
    double clean;    /* the share of its pulses that hold no whole pulse of another line */
    double likeness; /* to the strobe of a bus; it only ranks the lines */
} lcdemu_strobe_shape;

lcdemu_strobe_shape lcdemu_strobe_shape_of(const lcdemu_survey *survey, const lcdemu_edge *edge);

#endif
