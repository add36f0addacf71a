#include "frontends/replay/detect/latches.h"

#include "frontends/replay/detect/odds.h"

#include <string.h>

enum {
    LONGEST_PERIOD = 6,
    EXCERPT_LEAD = 8,
    EXCERPT_LENGTH = 40,
    OUT_OF_STEP_BITS = 12 /* against a line with a life of its own, though a bus may be shared */
};

/* The period of which the last words are a third repeat, or 0. It is even, for the nibbles. */
static size_t repeated_period(const uint64_t *words, size_t count, uint64_t bus)
{
    for (size_t period = 2; period <= LONGEST_PERIOD && 3 * period <= count; period += 2) {
        size_t back = 1;
        while (back <= 2 * period &&
               ((words[count - back] ^ words[count - back - period]) & bus) == 0) {
            back++;
        }
        if (back > 2 * period) {
            return period;
        }
    }
    return 0;
}

static size_t gather(uint64_t *words, const lcdemu_survey *survey, const lcdemu_edge *edge,
                     uint64_t bus)
{
    size_t count = 0;
    for (size_t i = 1; i < survey->count; i++) {
        if (lcdemu_edge_before(edge, survey, i)) {
            words[count++] = survey->at[i - 1].levels;
            count -= repeated_period(words, count, bus);
        }
    }
    return count;
}

/* Keeps the opening, and an excerpt wherever a line first moves: R/W may do so only late. */
static size_t thin(uint64_t *words, size_t count, size_t limit)
{
    if (count <= limit) {
        return count;
    }
    uint64_t first = words[0];
    uint64_t varied = 0;
    size_t kept = 0;
    size_t keep_until = limit * 7 / 8;
    for (size_t i = 0; i + 1 < count && kept + 2 <= limit; i += 2) {
        size_t ahead = i + EXCERPT_LEAD + 1 < count ? i + EXCERPT_LEAD : i;
        uint64_t moving = (words[ahead] ^ first) | (words[ahead + 1] ^ first);
        if ((moving & ~varied) != 0 && keep_until < i + EXCERPT_LENGTH) {
            keep_until = i + EXCERPT_LENGTH;
        }
        varied |= moving;
        if (i < keep_until) {
            words[kept++] = words[i];
            words[kept++] = words[i + 1];
        }
    }
    return kept;
}

static double worth_bits(const lcdemu_column *levels, size_t count, float in_step)
{
    lcdemu_odds odds = {0};
    float tallies[2][2] = {{0.5F, 0.5F}, {0.5F, 0.5F}};
    unsigned changes = 0;
    for (size_t i = 1; i < count; i++) {
        lcdemu_odds_pick(&odds, tallies[levels->at[i - 1]], 2, levels->at[i]);
        changes += levels->at[i - 1] != levels->at[i];
    }
    /* That it keeps in step with the strobe would be chance too. */
    return lcdemu_odds_bits(&odds) + changes * fmax(0, in_step - 0.5);
}

/* A simulator has one signal under several names. */
static bool is_a_copy(const lcdemu_latches *latches, const lcdemu_survey *survey, unsigned line)
{
    for (unsigned other = 0; other < line; other++) {
        if (survey->transitions[other] == survey->transitions[line] &&
            memcmp(latches->levels[other].at, latches->levels[line].at,
                   latches->count * sizeof(lcdemu_latched)) == 0) {
            return true;
        }
    }
    return false;
}

void lcdemu_latches_take(lcdemu_latches *latches, const lcdemu_survey *survey,
                         const lcdemu_edge *edge, const lcdemu_strobe_shape *shape, uint64_t bus,
                         size_t limit)
{
    uint64_t *words = latches->words;
    latches->count = thin(words, gather(words, survey, edge, bus), limit);
    latches->first_levels = latches->count > 0 ? words[0] : 0;
    latches->varied = latches->copies = 0;
    for (size_t i = 0; i < latches->count; i++) {
        latches->varied |= words[i] ^ words[0];
        latches->levels[LCDEMU_LINE_HIGH].at[i] = 1;
    }
    for (unsigned line = 0; line < survey->line_count; line++) {
        lcdemu_column *levels = &latches->levels[line];
        for (size_t i = 0; i < latches->count; i++) {
            levels->at[i] = words[i] >> line & 1;
        }
        bool varies = (latches->varied & lcdemu_line_bit(line)) != 0;
        latches->copies |= varies && is_a_copy(latches, survey, line) ? lcdemu_line_bit(line) : 0;
        latches->worth_bits[line] =
            varies ? worth_bits(levels, latches->count, shape->in_step[line]) : 0;
        if (varies && edge->lows == 0) { /* between some of the strobes, any line is out of step */
            latches->worth_bits[line] -= OUT_OF_STEP_BITS * (1 - (double)shape->in_step[line]);
        }
    }
}

void lcdemu_latches_route(const lcdemu_latches *latches, const uint8_t lines[LCDEMU_LATCHED_PINS],
                          lcdemu_column *strobes)
{
    size_t fours = (latches->count + 3) / 4;
    memset(strobes->fours, 0, fours * sizeof strobes->fours[0]);
    for (unsigned pin = 0; pin < LCDEMU_LATCHED_PINS; pin++) {
        if (lines[pin] == LCDEMU_NO_LINE) {
            continue;
        }
        const uint64_t *levels = latches->levels[lines[pin]].fours;
        for (size_t i = 0; i < fours; i++) {
            strobes->fours[i] |= levels[i] << pin;
        }
    }
}
