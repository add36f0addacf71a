#include "frontends/replay/detect/strobe_shape.h"

#include "frontends/replay/time_order.h"

#include <math.h>

enum {
    MAX_CHANGES_IN_STEP = 3, /* a read: released, answered, released */
    MAX_CHANGES_THAT_COUNT = 16,
    CHANGES_OF_A_LIFE_OF_ITS_OWN = 32,
    WIDTHS_KEPT = 255,
    ENOUGH_STROBES = 16,
    MAX_SPREAD_OF_PULSES = 4,
    LEAST_REST_IN_PULSES = 2
};

static const float faithful_share = 0.85F;
static const float doubtful_share = 0.4F;

typedef struct tally {
    uint64_t touched;
    uint64_t roaming; /* lines that go on while the strobe rests, as a PWM does */
    unsigned since_strobe[LCDEMU_MAX_LINES];
    unsigned in_step[LCDEMU_MAX_LINES];
    unsigned out_of_step[LCDEMU_MAX_LINES];
    size_t fresh_strobes; /* that latch something new */
    uint64_t widths_ns[WIDTHS_KEPT];
    size_t width_count;
    uint64_t active_ns;
    uint64_t resting_ns;
    uint64_t changed_once; /* since the strobe's last edge */
    uint64_t changed_twice;
    size_t clean_phases[2]; /* by its level */
} tally;

static void close_interval(tally *counts, bool counted)
{
    for (; counts->touched != 0; counts->touched &= counts->touched - 1) {
        unsigned line = lcdemu_lowest_bit(counts->touched);
        bool roams = counts->since_strobe[line] >= CHANGES_OF_A_LIFE_OF_ITS_OWN;
        counts->roaming |= roams ? lcdemu_line_bit(line) : 0;
        unsigned changes = counted ? counts->since_strobe[line] : 0;
        if (changes <= MAX_CHANGES_IN_STEP) {
            counts->in_step[line] += changes;
        } else {
            counts->out_of_step[line] +=
                changes < MAX_CHANGES_THAT_COUNT ? changes : MAX_CHANGES_THAT_COUNT;
        }
        counts->since_strobe[line] = 0;
    }
}

static void watch_phases(tally *counts, uint64_t strobe, uint64_t before, uint64_t changed)
{
    if (changed & strobe) {
        counts->clean_phases[(before & strobe) != 0] += counts->changed_twice == 0;
        counts->changed_once = counts->changed_twice = 0;
    }
    counts->changed_twice |= counts->changed_once & changed;
    counts->changed_once |= changed;
}

static void walk(const lcdemu_survey *survey, const lcdemu_edge *edge, lcdemu_strobe_shape *shape,
                 tally *counts)
{
    uint64_t strobe = lcdemu_line_bit(edge->line);
    uint64_t began_ns = 0;
    uint64_t ended_ns = 0;
    uint64_t latched = 0;
    for (size_t i = 1; i < survey->count; i++) {
        const lcdemu_instant *now = &survey->at[i];
        if (lcdemu_edge_before(edge, survey, i)) {
            if (shape->strobes > 0) {
                shape->varied |= latched ^ now[-1].levels;
                counts->fresh_strobes += latched != now[-1].levels;
                counts->active_ns += now->time_ns - began_ns;
                counts->resting_ns += began_ns - ended_ns;
            }
            if (counts->width_count < WIDTHS_KEPT) {
                counts->widths_ns[counts->width_count++] = now->time_ns - began_ns;
            }
            close_interval(counts, shape->strobes++ > 0);
            latched = now[-1].levels;
            ended_ns = now->time_ns;
        }
        uint64_t changed = now->levels ^ now[-1].levels;
        began_ns = changed & strobe ? now->time_ns : began_ns;
        watch_phases(counts, strobe, now[-1].levels, changed & ~survey->muted);
        counts->touched |= changed & ~strobe;
        bool inside = (changed & strobe) == 0 && ((now->levels & strobe) != 0) != edge->rising;
        for (changed &= ~strobe; changed != 0; changed &= changed - 1) {
            shape->intrusions[lcdemu_lowest_bit(changed)] += inside && shape->strobes > 0;
            counts->since_strobe[lcdemu_lowest_bit(changed)]++;
        }
    }
}

lcdemu_strobe_shape lcdemu_strobe_shape_of(const lcdemu_survey *survey, const lcdemu_edge *edge)
{
    lcdemu_strobe_shape shape = {0};
    tally counts = {0};
    walk(survey, edge, &shape, &counts);
    if (shape.strobes == 0) {
        return shape;
    }
    double bus_lines = 0;
    for (uint64_t left = shape.varied; left != 0; left &= left - 1) {
        unsigned line = lcdemu_lowest_bit(left);
        float all = (float)(counts.in_step[line] + counts.out_of_step[line]);
        float most = counts.roaming & lcdemu_line_bit(line) ? doubtful_share : 1;
        bool unseen = (survey->muted & lcdemu_line_bit(line)) != 0;
        shape.in_step[line] =
            unseen ? doubtful_share : fminf(most, (float)counts.in_step[line] / all);
        shape.faithful |= shape.in_step[line] >= faithful_share ? lcdemu_line_bit(line) : 0;
        bus_lines += 0.2 + shape.in_step[line];
    }
    lcdemu_sort_times(counts.widths_ns, counts.width_count);
    shape.width_ns = counts.widths_ns[counts.width_count / 2];
    shape.rests_high = (counts.active_ns > counts.resting_ns) != edge->rising;
    uint64_t narrow_ns = counts.widths_ns[counts.width_count / 4];
    uint64_t wide_ns = counts.widths_ns[counts.width_count * 3 / 4];
    double spread = ((double)wide_ns + 1) / ((double)narrow_ns + 1);
    shape.pulsed = spread <= MAX_SPREAD_OF_PULSES &&
                   counts.resting_ns / LEAST_REST_IN_PULSES > counts.active_ns;
    double fresh = (double)counts.fresh_strobes / (double)shape.strobes;
    shape.clean =
        fmin(1, (double)counts.clean_phases[shape.rests_high ? 0 : 1] / (double)shape.strobes);
    shape.likeness = bus_lines * (1 + 1 / spread) * (1 + fmin(1, 4 * fresh)) *
                     (0.2 + 0.8 * shape.clean) * fmin(1, (double)shape.strobes / ENOUGH_STROBES);
    return shape;
}
