#include "frontends/replay/detect/companions.h"

enum {
    FEWEST_OWN_STROBES = 3,
    SECOND_CHIP_SENSE_BITS = 8,
    WIDTH_TOLERANCE = 4,
    MAX_SELECT_LINES = 12
};

static const lcdemu_interface interfaces[LCDEMU_DIALECT_COUNT] = {
    [LCDEMU_DIALECT_4BIT] = LCDEMU_INTERFACE_HD44780,
    [LCDEMU_DIALECT_8BIT] = LCDEMU_INTERFACE_HD44780,
    [LCDEMU_DIALECT_SED1520_68] = LCDEMU_INTERFACE_SED1520_68,
    [LCDEMU_DIALECT_SED1520_80] = LCDEMU_INTERFACE_SED1520_80,
};

typedef struct completion {
    lcdemu_inquiry *inquiry;
    const lcdemu_survey *survey;
    const lcdemu_bus_reading *reading;
    const lcdemu_candidate *kin;
    lcdemu_whole_bus bus;
} completion;

bool lcdemu_add_named_pin(const lcdemu_inquiry *inquiry, lcdemu_wiring *wiring, lcdemu_role role,
                          const lcdemu_candidate *kin)
{
    const lcdemu_candidate *named = lcdemu_candidates_best(&inquiry->candidates, role, kin);
    if (named == NULL) {
        return false;
    }
    lcdemu_pins pin = lcdemu_wiring_known(&named->wiring);
    if (lcdemu_wiring_known(wiring) & pin) {
        return true;
    }
    if ((named->meaning.foreign && (kin == NULL || kin->meaning.family != named->meaning.family)) ||
        lcdemu_wiring_pins_on(wiring, lcdemu_wiring_channel(&named->wiring, pin)) != 0) {
        return false;
    }
    lcdemu_wiring_overlay(wiring, &named->wiring);
    return true;
}

static bool has(const completion *work, lcdemu_pins pins)
{
    return (lcdemu_wiring_known(&work->bus.wiring) & pins) != 0;
}

static bool add_named(completion *work, lcdemu_role role)
{
    return lcdemu_add_named_pin(work->inquiry, &work->bus.wiring, role, work->kin);
}

static void add_line(completion *work, lcdemu_pins pin, unsigned line)
{
    if (line < LCDEMU_MAX_LINES && !has(work, pin)) {
        lcdemu_wiring_connect(&work->bus.wiring, pin, work->survey->channel[line]);
    }
}

static uint64_t spare_lines(const completion *work)
{
    return lcdemu_survey_active_lines(work->survey, 1) &
           ~lcdemu_survey_wired_lines(work->survey, &work->bus.wiring);
}

/* How many of the other line's strobes latch what neither neighbour on the first line does. A
 * handshake or a clock has none: it only sees the first chip's transfers again. */
static size_t own_strobes(const completion *work, const lcdemu_edge *other)
{
    const lcdemu_survey *survey = work->survey;
    uint64_t bus = lcdemu_reading_lines(work->reading);
    uint64_t firsts = 0;
    uint64_t others = 0;
    bool pending = false;
    size_t own = 0;
    for (size_t i = 1; i < survey->count; i++) {
        uint64_t levels = survey->at[i - 1].levels & bus;
        if (lcdemu_edge_before(&work->reading->edge, survey, i)) {
            own += pending && others != levels;
            pending = false;
            firsts = levels;
        } else if (lcdemu_edge_before(other, survey, i)) {
            own += pending && others != levels;
            pending = levels != firsts;
            others = levels;
        }
    }
    return own;
}

static bool alike_in_width(const lcdemu_strobe_shape *one, const lcdemu_strobe_shape *other)
{
    return one->width_ns / WIDTH_TOLERANCE <= other->width_ns &&
           other->width_ns / WIDTH_TOLERANCE <= one->width_ns;
}

/* A second enable, or RD beside WR: its pulses are like the first's, with transfers of its own. */
static uint8_t find_second_strobe(completion *work)
{
    const lcdemu_bus_reading *first = work->reading;
    lcdemu_bus_judge *judge = &work->inquiry->judge;
    uint64_t left = spare_lines(work);
    lcdemu_strobe_shape model = {0};
    if (left != 0) {
        model = lcdemu_strobe_shape_of(work->survey, &first->edge);
    }
    uint8_t best = LCDEMU_NO_LINE;
    double best_bits = first->edge.rising ? 0 : SECOND_CHIP_SENSE_BITS;
    for (; left != 0; left &= left - 1) {
        lcdemu_bus_reading second = *first;
        second.edge.line = (uint8_t)lcdemu_lowest_bit(left);
        lcdemu_strobe_shape shape = lcdemu_strobe_shape_of(work->survey, &second.edge);
        bool overlaps = first->edge.rising && (model.varied & lcdemu_line_bit(second.edge.line));
        if (shape.rests_high != model.rests_high || !alike_in_width(&shape, &model) || overlaps ||
            own_strobes(work, &second.edge) < FEWEST_OWN_STROBES) {
            continue;
        }
        second.lines[LCDEMU_AT_RW] =
            first->edge.rising ? LCDEMU_LINE_HIGH : first->lines[LCDEMU_AT_RW];
        lcdemu_judge_listen(judge, &second.edge, lcdemu_reading_lines(first), LCDEMU_MAX_STROBES);
        lcdemu_judge_rate(judge, &second);
        /* Reads of a picture make little sense by themselves. */
        double bits = second.sense_bits + (first->edge.rising ? LCDEMU_SURE_BITS : 0);
        if (bits > best_bits) {
            best = second.edge.line;
            best_bits = bits;
        }
    }
    return best;
}

/* The strobes at which only the rarer of two lines is low; 0 if they are no pair of selects. */
static size_t rate_selects(const completion *work, uint64_t one, uint64_t other)
{
    size_t tallies[2][2] = {{0}};
    for (size_t i = 1; i < work->survey->count; i++) {
        if (lcdemu_edge_before(&work->reading->edge, work->survey, i)) {
            uint64_t levels = work->survey->at[i - 1].levels;
            tallies[(levels & one) != 0][(levels & other) != 0]++;
        }
    }
    size_t rarer = tallies[0][1] < tallies[1][0] ? tallies[0][1] : tallies[1][0];
    return tallies[1][1] > 2 + rarer / 32 ? 0 : rarer;
}

static void find_selects(completion *work)
{
    uint64_t lines =
        spare_lines(work) & lcdemu_strobe_shape_of(work->survey, &work->reading->edge).varied;
    while (lcdemu_bit_count(lines) > MAX_SELECT_LINES) {
        lines &= lines - 1;
    }
    uint8_t given[] = {lcdemu_survey_pin_line(work->survey, &work->bus.wiring, LCDEMU_CS1),
                       lcdemu_survey_pin_line(work->survey, &work->bus.wiring, LCDEMU_CS2)};
    uint64_t firsts = has(work, LCDEMU_CS1) ? lcdemu_line_bit(given[0]) : lines;
    uint64_t seconds = has(work, LCDEMU_CS2) ? lcdemu_line_bit(given[1]) : lines;
    uint8_t best[2] = {LCDEMU_NO_LINE, LCDEMU_NO_LINE};
    size_t best_count = FEWEST_OWN_STROBES - 1;
    for (; firsts != 0; firsts &= firsts - 1) {
        uint8_t first = (uint8_t)lcdemu_lowest_bit(firsts);
        for (uint64_t left = seconds; left != 0; left &= left - 1) {
            uint8_t second = (uint8_t)lcdemu_lowest_bit(left);
            size_t count = rate_selects(work, lcdemu_line_bit(first), lcdemu_line_bit(second));
            if (count > best_count) {
                best[0] = first;
                best[1] = second;
                best_count = count;
            }
        }
    }
    add_line(work, LCDEMU_CS1, best[0]);
    add_line(work, LCDEMU_CS2, best[1]);
    work->bus.from_traffic |= best[0] != LCDEMU_NO_LINE;
}

/* Whether the second chip is the first to be sent data of its own. */
static bool second_chip_leads(const completion *work, lcdemu_pins first, lcdemu_pins second)
{
    const lcdemu_survey *survey = work->survey;
    uint8_t lines[] = {lcdemu_survey_pin_line(survey, &work->bus.wiring, first),
                       lcdemu_survey_pin_line(survey, &work->bus.wiring, second)};
    uint64_t rs = lcdemu_line_bit(work->reading->lines[LCDEMU_AT_RS]);
    for (size_t i = 1; i < survey->count; i++) {
        bool reached[2];
        for (size_t chip = 0; chip < 2; chip++) {
            lcdemu_edge edge = work->reading->edge;
            edge.line = first == LCDEMU_E1 ? lines[chip] : edge.line;
            edge.selects = first == LCDEMU_CS1 ? lcdemu_line_bit(lines[chip]) : 0;
            reached[chip] = lcdemu_edge_before(&edge, survey, i);
        }
        if (reached[0] != reached[1] && (survey->at[i - 1].levels & rs) != 0) {
            return reached[1];
        }
    }
    return false;
}

static bool named_second(const completion *work, size_t channel)
{
    return lcdemu_inquiry_names(work->inquiry, LCDEMU_ROLE_E2, channel) ||
           lcdemu_inquiry_names(work->inquiry, LCDEMU_ROLE_CS2, channel);
}

static void order_chips(completion *work, lcdemu_pins first, lcdemu_pins second)
{
    lcdemu_wiring *wiring = &work->bus.wiring;
    if ((wiring->wired & first) == 0 || (wiring->wired & second) == 0 ||
        (lcdemu_wiring_known(&work->inquiry->givens->wiring) & (first | second)) != 0) {
        return;
    }
    size_t one = lcdemu_wiring_channel(wiring, first);
    size_t other = lcdemu_wiring_channel(wiring, second);
    work->bus.order_guessed = named_second(work, one) == named_second(work, other);
    if (work->bus.order_guessed ? second_chip_leads(work, first, second)
                                : named_second(work, one)) {
        lcdemu_wiring_connect(wiring, first, other);
        lcdemu_wiring_connect(wiring, second, one);
    }
}

static void add_second_strobe(completion *work, lcdemu_pins pin)
{
    if (!has(work, pin)) {
        add_line(work, pin, find_second_strobe(work));
        work->bus.from_traffic |= has(work, pin);
    }
}

static void add_second_enable(completion *work)
{
    const lcdemu_candidate *named =
        lcdemu_candidates_best(&work->inquiry->candidates, LCDEMU_ROLE_E2, work->kin);
    if (named != NULL && work->kin != NULL && named->meaning.family == work->kin->meaning.family) {
        add_named(work, LCDEMU_ROLE_E2);
    }
    add_second_strobe(work, LCDEMU_E2);
    order_chips(work, LCDEMU_E1, LCDEMU_E2);
}

/* A signal called "reset" is RES only if it rests where the bus needs it. */
static void add_reset(completion *work)
{
    lcdemu_wiring with = work->bus.wiring;
    if (!add_named(work, LCDEMU_ROLE_RES) &&
        lcdemu_add_named_pin(work->inquiry, &with, LCDEMU_ROLE_RESET, work->kin)) {
        uint64_t bit = lcdemu_line_bit(lcdemu_survey_pin_line(work->survey, &with, LCDEMU_RES));
        if (bit != 0 && ((work->survey->last.levels & bit) == 0) == work->reading->edge.rising) {
            work->bus.wiring = with;
        }
    }
}

static void complete_sed1520(completion *work)
{
    bool family_80 = work->reading->edge.rising;
    const lcdemu_profile *profile = work->inquiry->givens->profile;
    add_reset(work);
    add_named(work, LCDEMU_ROLE_CL);
    if (!family_80 && !has(work, LCDEMU_SELECT_PINS)) {
        add_second_enable(work);
    }
    if (!has(work, LCDEMU_E2)) {
        bool first = add_named(work, LCDEMU_ROLE_CS1);
        if (!add_named(work, LCDEMU_ROLE_CS2) || !first) {
            find_selects(work);
        }
        order_chips(work, LCDEMU_CS1, LCDEMU_CS2);
        bool needs_one = profile != NULL ? profile->chip_selects : family_80;
        if (needs_one && !has(work, LCDEMU_SELECT_PINS)) {
            lcdemu_wiring_tie(&work->bus.wiring, LCDEMU_CS1, false);
        }
    }
    if (family_80) {
        bool labelled_e = work->kin != NULL && work->kin->meaning.role == LCDEMU_ROLE_RW;
        add_named(work, labelled_e ? LCDEMU_ROLE_E : LCDEMU_ROLE_RD);
        add_second_strobe(work, LCDEMU_RD);
        lcdemu_pins open = ~lcdemu_wiring_known(&work->bus.wiring);
        lcdemu_wiring_tie(&work->bus.wiring, open & LCDEMU_RD, true);
        lcdemu_wiring_tie(&work->bus.wiring, open & LCDEMU_RES, false);
    }
}

lcdemu_whole_bus lcdemu_complete_bus(lcdemu_inquiry *inquiry, const lcdemu_bus_reading *reading,
                                     const lcdemu_candidate *strobe, const lcdemu_candidate *data)
{
    completion work = {inquiry, &inquiry->survey, reading, strobe, {.wiring = {0}}};
    lcdemu_wiring *wiring = &work.bus.wiring;
    if (data != NULL) {
        *wiring = data->wiring;
    }
    lcdemu_wiring_overlay(wiring, &inquiry->givens->wiring);
    wiring->interface = interfaces[reading->dialect];
    add_line(&work, lcdemu_wiring_strobe(wiring), reading->edge.line);
    for (unsigned at = 0; at < LCDEMU_LATCHED_PINS; at++) {
        add_line(&work, 1U << at, reading->lines[at]);
    }
    if (!reading->edge.rising) {
        add_named(&work, LCDEMU_ROLE_RW);
    }
    if (lcdemu_wiring_is_sed1520(wiring)) {
        complete_sed1520(&work);
    } else {
        add_second_enable(&work);
    }
    add_named(&work, LCDEMU_ROLE_VDD);
    return work.bus;
}
