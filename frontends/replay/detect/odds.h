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
    /* Of each value's first appearance, by the prior alone. */
    lcdemu_odds firsts[LCDEMU_MAX_STYLES];

    /* Its rival: other logic, such as a counter, which flips few bits or the same ones again. */
    uint8_t last;
    uint16_t flips_seen[LCDEMU_BYTE_VALUES];
    lcdemu_odds firsts_as_logic;
} lcdemu_byte_model;

static inline float lcdemu_chance_as_logic(const lcdemu_byte_model *model, unsigned flips)
{
    const float trust = 12;
    unsigned but_one = flips & (flips - 1);
    float prior = (but_one & (but_one - 1)) == 0 ? 0.4F / 37 : 0.6F / 219;
    return ((float)model->flips_seen[flips] + trust * prior) / ((float)model->total + trust);
}

/* `priors` has the value's chance in each style. */
static inline void lcdemu_byte_model_draw(lcdemu_byte_model *model, uint8_t value,
                                          const float *priors)
{
    float seen = model->seen[value]++;
    float share = 1 / ((float)model->total + model->trust);
    for (unsigned style = 0; style < model->styles; style++) {
        lcdemu_odds_times(&model->all[style], (seen + model->trust * priors[style]) * share);
    }
    if (seen == 0) {
        for (unsigned style = 0; style < model->styles; style++) {
            lcdemu_odds_times(&model->firsts[style], priors[style]);
        }
        lcdemu_odds_times(&model->firsts_as_logic,
                          lcdemu_chance_as_logic(model, value ^ model->last));
        model->distinct++;
    }
    model->flips_seen[value ^ model->last]++;
    model->last = value;
    model->total++;
}

/* Adds its verdict in the style that suits it best, with the sense scaled by `weight`. What other
 * logic explains as well is no evidence either way: drivers count too. */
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
    double over_noise_bits = 8.0 * model->distinct - firsts_bits;
    double over_logic_bits = lcdemu_odds_bits(&model->firsts_as_logic) - firsts_bits;
    verdict->cost_bits += cost_bits;
    double sense_bits = fmin(over_noise_bits, fmax(over_logic_bits, 0));
    verdict->sense_bits += weight * sense_bits;
    verdict->counting_bits += weight * (over_noise_bits - sense_bits);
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
