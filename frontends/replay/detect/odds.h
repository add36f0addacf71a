/* The arithmetic of the traffic models: how many bits it takes to tell what a bus carried. The
 * fewer a wiring needs, the likelier it is. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_ODDS_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_ODDS_H

#include "frontends/replay/detect/traffic.h"

#include <math.h>

enum {
    LCDEMU_BYTE_VALUES = 256,
    LCDEMU_MAX_STYLES = 3
};

/* A product of chances, which takes one logarithm for all of them. All zeros is a certainty. */
typedef struct lcdemu_odds {
    double product;
    double bits;
} lcdemu_odds;

static inline void lcdemu_odds_times(lcdemu_odds *odds, double chance)
{
    odds->product = odds->product > 0 ? odds->product * chance : chance;
    if (odds->product < 0x1p-500) {
        odds->product *= 0x1p500;
        odds->bits += 500;
    }
}

static inline double lcdemu_odds_bits(const lcdemu_odds *odds)
{
    return odds->product > 0 ? odds->bits - log2(odds->product) : 0;
}

/* One of a few outcomes, each as likely as its tally, which then grows. */
static inline void lcdemu_odds_pick(lcdemu_odds *odds, float *tallies, unsigned count,
                                    unsigned outcome)
{
    float total = 0;
    for (unsigned i = 0; i < count; i++) {
        total += tallies[i];
    }
    lcdemu_odds_times(odds, tallies[outcome]++ / total);
}

/* Bytes of one sort. It starts from what is known of real traffic, in any of several styles, and
 * learns as it goes, so that the hundredth refresh of a screen proves little. */
typedef struct lcdemu_byte_model {
    unsigned styles;
    float trust; /* how many bytes the prior knowledge weighs as */
    uint16_t seen[LCDEMU_BYTE_VALUES];
    unsigned total;
    unsigned distinct;
    lcdemu_odds all[LCDEMU_MAX_STYLES];
    lcdemu_odds
        firsts[LCDEMU_MAX_STYLES]; /* of each value's first appearance, by the prior alone */
} lcdemu_byte_model;

/* `priors` has the value's chance in each style. */
static inline void lcdemu_byte_model_draw(lcdemu_byte_model *model, uint8_t value,
                                          const float *priors)
{
    float seen = model->seen[value]++;
    float share = 1 / ((float)model->total++ + model->trust);
    model->distinct += seen == 0;
    for (unsigned style = 0; style < model->styles; style++) {
        lcdemu_odds_times(&model->all[style], (seen + model->trust * priors[style]) * share);
        if (seen == 0) {
            lcdemu_odds_times(&model->firsts[style], priors[style]);
        }
    }
}

/* Adds its verdict in the style that suits it best, with the sense scaled by `weight`. */
static inline void lcdemu_byte_model_judge(const lcdemu_byte_model *model, double weight,
                                           lcdemu_verdict *verdict)
{
    double cost_bits = HUGE_VAL;
    double firsts_bits = 0;
    for (unsigned style = 0; style < model->styles; style++) {
        double bits = lcdemu_odds_bits(&model->all[style]);
        if (bits < cost_bits) {
            cost_bits = bits;
            firsts_bits = lcdemu_odds_bits(&model->firsts[style]);
        }
    }
    verdict->cost_bits += cost_bits;
    verdict->sense_bits += weight * (8.0 * model->distinct - firsts_bits);
}

/* The order in which the four kinds of transfer follow each other. */
typedef struct lcdemu_rhythm {
    float tallies[4][4];
    lcdemu_transfer_kind last;
} lcdemu_rhythm;

static inline lcdemu_rhythm lcdemu_rhythm_of_drivers(void)
{
    return (lcdemu_rhythm){.tallies = {
                               [LCDEMU_TRANSFER_INSTRUCTION] = {2, 2, 0.3F, 0.05F},
                               [LCDEMU_TRANSFER_DATA_WRITE] = {0.7F, 4, 0.3F, 0.01F},
                               [LCDEMU_TRANSFER_STATUS_READ] = {1, 1, 1, 0.2F},
                               [LCDEMU_TRANSFER_DATA_READ] = {0.5F, 0.2F, 0.3F, 2},
                           }};
}

static inline void lcdemu_rhythm_step(lcdemu_rhythm *rhythm, lcdemu_odds *odds,
                                      lcdemu_transfer_kind kind)
{
    lcdemu_odds_pick(odds, rhythm->tallies[rhythm->last], 4, kind);
    rhythm->last = kind;
}

#endif
