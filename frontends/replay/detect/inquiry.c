#include "frontends/replay/detect/inquiry.h"

#include <stdlib.h>

static const float control_name_bits = 8;
static const float data_name_bits = 4;
static const float bare_name_bits = 1;

lcdemu_inquiry *lcdemu_inquiry_new(const lcdemu_trace_info *info, const lcdemu_givens *givens)
{
    lcdemu_inquiry *inquiry = calloc(1, sizeof *inquiry);
    if (inquiry != NULL) {
        inquiry->info = info;
        inquiry->givens = givens;
        inquiry->judge.survey = &inquiry->survey;
        lcdemu_candidates_find(&inquiry->candidates, info, &givens->wiring);
    }
    return inquiry;
}

uint8_t lcdemu_inquiry_line(const lcdemu_inquiry *inquiry, const lcdemu_candidate *candidate)
{
    return lcdemu_survey_pin_line(&inquiry->survey, &candidate->wiring,
                                  lcdemu_wiring_known(&candidate->wiring));
}

bool lcdemu_inquiry_names(const lcdemu_inquiry *inquiry, lcdemu_role role, size_t channel)
{
    const lcdemu_candidate_list *list = &inquiry->candidates.of[role];
    for (size_t i = 0; i < list->count; i++) {
        if (lcdemu_wiring_pins_on(&list->at[i].wiring, channel) != 0) {
            return true;
        }
    }
    return false;
}

static unsigned possible_dialects(const lcdemu_givens *givens)
{
    const lcdemu_wiring *given = &givens->wiring;
    unsigned dialects = LCDEMU_HD44780_DIALECTS | LCDEMU_SED1520_DIALECTS;
    if (given->interface == LCDEMU_INTERFACE_BACKPACK) {
        return 0;
    }
    if (given->interface == LCDEMU_INTERFACE_SED1520_80) {
        return 1 << LCDEMU_DIALECT_SED1520_80;
    }
    if (givens->profile != NULL) {
        bool graphic = lcdemu_is_graphic(givens->profile);
        dialects = graphic ? LCDEMU_SED1520_DIALECTS : LCDEMU_HD44780_DIALECTS;
    }
    return lcdemu_wiring_known(given) & LCDEMU_SED1520_PINS ? LCDEMU_SED1520_DIALECTS : dialects;
}

static void favour_names(lcdemu_inquiry *inquiry, lcdemu_role role)
{
    lcdemu_clues *clues = &inquiry->judge.clues;
    const lcdemu_candidate_list *list = &inquiry->candidates.of[role];
    for (size_t i = list->count; i-- > 0;) {
        const lcdemu_candidate *candidate = &list->at[i];
        float bits = role != LCDEMU_ROLE_DATA  ? control_name_bits
                     : candidate->meaning.bare ? bare_name_bits
                                               : data_name_bits;
        bits /= candidate->meaning.foreign ? 2 : 1;
        for (lcdemu_pins left = candidate->wiring.wired; left != 0; left &= left - 1) {
            unsigned at = lcdemu_lowest_bit(left);
            uint8_t line = lcdemu_survey_line(&inquiry->survey, candidate->wiring.channel[at]);
            if (line == LCDEMU_NO_LINE) {
                continue;
            }
            if (role == LCDEMU_ROLE_E || role == LCDEMU_ROLE_WR) {
                clues->strobe_merit_bits[line] = bits;
            } else {
                clues->merit_bits[at][line] = bits;
            }
        }
    }
}

/* The only name of a role, if it has no foreign word. */
static const lcdemu_candidate *sole(const lcdemu_inquiry *inquiry, lcdemu_role role)
{
    const lcdemu_candidate_list *list = &inquiry->candidates.of[role];
    return list->count == 1 && !list->at[0].meaning.foreign ? &list->at[0] : NULL;
}

/* One name may be chance, as E is among channels A to H. Two are not. */
static void pin_down_controls(lcdemu_inquiry *inquiry)
{
    lcdemu_clues *clues = &inquiry->judge.clues;
    const lcdemu_candidate *rs = sole(inquiry, LCDEMU_ROLE_RS);
    const lcdemu_candidate *rw = sole(inquiry, LCDEMU_ROLE_RW);
    const lcdemu_candidate *strobe = sole(inquiry, LCDEMU_ROLE_E);
    if (rs == NULL || strobe == NULL || clues->dialects == 1 << LCDEMU_DIALECT_SED1520_80) {
        return;
    }
    clues->strobe = lcdemu_inquiry_line(inquiry, strobe);
    clues->fixed[LCDEMU_AT_RS] = lcdemu_inquiry_line(inquiry, rs);
    clues->fixed[LCDEMU_AT_RW] = rw != NULL ? lcdemu_inquiry_line(inquiry, rw) : LCDEMU_NO_LINE;
    clues->taken |= lcdemu_line_bit(clues->strobe) | lcdemu_line_bit(clues->fixed[LCDEMU_AT_RS]) |
                    lcdemu_line_bit(clues->fixed[LCDEMU_AT_RW]);
}

void lcdemu_inquiry_brief_judge(lcdemu_inquiry *inquiry)
{
    static const lcdemu_role roles[] = {LCDEMU_ROLE_RS, LCDEMU_ROLE_RW, LCDEMU_ROLE_E,
                                        LCDEMU_ROLE_WR, LCDEMU_ROLE_DATA};
    const lcdemu_wiring *given = &inquiry->givens->wiring;
    const lcdemu_survey *survey = &inquiry->survey;
    lcdemu_clues *clues = &inquiry->judge.clues;
    lcdemu_clues_clear(clues, possible_dialects(inquiry->givens));
    clues->taken = lcdemu_survey_wired_lines(survey, given);
    clues->strobe = lcdemu_survey_pin_line(survey, given, lcdemu_wiring_strobe(given));
    for (unsigned at = 0; at < LCDEMU_LATCHED_PINS; at++) {
        clues->fixed[at] = lcdemu_survey_pin_line(survey, given, 1U << at);
    }
    if (given->interface == LCDEMU_INTERFACE_SED1520_80) {
        clues->fixed[LCDEMU_AT_RW] = LCDEMU_LINE_LOW;
    }
    pin_down_controls(inquiry);
    for (size_t i = 0; i < sizeof roles / sizeof roles[0]; i++) {
        favour_names(inquiry, roles[i]);
    }
}
