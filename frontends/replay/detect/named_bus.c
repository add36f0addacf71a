#include "frontends/replay/detect/named_bus.h"

#include <math.h>

enum {
    SILENT_STROBE_BITS = -30,
    /* How much the SED1520 is favoured over the HD44780. */
    SED1520_UNNAMED_BITS = -24,
    SED1520_TWO_ENABLES_BITS = -6,
    SED1520_NAMED_BITS = 48, /* A0 or RES, which a board with an HD44780 may have too */
    SED1520_CERTAIN_BITS = 10000,
    IDLE_WIRES_BITS = -4
};

typedef struct contest {
    lcdemu_inquiry *inquiry;
    lcdemu_named_bus *best;
    lcdemu_named_bus *rival;
} contest;

static const lcdemu_candidate_list *named(const contest *field, lcdemu_role role)
{
    return &field->inquiry->candidates.of[role];
}

static bool goes_with(const lcdemu_candidate *candidate, const lcdemu_candidate *other)
{
    return !candidate->meaning.foreign || candidate->meaning.family == other->meaning.family;
}

static void enter(contest *field, const lcdemu_named_bus *bus)
{
    bool like_the_best = bus->reading.digest == field->best->reading.digest;
    if (bus->bits > field->best->bits) {
        *field->rival = like_the_best ? *field->rival : *field->best;
        *field->best = *bus;
    } else if (!like_the_best && bus->bits > field->rival->bits) {
        *field->rival = *bus;
    }
}

static int dialect_bits(const contest *field, const lcdemu_named_bus *bus)
{
    lcdemu_dialect dialect = bus->reading.dialect;
    if (dialect == LCDEMU_DIALECT_4BIT) {
        return lcdemu_wiring_known(&bus->data->wiring) & LCDEMU_DB0_3 ? IDLE_WIRES_BITS : 0;
    }
    if (dialect == LCDEMU_DIALECT_8BIT) {
        return 0;
    }
    const lcdemu_candidate *res =
        lcdemu_candidates_best(&field->inquiry->candidates, LCDEMU_ROLE_RES, bus->strobe);
    bool wr_alone = bus->reading.edge.rising && named(field, LCDEMU_ROLE_E)->count == 0;
    if (bus->reading.edge.selects != 0 || wr_alone) {
        return SED1520_CERTAIN_BITS;
    }
    if (bus->rs->meaning.sed1520_word || (res != NULL && goes_with(res, bus->strobe))) {
        return SED1520_NAMED_BITS;
    }
    return named(field, LCDEMU_ROLE_E2)->count > 0 ? SED1520_TWO_ENABLES_BITS
                                                   : SED1520_UNNAMED_BITS;
}

/* Odd traffic is what a user comes with, so it counts for little against names. */
static double traffic_bits(const lcdemu_bus_reading *reading)
{
    if (reading->strobes == 0) {
        return SILENT_STROBE_BITS;
    }
    return reading->sense_bits > 0 ? reading->sense_bits : -log2(1 - reading->sense_bits);
}

static int name_bits(const lcdemu_candidate *candidate, const lcdemu_candidate *strobe)
{
    return candidate->meaning.merit_bits + lcdemu_candidates_kinship_bits(candidate, strobe);
}

/* False if one of its pins has no line. */
static bool wire_data(const lcdemu_inquiry *inquiry, lcdemu_named_bus *bus)
{
    bool complete = true;
    for (unsigned at = 0; at < LCDEMU_AT_RS; at++) {
        bool used = at >= LCDEMU_AT_DB4 || bus->reading.dialect != LCDEMU_DIALECT_4BIT;
        uint8_t line = lcdemu_survey_pin_line(&inquiry->survey, &bus->data->wiring, 1U << at);
        bus->reading.lines[at] = used ? line : LCDEMU_NO_LINE;
        complete = complete && (!used || line != LCDEMU_NO_LINE);
    }
    return complete;
}

static void try_data(contest *field, lcdemu_named_bus bus, int control_bits)
{
    const lcdemu_candidate_list *buses = named(field, LCDEMU_ROLE_DATA);
    for (bus.data = buses->at; bus.data < buses->at + buses->count; bus.data++) {
        if (wire_data(field->inquiry, &bus)) {
            lcdemu_judge_rate(&field->inquiry->judge, &bus.reading);
            bus.bits = traffic_bits(&bus.reading) + control_bits + name_bits(bus.data, bus.strobe) +
                       dialect_bits(field, &bus);
            enter(field, &bus);
        }
    }
}

static void try_controls(contest *field, lcdemu_named_bus bus)
{
    const lcdemu_candidate_list *selects = named(field, LCDEMU_ROLE_RS);
    const lcdemu_candidate_list *directions = named(field, LCDEMU_ROLE_RW);
    uint8_t *lines = bus.reading.lines;
    for (bus.rs = selects->at; bus.rs < selects->at + selects->count; bus.rs++) {
        lines[LCDEMU_AT_RS] = lcdemu_inquiry_line(field->inquiry, bus.rs);
        if (lines[LCDEMU_AT_RS] == LCDEMU_NO_LINE) {
            continue;
        }
        int bits = bus.strobe->meaning.merit_bits + name_bits(bus.rs, bus.strobe);
        bool any = false;
        for (size_t i = 0; i < directions->count && !bus.reading.edge.rising; i++) {
            const lcdemu_candidate *rw = &directions->at[i];
            if (goes_with(rw, bus.strobe)) {
                /* Only against its namesakes: a bus is no likelier for having R/W. */
                int rw_bits = name_bits(rw, bus.strobe) - directions->at[0].meaning.merit_bits;
                lines[LCDEMU_AT_RW] = lcdemu_inquiry_line(field->inquiry, rw);
                try_data(field, bus, bits + rw_bits);
                any = true;
            }
        }
        if (!any) {
            lines[LCDEMU_AT_RW] = LCDEMU_NO_LINE;
            try_data(field, bus, bits);
        }
    }
}

static uint64_t select_lines(const lcdemu_inquiry *inquiry, const lcdemu_candidate *strobe)
{
    const lcdemu_candidates *all = &inquiry->candidates;
    const lcdemu_candidate *first = lcdemu_candidates_best(all, LCDEMU_ROLE_CS1, strobe);
    const lcdemu_candidate *second = lcdemu_candidates_best(all, LCDEMU_ROLE_CS2, strobe);
    if (first == NULL || second == NULL || first->wiring.tied != 0 || second->wiring.tied != 0 ||
        !goes_with(first, strobe) || !goes_with(second, strobe)) {
        return 0;
    }
    return lcdemu_line_bit(lcdemu_inquiry_line(inquiry, first)) |
           lcdemu_line_bit(lcdemu_inquiry_line(inquiry, second));
}

static void try_strobes(contest *field, lcdemu_role role, lcdemu_dialect dialect)
{
    lcdemu_inquiry *inquiry = field->inquiry;
    const lcdemu_candidate_list *strobes = named(field, role);
    for (size_t i = 0; i < strobes->count && (inquiry->judge.clues.dialects >> dialect & 1); i++) {
        lcdemu_named_bus bus = {.reading.dialect = dialect, .strobe = &strobes->at[i]};
        lcdemu_edge *edge = &bus.reading.edge;
        edge->line = lcdemu_inquiry_line(inquiry, bus.strobe);
        edge->rising = dialect == LCDEMU_DIALECT_SED1520_80;
        edge->selects =
            dialect >= LCDEMU_DIALECT_SED1520_68 ? select_lines(inquiry, bus.strobe) : 0;
        if (edge->line != LCDEMU_NO_LINE) {
            lcdemu_judge_listen(&inquiry->judge, edge, 0, LCDEMU_MAX_STROBES);
            try_controls(field, bus);
        }
    }
}

/* Then the pins that are labelled E and R/W are RD and WR. */
static bool res_rests_low(const lcdemu_inquiry *inquiry)
{
    const lcdemu_candidate *res =
        lcdemu_candidates_best(&inquiry->candidates, LCDEMU_ROLE_RES, NULL);
    uint8_t line = res != NULL ? lcdemu_inquiry_line(inquiry, res) : LCDEMU_NO_LINE;
    return line == LCDEMU_LINE_LOW || (~inquiry->survey.last.levels & lcdemu_line_bit(line)) != 0;
}

void lcdemu_named_bus_find(lcdemu_inquiry *inquiry, lcdemu_named_bus *best, lcdemu_named_bus *rival)
{
    contest field = {inquiry, best, rival};
    *best = *rival = (lcdemu_named_bus){.bits = -HUGE_VAL};
    if (named(&field, LCDEMU_ROLE_RS)->count == 0 || named(&field, LCDEMU_ROLE_DATA)->count == 0) {
        return;
    }
    try_strobes(&field, LCDEMU_ROLE_E, LCDEMU_DIALECT_8BIT);
    try_strobes(&field, LCDEMU_ROLE_E, LCDEMU_DIALECT_4BIT);
    try_strobes(&field, LCDEMU_ROLE_E, LCDEMU_DIALECT_SED1520_68);
    if (res_rests_low(inquiry)) {
        try_strobes(&field, LCDEMU_ROLE_RW, LCDEMU_DIALECT_SED1520_80);
    }
    if ((lcdemu_wiring_known(&inquiry->givens->wiring) & LCDEMU_E) == 0 ||
        inquiry->givens->wiring.interface == LCDEMU_INTERFACE_SED1520_80) {
        try_strobes(&field, LCDEMU_ROLE_WR, LCDEMU_DIALECT_SED1520_80);
    }
}

bool lcdemu_named_bus_is_plain(const lcdemu_named_bus *bus)
{
    return goes_with(bus->strobe, bus->rs) && goes_with(bus->rs, bus->strobe);
}

bool lcdemu_named_bus_is_numbered(const lcdemu_named_bus *bus)
{
    return bus->data->meaning.bare && bus->data->left_over;
}
