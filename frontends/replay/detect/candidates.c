#include "frontends/replay/detect/candidates.h"

#include "frontends/replay/signal_lookup.h"

#include <string.h>

enum {
    GIVEN_BITS = 40,
    SAME_SCOPE_BITS = 4,
    SAME_FAMILY_BITS = 4,
    UNUSUAL_ORDER_BITS = -6,
    MAX_WIRE_GROUPS = 32,
    NIBBLE = 4
};

static const lcdemu_pins role_pins[LCDEMU_ROLE_NONE] = {
    [LCDEMU_ROLE_RS] = LCDEMU_RS,      [LCDEMU_ROLE_RW] = LCDEMU_RW,
    [LCDEMU_ROLE_E] = LCDEMU_E,        [LCDEMU_ROLE_E2] = LCDEMU_E2,
    [LCDEMU_ROLE_WR] = LCDEMU_WR,      [LCDEMU_ROLE_RD] = LCDEMU_RD,
    [LCDEMU_ROLE_CS1] = LCDEMU_CS1,    [LCDEMU_ROLE_CS2] = LCDEMU_CS2,
    [LCDEMU_ROLE_RES] = LCDEMU_RES,    [LCDEMU_ROLE_RESET] = LCDEMU_RES,
    [LCDEMU_ROLE_CL] = LCDEMU_CL,      [LCDEMU_ROLE_SCL] = LCDEMU_SCL,
    [LCDEMU_ROLE_SDA] = LCDEMU_SDA,    [LCDEMU_ROLE_VDD] = LCDEMU_VDD,
    [LCDEMU_ROLE_LED] = LCDEMU_LED,    [LCDEMU_ROLE_SAMPLED] = LCDEMU_SAMPLED,
    [LCDEMU_ROLE_DATA] = LCDEMU_DB0_7,
};

static bool same_channels(const lcdemu_wiring *one, const lcdemu_wiring *other)
{
    return one->wired == other->wired &&
           memcmp(one->channel, other->channel, sizeof one->channel) == 0;
}

/* Keeps the list in order of merit, with one entry for a signal of many names. */
static void insert(lcdemu_candidate_list *list, const lcdemu_candidate *candidate)
{
    size_t at = 0;
    while (at < list->count && !same_channels(&list->at[at].wiring, &candidate->wiring)) {
        at++;
    }
    if (at == list->count && at < LCDEMU_MAX_CANDIDATES) {
        list->count++;
    } else {
        at -= at == LCDEMU_MAX_CANDIDATES;
        if (list->at[at].meaning.merit_bits >= candidate->meaning.merit_bits) {
            return;
        }
    }
    for (; at > 0 && list->at[at - 1].meaning.merit_bits < candidate->meaning.merit_bits; at--) {
        list->at[at] = list->at[at - 1];
    }
    list->at[at] = *candidate;
}

/* The part of `wiring` that concerns `pins`. */
static lcdemu_wiring part(const lcdemu_wiring *wiring, lcdemu_pins pins)
{
    lcdemu_wiring masked = *wiring;
    masked.wired &= pins;
    masked.tied &= pins;
    masked.tied_high &= pins;
    lcdemu_wiring result = {0};
    lcdemu_wiring_overlay(&result, &masked);
    return result;
}

/* Unless the user has put one of its channels elsewhere. */
static void offer(lcdemu_candidates *candidates, lcdemu_candidate candidate,
                  const lcdemu_wiring *given)
{
    lcdemu_role role = candidate.meaning.role;
    lcdemu_wiring said = part(given, role_pins[role]);
    lcdemu_pins own = candidate.wiring.wired & ~lcdemu_wiring_known(given);
    for (lcdemu_pins left = own; left != 0; left &= left - 1) {
        if (lcdemu_wiring_pins_on(given, lcdemu_wiring_channel(&candidate.wiring, left)) != 0) {
            return;
        }
    }
    if (own != 0) {
        lcdemu_wiring_overlay(&candidate.wiring, &said);
        candidate.meaning.merit_bits += (said.wired & LCDEMU_DB4_7) != 0 ? GIVEN_BITS : 0;
        insert(&candidates->of[role], &candidate);
    }
}

static void offer_vector(lcdemu_candidates *candidates, lcdemu_candidate bus,
                         const lcdemu_signal *signal, const lcdemu_wiring *given)
{
    unsigned first_pin = LCDEMU_MAX_BUS_WIDTH - signal->width;
    for (unsigned bit = 0; bit < signal->width; bit++) {
        lcdemu_wiring_connect(&bus.wiring, 1U << (first_pin + bit), signal->channel + bit);
    }
    offer(candidates, bus, given);
    if (signal->first_index > signal->last_index) { /* in d[0:7], d[0] may be meant as DB0 */
        for (unsigned bit = 0; bit < signal->width; bit++) {
            lcdemu_wiring_connect(&bus.wiring, LCDEMU_DB7 >> bit, signal->channel + bit);
        }
        bus.meaning.merit_bits += UNUSUAL_ORDER_BITS;
        offer(candidates, bus, given);
    }
}

/* Of a group of numbered wires: all eight, the upper four, or four that are numbered from 0. */
static void offer_wires(lcdemu_candidates *candidates, const lcdemu_candidate *group,
                        const lcdemu_wiring *given)
{
    lcdemu_pins wired = group->wiring.wired;
    lcdemu_candidate bus = *group;
    bus.left_over = wired != LCDEMU_DB0_7 && wired != LCDEMU_DB4_7 && wired != LCDEMU_DB0_3;
    if (wired == LCDEMU_DB0_7) {
        offer(candidates, bus, given);
        bus.meaning.merit_bits += UNUSUAL_ORDER_BITS;
    }
    if ((wired & LCDEMU_DB4_7) == LCDEMU_DB4_7) {
        bus.wiring = part(&group->wiring, LCDEMU_DB4_7);
        offer(candidates, bus, given);
    } else if ((wired & LCDEMU_DB0_3) == LCDEMU_DB0_3) {
        bus.wiring = (lcdemu_wiring){0};
        for (unsigned bit = 0; bit < NIBBLE; bit++) {
            lcdemu_wiring_connect(&bus.wiring, (lcdemu_pins)LCDEMU_DB4 << bit,
                                  group->wiring.channel[bit]);
        }
        offer(candidates, bus, given);
    }
}

typedef struct wire_groups {
    lcdemu_candidate at[MAX_WIRE_GROUPS];
    size_t count;
} wire_groups;

static void group_wire(wire_groups *groups, const lcdemu_candidate *wire, size_t channel)
{
    size_t i = 0;
    while (i < groups->count && (groups->at[i].meaning.family != wire->meaning.family ||
                                 groups->at[i].meaning.bare != wire->meaning.bare ||
                                 strcmp(groups->at[i].scope, wire->scope) != 0)) {
        i++;
    }
    if (i == MAX_WIRE_GROUPS) {
        return;
    }
    if (i == groups->count) {
        groups->at[groups->count++] = *wire;
        groups->at[i].wiring = (lcdemu_wiring){0};
    }
    lcdemu_wiring_connect(&groups->at[i].wiring, 1U << wire->meaning.number, channel);
}

static void add_given(lcdemu_candidates *candidates, const lcdemu_wiring *given)
{
    bool family_80 = given->interface == LCDEMU_INTERFACE_SED1520_80;
    for (lcdemu_role role = 0; role < LCDEMU_ROLE_NONE; role++) {
        lcdemu_pins needed = role == LCDEMU_ROLE_DATA ? LCDEMU_DB4_7 : role_pins[role];
        bool of_80 = role == LCDEMU_ROLE_WR || role == LCDEMU_ROLE_RD;
        bool of_68 = role == LCDEMU_ROLE_RW || role == LCDEMU_ROLE_E;
        if ((lcdemu_wiring_known(given) & needed) == needed && !(family_80 ? of_68 : of_80)) {
            lcdemu_candidate candidate = {.wiring = part(given, role_pins[role]),
                                          .scope = "",
                                          .meaning = {.role = role, .merit_bits = GIVEN_BITS}};
            insert(&candidates->of[role], &candidate);
        }
    }
}

void lcdemu_candidates_find(lcdemu_candidates *candidates, const lcdemu_trace_info *info,
                            const lcdemu_wiring *given)
{
    memset(candidates, 0, sizeof *candidates);
    add_given(candidates, given);
    wire_groups groups = {.count = 0};
    for (size_t i = 0; i < info->signal_count; i++) {
        const lcdemu_signal *signal = &info->signals[i];
        lcdemu_candidate candidate = {.scope = signal->scope,
                                      .meaning = lcdemu_name_meaning_of(signal)};
        lcdemu_role role = candidate.meaning.role;
        if (role == LCDEMU_ROLE_DATA && signal->width > 1) {
            offer_vector(candidates, candidate, signal, given);
        } else if (role == LCDEMU_ROLE_DATA) {
            group_wire(&groups, &candidate, signal->channel);
        } else if (role != LCDEMU_ROLE_NONE) {
            lcdemu_wiring_connect(&candidate.wiring, role_pins[role], signal->channel);
            offer(candidates, candidate, given);
        }
    }
    for (size_t i = 0; i < groups.count; i++) {
        offer_wires(candidates, &groups.at[i], given);
    }
}

int lcdemu_candidates_kinship_bits(const lcdemu_candidate *one, const lcdemu_candidate *other)
{
    return (strcmp(one->scope, other->scope) == 0 ? SAME_SCOPE_BITS : 0) +
           (one->meaning.family == other->meaning.family ? SAME_FAMILY_BITS : 0);
}

const lcdemu_candidate *lcdemu_candidates_best(const lcdemu_candidates *candidates,
                                               lcdemu_role role, const lcdemu_candidate *kin)
{
    const lcdemu_candidate *best = NULL;
    int best_bits = 0;
    for (size_t i = 0; i < candidates->of[role].count; i++) {
        const lcdemu_candidate *candidate = &candidates->of[role].at[i];
        int bits = candidate->meaning.merit_bits +
                   (kin != NULL ? lcdemu_candidates_kinship_bits(candidate, kin) : 0);
        if (best == NULL || bits > best_bits) {
            best = candidate;
            best_bits = bits;
        }
    }
    return best;
}
