/* For each of the few lines that are most like a strobe, and each dialect: climb from several
 * starts on a short sample, shake the best loose and climb again, then finish on a long one. */
#include "frontends/replay/detect/bus_search.h"

#include <math.h>
#include <string.h>

enum {
    ALL_PINS = LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW,
    MAX_STROBE_LINES = 4,
    FEWEST_STROBES = 4,
    SHORT_SAMPLE = 160,
    MAX_STARTS = 6,
    MAX_CONTROL_LINES = 3,
    MOVES_OF_A_SHAKE = 4,
    MOVES_OF_A_HARD_SHAKE = 16,
    MAX_SHAKES = 200,
    ENOUGH_RETURNS = 6,    /* to the same best, from a hard shake */
    MAX_EFFORT = 10 << 20, /* after which no further strobe is tried */
    TEXT_GUESS_BITS = 4,
    PICTURE_GUESS_BITS = 8,
    UNCLEAN_STROBE_BITS = 24 /* for one with other pulses inside its own, as a data line has */
};

static const struct {
    unsigned effort;
    double handicap_bits; /* more pins, and a looser model, find more in noise */
} dialects[LCDEMU_DIALECT_COUNT] = {
    [LCDEMU_DIALECT_4BIT] = {3 << 19, 0},
    [LCDEMU_DIALECT_8BIT] = {4 << 20, 4},
    [LCDEMU_DIALECT_SED1520_68] = {3 << 20, 6},
    [LCDEMU_DIALECT_SED1520_80] = {3 << 20, 6},
};

typedef struct strobe_line {
    uint8_t line;
    bool rests_high;
    double likeness;
} strobe_line;

static size_t rank_strobes(lcdemu_bus_judge *judge, strobe_line ranked[MAX_STROBE_LINES + 1])
{
    const lcdemu_clues *clues = &judge->clues;
    uint64_t left = lcdemu_survey_active_lines(judge->survey, 2 * FEWEST_STROBES);
    left &= clues->strobe != LCDEMU_NO_LINE ? lcdemu_line_bit(clues->strobe) : ~clues->taken;
    size_t count = 0;
    for (; left != 0; left &= left - 1) {
        lcdemu_edge edge = {.line = (uint8_t)lcdemu_lowest_bit(left)};
        lcdemu_strobe_shape shape = lcdemu_strobe_shape_of(judge->survey, &edge);
        judge->effort += judge->survey->count / 4;
        if (lcdemu_bit_count(shape.varied) < LCDEMU_AT_DB4) {
            continue;
        }
        double likeness = shape.likeness + clues->strobe_merit_bits[edge.line];
        bool copy = false;
        for (size_t i = 0; i < count; i++) {
            copy = copy || ranked[i].likeness == likeness;
        }
        if (copy) {
            continue;
        }
        size_t at = count;
        for (; at > 0 && ranked[at - 1].likeness < likeness; at--) {
            ranked[at] = ranked[at - 1];
        }
        ranked[at] = (strobe_line){edge.line, shape.rests_high, likeness};
        count += count < MAX_STROBE_LINES;
    }
    return count;
}

/* The line that is worth most, or with a `sign` of -1 least. */
static uint8_t extreme(const lcdemu_bus_judge *judge, uint64_t lines, double sign)
{
    uint8_t best = LCDEMU_NO_LINE;
    double best_bits = -HUGE_VAL;
    for (; lines != 0; lines &= lines - 1) {
        unsigned line = lcdemu_lowest_bit(lines);
        double bits = sign * judge->latches.worth_bits[line];
        bits *= sign > 0 ? 0.1 + judge->shape.in_step[line] : 1;
        if (bits > best_bits) {
            best = (uint8_t)line;
            best_bits = bits;
        }
    }
    return best;
}

/* Puts the liveliest lines on the data pins. False if there are too few. */
static bool start(const lcdemu_bus_judge *judge, lcdemu_bus_reading *reading, uint8_t rs,
                  uint8_t rw)
{
    memcpy(reading->lines, judge->clues.fixed, sizeof reading->lines);
    reading->lines[LCDEMU_AT_RS] = rs;
    reading->lines[LCDEMU_AT_RW] = rw;
    for (unsigned at = 0; at < LCDEMU_AT_RS; at++) {
        if (at < LCDEMU_AT_DB4 && reading->dialect == LCDEMU_DIALECT_4BIT) {
            reading->lines[at] = LCDEMU_NO_LINE;
        } else if (reading->lines[at] == LCDEMU_NO_LINE) {
            uint64_t choices = lcdemu_judge_choices(judge, reading->dialect, at);
            reading->lines[at] = extreme(judge, choices & ~lcdemu_reading_lines(reading), 1);
            if (reading->lines[at] == LCDEMU_NO_LINE) {
                return false;
            }
        }
    }
    return true;
}

static unsigned next_random(uint32_t *seed, unsigned limit)
{
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 16) % limit;
}

static void shake(const lcdemu_bus_judge *judge, lcdemu_bus_reading *reading, unsigned moves,
                  uint32_t *seed)
{
    unsigned first = reading->dialect == LCDEMU_DIALECT_4BIT ? LCDEMU_AT_DB4 : 0;
    for (; moves > 0; moves--) {
        unsigned at = first + next_random(seed, LCDEMU_LATCHED_PINS - first);
        uint64_t choices = lcdemu_judge_choices(judge, reading->dialect, at);
        if (choices == 0) {
            continue;
        }
        for (unsigned skip = next_random(seed, lcdemu_bit_count(choices)); skip > 0; skip--) {
            choices &= choices - 1;
        }
        lcdemu_judge_move(judge, reading, at, (uint8_t)lcdemu_lowest_bit(choices), ALL_PINS);
    }
}

/* True if the climb has come to the best again. */
static bool climb_and_keep(lcdemu_bus_judge *judge, lcdemu_bus_reading trial,
                           lcdemu_bus_reading *best)
{
    lcdemu_judge_climb(judge, &trial, ALL_PINS, NULL);
    bool again = trial.digest == best->digest;
    if (trial.fit_bits > best->fit_bits) {
        *best = trial;
    }
    return again;
}

static bool is_hd44780(const lcdemu_bus_reading *reading)
{
    return (LCDEMU_HD44780_DIALECTS >> reading->dialect & 1) != 0;
}

/* Of the lines that keep still during the pulses, the one that changes least often. */
static uint8_t steadiest(const lcdemu_bus_judge *judge, uint64_t lines)
{
    uint8_t best = LCDEMU_NO_LINE;
    const uint64_t *transitions = judge->survey->transitions;
    for (lines &= judge->shape.faithful; lines != 0; lines &= lines - 1) {
        unsigned line = lcdemu_lowest_bit(lines);
        if (judge->shape.intrusions[line] == 0 &&
            (best == LCDEMU_NO_LINE || transitions[line] < transitions[best])) {
            best = (uint8_t)line;
        }
    }
    return best;
}

/* Where most strobes poll the busy flag, nothing makes sense until RS and R/W are both right. So
 * pairs of them are held while the data lines find their order. */
static void start_with_reads(lcdemu_bus_judge *judge, lcdemu_bus_reading *best)
{
    const uint8_t *fixed = judge->clues.fixed;
    if (!is_hd44780(best) || fixed[LCDEMU_AT_RS] != LCDEMU_NO_LINE ||
        fixed[LCDEMU_AT_RW] != LCDEMU_NO_LINE) {
        return;
    }
    uint8_t lines[MAX_CONTROL_LINES];
    size_t count = 0;
    uint64_t left = lcdemu_judge_choices(judge, best->dialect, LCDEMU_AT_RW);
    while (count < MAX_CONTROL_LINES && (lines[count] = steadiest(judge, left)) != LCDEMU_NO_LINE) {
        left &= ~lcdemu_line_bit(lines[count++]);
    }
    for (size_t pair = 0; pair < count * count; pair++) {
        uint8_t rs = lines[pair / count];
        uint8_t rw = lines[pair % count];
        lcdemu_bus_reading trial = *best;
        if (rs != rw && start(judge, &trial, rs, rw)) {
            lcdemu_judge_climb(judge, &trial, LCDEMU_DB0_7, NULL);
            *best = trial.fit_bits > best->fit_bits ? trial : *best;
        }
    }
    climb_and_keep(judge, *best, best);
}

/* `best` comes with its dialect and edge. False if there are too few lines for that. */
static bool explore(lcdemu_bus_judge *judge, lcdemu_bus_reading *best)
{
    uint64_t last_effort = judge->effort + dialects[best->dialect].effort;
    best->fit_bits = -HUGE_VAL;
    uint8_t rs = judge->clues.fixed[LCDEMU_AT_RS];
    uint64_t left = lcdemu_judge_choices(judge, best->dialect, LCDEMU_AT_RS);
    for (unsigned starts = rs == LCDEMU_NO_LINE ? MAX_STARTS : 1; starts > 0; starts--) {
        uint8_t line = rs == LCDEMU_NO_LINE ? extreme(judge, left, -1) : rs;
        left &= ~lcdemu_line_bit(line);
        lcdemu_bus_reading trial = *best;
        if (line != LCDEMU_NO_LINE &&
            start(judge, &trial, line, judge->clues.fixed[LCDEMU_AT_RW])) {
            climb_and_keep(judge, trial, best);
        }
    }
    if (isinf(best->fit_bits)) {
        return false;
    }
    start_with_reads(judge, best);
    uint32_t seed = 1;
    unsigned returns = 0;
    for (unsigned i = 0; i < MAX_SHAKES && returns < ENOUGH_RETURNS && judge->effort < last_effort;
         i++) {
        lcdemu_bus_reading trial = *best;
        bool hard = i % 2 == 0;
        double before_bits = best->fit_bits;
        shake(judge, &trial, hard ? MOVES_OF_A_HARD_SHAKE : MOVES_OF_A_SHAKE, &seed);
        returns += climb_and_keep(judge, trial, best) && hard;
        returns = best->fit_bits > before_bits + 1 ? 0 : returns;
    }
    return true;
}

static double sense_of(const lcdemu_bus_reading *reading)
{
    return reading->sense_bits - dialects[reading->dialect].handicap_bits;
}

/* What a search gains by chance from having many more lines than pins. */
static double freedom_bits(const lcdemu_bus_judge *judge, lcdemu_dialect dialect)
{
    double pins = dialect == LCDEMU_DIALECT_4BIT ? 6 : 10;
    double lines = lcdemu_bit_count(lcdemu_judge_choices(judge, dialect, LCDEMU_AT_RW));
    return pins * log2(fmax(1, lines / (pins + 4)));
}

static lcdemu_search_result grade(const lcdemu_bus_judge *judge, const lcdemu_bus_reading *reading)
{
    const lcdemu_strobe_shape *shape = &judge->shape;
    double bits = sense_of(reading) - freedom_bits(judge, reading->dialect);
    if (bits >= LCDEMU_SURE_BITS + UNCLEAN_STROBE_BITS * (1 - shape->clean)) {
        return LCDEMU_FOUND_FOR_SURE;
    }
    bits += is_hd44780(reading) ? reading->counting_bits / 2 : 0; /* such as "ABCDEFGH" */
    bool like_a_bus = shape->pulsed &&
                      (shape->varied & lcdemu_line_bit(reading->lines[LCDEMU_AT_RS])) != 0 &&
                      (lcdemu_reading_lines(reading) & shape->varied & ~shape->faithful) == 0;
    return like_a_bus && bits >= (is_hd44780(reading) ? TEXT_GUESS_BITS : PICTURE_GUESS_BITS)
               ? LCDEMU_FOUND_A_GUESS
               : LCDEMU_FOUND_NOTHING;
}

static bool is_likelier(const lcdemu_bus_reading *one, const lcdemu_bus_reading *other)
{
    return one->fit_bits + sense_of(one) > other->fit_bits + sense_of(other);
}

/* The best reading at one edge. */
static lcdemu_search_result search_edge(lcdemu_bus_judge *judge, lcdemu_edge edge,
                                        lcdemu_bus_reading *best)
{
    lcdemu_bus_reading found[LCDEMU_DIALECT_COUNT];
    size_t count = 0;
    lcdemu_judge_listen(judge, &edge, 0, SHORT_SAMPLE);
    for (lcdemu_dialect dialect = 0; dialect < LCDEMU_DIALECT_COUNT; dialect++) {
        found[count] = (lcdemu_bus_reading){.dialect = dialect, .edge = edge};
        count += (judge->clues.dialects >> dialect & 1) != 0 &&
                 edge.rising == (dialect == LCDEMU_DIALECT_SED1520_80) &&
                 explore(judge, &found[count]);
    }
    lcdemu_judge_listen(judge, &edge, 0, LCDEMU_MAX_STROBES);
    lcdemu_search_result result = LCDEMU_FOUND_NOTHING;
    for (lcdemu_bus_reading *reading = found; reading < found + count; reading++) {
        lcdemu_judge_climb(judge, reading, ALL_PINS, NULL);
        lcdemu_search_result its = grade(judge, reading);
        if (its != LCDEMU_FOUND_NOTHING &&
            (result == LCDEMU_FOUND_NOTHING || is_likelier(reading, best))) {
            *best = *reading;
            result = its;
        }
    }
    /* The bus's other width may explain more, though it makes too little sense to count alone. */
    for (size_t i = 0; i < count && result != LCDEMU_FOUND_NOTHING; i++) {
        if (is_hd44780(&found[i]) && is_hd44780(best) && sense_of(&found[i]) > 0 &&
            is_likelier(&found[i], best)) {
            *best = found[i];
            result = LCDEMU_FOUND_A_GUESS;
        }
    }
    return result;
}

/* A picture fills the sample long before its pages have told the low bits apart. So the commands
 * of the whole survey propose two more readings, and both samples together rank all four. */
static void hear_all_commands(lcdemu_bus_judge *judge, lcdemu_bus_reading *best,
                              lcdemu_bus_reading *rival)
{
    uint64_t bus = lcdemu_reading_lines(best);
    lcdemu_edge edge = best->edge;
    edge.lows =
        lcdemu_line_bit(best->lines[LCDEMU_AT_RS]) | lcdemu_line_bit(best->lines[LCDEMU_AT_RW]);
    edge.highs = lcdemu_line_bit(best->lines[lcdemu_lowest_bit(LCDEMU_DB7)]); /* no columns */
    lcdemu_bus_reading readings[] = {*best, *rival, *best, *best};
    const size_t count = sizeof readings / sizeof readings[0];
    lcdemu_judge_listen(judge, &edge, bus, LCDEMU_MAX_STROBES);
    lcdemu_judge_rate(judge, &readings[0]);
    lcdemu_judge_rate(judge, &readings[1]);
    lcdemu_judge_climb(judge, &readings[2], LCDEMU_DB0_7, &readings[3]);
    lcdemu_judge_listen(judge, &best->edge, bus, LCDEMU_MAX_STROBES);
    best->fit_bits = rival->fit_bits = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        double commands_bits = readings[i].fit_bits;
        lcdemu_judge_rate(judge, &readings[i]);
        readings[i].fit_bits += commands_bits;
        *best = readings[i].fit_bits > best->fit_bits ? readings[i] : *best;
    }
    for (size_t i = 0; i < count; i++) {
        if (readings[i].digest != best->digest && readings[i].fit_bits > rival->fit_bits) {
            *rival = readings[i];
        }
    }
}

lcdemu_search_result lcdemu_bus_search(lcdemu_bus_judge *judge, lcdemu_bus_reading *best,
                                       lcdemu_bus_reading *rival)
{
    strobe_line ranked[MAX_STROBE_LINES + 1];
    size_t count = rank_strobes(judge, ranked);
    lcdemu_search_result result = LCDEMU_FOUND_NOTHING;
    double best_bits = -HUGE_VAL;
    double best_likeness = 0;
    uint64_t last_effort = judge->effort + MAX_EFFORT;
    for (const strobe_line *strobe = ranked;
         strobe < ranked + count && strobe->likeness >= 0.8 * best_likeness &&
         judge->effort < last_effort;
         strobe++) {
        for (int rising = 0; rising <= strobe->rests_high; rising++) {
            lcdemu_bus_reading reading;
            lcdemu_search_result its =
                search_edge(judge, (lcdemu_edge){.line = strobe->line, .rising = rising}, &reading);
            if (its == LCDEMU_FOUND_NOTHING || its < result) {
                continue;
            }
            bool upside_down = strobe->rests_high && !rising;
            double bits = sense_of(&reading) * (upside_down ? 0.8 : 1) + strobe->likeness;
            if (its > result || bits > best_bits) {
                result = its;
                *best = reading;
                best_bits = bits;
                best_likeness = its == LCDEMU_FOUND_FOR_SURE ? strobe->likeness : 0;
            }
        }
    }
    if (result == LCDEMU_FOUND_NOTHING) {
        return result;
    }
    /* Now that the bus is known, unrelated lines no longer hide its repeats. */
    uint64_t bus = lcdemu_reading_lines(best);
    lcdemu_judge_listen(judge, &best->edge, bus, LCDEMU_MAX_STROBES);
    lcdemu_judge_climb(judge, best, ALL_PINS, rival);
    if (best->dialect >= LCDEMU_DIALECT_SED1520_68 &&
        best->fit_bits - rival->fit_bits < LCDEMU_DOUBT_BITS) {
        hear_all_commands(judge, best, rival);
    }
    return result;
}
