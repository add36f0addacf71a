#include "frontends/replay/detect/bus_judge.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_BUS_LINES = 5,
    MAX_CHOICES = 20,
    MAX_ROUNDS = 12,
    MAX_INTRUSIONS_THAT_COUNT = 16,
    EFFORT_OF_A_RATING = 16 /* beside its strobes */
};

/* People wire a bus to neighbouring channels more often than not. */
static const double neighbour_bits = 1;

/* Most boards ground R/W, and any slow line might pass for it. */
static const double read_line_bits = -6;

/* For each change of RS or R/W inside a pulse. */
static const double intrusion_bits = -3;

static lcdemu_verdict (*const judges[LCDEMU_DIALECT_COUNT])(const lcdemu_latched *, size_t) = {
    [LCDEMU_DIALECT_4BIT] = lcdemu_judge_hd44780_4bit,
    [LCDEMU_DIALECT_8BIT] = lcdemu_judge_hd44780_8bit,
    [LCDEMU_DIALECT_SED1520_68] = lcdemu_judge_sed1520,
    [LCDEMU_DIALECT_SED1520_80] = lcdemu_judge_sed1520,
};

void lcdemu_clues_clear(lcdemu_clues *clues, unsigned dialects)
{
    *clues = (lcdemu_clues){.dialects = dialects, .strobe = LCDEMU_NO_LINE};
    memset(clues->fixed, LCDEMU_NO_LINE, sizeof clues->fixed);
}

uint64_t lcdemu_reading_lines(const lcdemu_bus_reading *reading)
{
    uint64_t lines = 0;
    for (unsigned at = 0; at < LCDEMU_LATCHED_PINS; at++) {
        lines |= lcdemu_line_bit(reading->lines[at]);
    }
    return lines;
}

static uint64_t lines_in_step(const lcdemu_strobe_shape *shape)
{
    uint64_t lines = 0;
    for (unsigned line = 0; line < LCDEMU_MAX_LINES; line++) {
        lines |= shape->in_step[line] >= 0.5F ? lcdemu_line_bit(line) : 0;
    }
    return lcdemu_bit_count(lines) >= FEWEST_BUS_LINES ? lines : shape->varied;
}

void lcdemu_judge_listen(lcdemu_bus_judge *judge, const lcdemu_edge *edge, uint64_t bus,
                         size_t limit)
{
    judge->shape = lcdemu_strobe_shape_of(judge->survey, edge);
    lcdemu_latches_take(&judge->latches, judge->survey, edge, &judge->shape,
                        bus != 0 ? bus : lines_in_step(&judge->shape), limit);
    judge->effort += judge->survey->count;
}

static double order_bits(const lcdemu_survey *survey, const uint8_t *lines)
{
    unsigned up = 0;
    unsigned down = 0;
    for (unsigned at = 1; at < LCDEMU_AT_RS; at++) {
        if (lines[at - 1] < LCDEMU_MAX_LINES && lines[at] < LCDEMU_MAX_LINES) {
            up += survey->channel[lines[at - 1]] + 1 == survey->channel[lines[at]];
            down += survey->channel[lines[at - 1]] == survey->channel[lines[at]] + 1;
        }
    }
    return neighbour_bits * (up > down ? up : down);
}

void lcdemu_judge_rate(lcdemu_bus_judge *judge, lcdemu_bus_reading *reading)
{
    const uint64_t fnv_prime = 0x100000001B3;
    const lcdemu_latches *latches = &judge->latches;
    lcdemu_column strobes;
    lcdemu_latches_route(latches, reading->lines, &strobes);
    lcdemu_verdict verdict = judges[reading->dialect](strobes.at, latches->count);
    reading->sense_bits = verdict.sense_bits;
    reading->counting_bits = verdict.counting_bits;
    reading->fit_bits = order_bits(judge->survey, reading->lines) - verdict.cost_bits;
    reading->fit_bits += reading->lines[LCDEMU_AT_RW] < LCDEMU_MAX_LINES ? read_line_bits : 0;
    for (unsigned at = 0; at < LCDEMU_LATCHED_PINS; at++) {
        uint8_t line = reading->lines[at];
        reading->fit_bits += latches->worth_bits[line] + judge->clues.merit_bits[at][line];
    }
    for (unsigned at = LCDEMU_AT_RS; at <= LCDEMU_AT_RW; at++) {
        unsigned intrusions = judge->shape.intrusions[reading->lines[at]];
        reading->fit_bits += intrusion_bits * fmin(intrusions, MAX_INTRUSIONS_THAT_COUNT);
    }
    reading->digest = 0;
    for (size_t i = 0; i < latches->count; i++) {
        reading->digest = (reading->digest + strobes.at[i] + 1) * fnv_prime;
    }
    reading->strobes = judge->shape.strobes;
    judge->effort += latches->count + EFFORT_OF_A_RATING;
}

/* Of the lines in `among`, the one that the clues favour most for a pin; or 0. */
static uint64_t favourite(const lcdemu_clues *clues, unsigned at, uint64_t among)
{
    unsigned best = LCDEMU_NO_LINE;
    for (; among != 0; among &= among - 1) {
        unsigned line = lcdemu_lowest_bit(among);
        if (best == LCDEMU_NO_LINE || clues->merit_bits[at][line] > clues->merit_bits[at][best]) {
            best = line;
        }
    }
    return lcdemu_line_bit(best);
}

uint64_t lcdemu_judge_choices(const lcdemu_bus_judge *judge, lcdemu_dialect dialect, unsigned at)
{
    const lcdemu_latches *latches = &judge->latches;
    uint64_t choices = latches->varied & ~judge->clues.taken;
    if (lcdemu_bit_count(choices & ~latches->copies) > LCDEMU_LATCHED_PINS) {
        choices &= ~latches->copies;
    }
    while (lcdemu_bit_count(choices) > MAX_CHOICES) {
        unsigned worst = lcdemu_lowest_bit(choices);
        for (uint64_t left = choices; left != 0; left &= left - 1) {
            unsigned line = lcdemu_lowest_bit(left);
            worst = judge->shape.in_step[line] <= judge->shape.in_step[worst] ? line : worst;
        }
        choices &= ~lcdemu_line_bit(worst);
    }
    /* RS rests low through an initialisation, and DB7 through text that sets no address. */
    bool may_rest = at == LCDEMU_AT_RS || (at < LCDEMU_AT_RS && dialect != LCDEMU_DIALECT_4BIT);
    uint64_t all = lcdemu_line_bit(judge->survey->line_count) - 1;
    uint64_t low = all & ~(latches->varied | latches->first_levels | judge->clues.taken);
    return choices | (may_rest ? favourite(&judge->clues, at, low) : 0);
}

static bool can_move(const lcdemu_bus_judge *judge, const lcdemu_bus_reading *reading, unsigned at,
                     lcdemu_pins movable)
{
    return (movable >> at & 1) != 0 && judge->clues.fixed[at] == LCDEMU_NO_LINE &&
           (at >= LCDEMU_AT_DB4 || reading->dialect != LCDEMU_DIALECT_4BIT);
}

bool lcdemu_judge_move(const lcdemu_bus_judge *judge, lcdemu_bus_reading *reading, unsigned at,
                       uint8_t line, lcdemu_pins movable)
{
    uint8_t old = reading->lines[at];
    if (line == old || !can_move(judge, reading, at, movable)) {
        return false;
    }
    for (unsigned other = 0; other < LCDEMU_LATCHED_PINS && line != LCDEMU_NO_LINE; other++) {
        if (reading->lines[other] == line) {
            if (old == LCDEMU_NO_LINE || !can_move(judge, reading, other, movable)) {
                return false;
            }
            reading->lines[other] = old;
        }
    }
    reading->lines[at] = line;
    return true;
}

/* True if it is better, and has replaced `reading`. */
static bool try_move(lcdemu_bus_judge *judge, lcdemu_bus_reading *reading, unsigned at,
                     uint8_t line, lcdemu_pins movable, lcdemu_bus_reading *rival)
{
    lcdemu_bus_reading trial = *reading;
    if (!lcdemu_judge_move(judge, &trial, at, line, movable)) {
        return false;
    }
    lcdemu_judge_rate(judge, &trial);
    if (trial.fit_bits > reading->fit_bits + 1e-6) {
        *reading = trial;
        return true;
    }
    if (trial.digest != reading->digest && trial.fit_bits > rival->fit_bits) {
        *rival = trial;
    }
    return false;
}

void lcdemu_judge_climb(lcdemu_bus_judge *judge, lcdemu_bus_reading *reading, lcdemu_pins movable,
                        lcdemu_bus_reading *rival)
{
    lcdemu_bus_reading second = *reading;
    lcdemu_judge_rate(judge, reading);
    bool moved = true;
    for (unsigned round = 0; moved && round < MAX_ROUNDS; round++) {
        second.fit_bits = -HUGE_VAL;
        moved = try_move(judge, reading, LCDEMU_AT_RW, LCDEMU_NO_LINE, movable, &second);
        uint64_t tried = 0; /* a swap is the same from either side */
        for (unsigned at = LCDEMU_LATCHED_PINS; at-- > 0;) {
            uint64_t left = lcdemu_judge_choices(judge, reading->dialect, at) & ~tried;
            for (; left != 0; left &= left - 1) {
                uint8_t line = (uint8_t)lcdemu_lowest_bit(left);
                moved = try_move(judge, reading, at, line, movable, &second) || moved;
            }
            tried |= lcdemu_line_bit(reading->lines[at]);
        }
    }
    if (rival != NULL) {
        *rival = second;
    }
}
