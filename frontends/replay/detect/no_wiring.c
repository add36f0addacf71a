#include "frontends/replay/detect/no_wiring.h"

#include "frontends/replay/wire_option.h"

#include <inttypes.h>
#include <string.h>

enum {
    MESSAGE_SIZE = sizeof(lcdemu_error),
    ROOM_FOR_THE_LAST_LINES = 400,
    MAX_ADDRESSES_LISTED = 8,
    FEWEST_I2C_BYTES = 6,
    FEWEST_STROBES = 4,
    FEWEST_LATCHED_LINES = 4,
    STROBES_OF_A_CHANGE = 32, /* on a data line, at most */
    MAX_CHANNELS_OF_AN_ANALYSER = 34,
    MAX_CHANNELS_OF_A_SMALL_DESIGN = 16,
    NAME_COLUMNS = 24
};

static const double least_clean_share = 0.9;

static bool add_best(const lcdemu_inquiry *inquiry, lcdemu_role role, lcdemu_wiring *wiring)
{
    const lcdemu_candidate *best = lcdemu_candidates_best(&inquiry->candidates, role, NULL);
    if (best == NULL || best->meaning.foreign) {
        return false;
    }
    lcdemu_wiring_overlay(wiring, &best->wiring);
    return true;
}

/* Such as "D4" to "D6", which make no whole bus. */
static void add_loose_data_wires(const lcdemu_trace_info *info, lcdemu_wiring *wiring)
{
    for (size_t i = 0; i < info->signal_count; i++) {
        const lcdemu_signal *signal = &info->signals[i];
        lcdemu_name_meaning meaning = lcdemu_name_meaning_of(signal);
        lcdemu_pins pin =
            meaning.role == LCDEMU_ROLE_DATA && signal->width == 1 ? 1U << meaning.number : 0;
        if ((pin & LCDEMU_DB4_7 & ~lcdemu_wiring_known(wiring)) != 0 && !meaning.foreign &&
            lcdemu_wiring_pins_on(wiring, signal->channel) == 0) {
            lcdemu_wiring_connect(wiring, pin, signal->channel);
        }
    }
}

/* The pins that are still needed, if the user or the names give enough of a bus to ask for them. */
static lcdemu_pins partial_wiring(const lcdemu_inquiry *inquiry, lcdemu_wiring *wiring)
{
    *wiring = inquiry->givens->wiring;
    if (wiring->interface == LCDEMU_INTERFACE_BACKPACK) {
        return LCDEMU_I2C_PINS & ~lcdemu_wiring_known(wiring);
    }
    bool given = (lcdemu_wiring_known(wiring) & LCDEMU_PARALLEL_PINS) != 0;
    bool family_80 = wiring->interface == LCDEMU_INTERFACE_SED1520_80;
    int named = add_best(inquiry, LCDEMU_ROLE_RS, wiring);
    named += add_best(inquiry, family_80 ? LCDEMU_ROLE_WR : LCDEMU_ROLE_E, wiring);
    named += add_best(inquiry, LCDEMU_ROLE_DATA, wiring);
    if (named >= 2) {
        add_loose_data_wires(inquiry->info, wiring);
    }
    named += !family_80 && add_best(inquiry, LCDEMU_ROLE_RW, wiring);
    bool only_sed1520 = (inquiry->judge.clues.dialects & 1 << LCDEMU_DIALECT_4BIT) == 0;
    lcdemu_pins needed =
        LCDEMU_RS | lcdemu_wiring_strobe(wiring) | (only_sed1520 ? LCDEMU_DB0_7 : LCDEMU_DB4_7);
    return given || named >= 2 ? needed & ~lcdemu_wiring_known(wiring) : 0;
}

static void ask_for(char *text, const lcdemu_wiring *wiring, lcdemu_pins missing,
                    const lcdemu_trace_info *info)
{
    lcdemu_append(text, MESSAGE_SIZE, "neither the names nor the traffic tell which signal is");
    lcdemu_pins left = missing;
    for (size_t i = 0; left != 0; i++) {
        lcdemu_pins pin = lcdemu_wire_pin_at(i) & left;
        if (pin != 0) {
            const char *separator = left == missing ? "" : left == pin ? " or" : ",";
            lcdemu_append(text, MESSAGE_SIZE, "%s %s", separator,
                          lcdemu_wire_pin_name(wiring, pin));
            left &= ~pin;
        }
    }
    lcdemu_append(text, MESSAGE_SIZE, "\n  Complete this: %s",
                  lcdemu_wire_option(wiring, missing, info).text);
}

static void describe_i2c(char *text, const lcdemu_i2c_bus *bus, const lcdemu_trace_info *info)
{
    lcdemu_append(text, MESSAGE_SIZE, "\n  I2C on %s", lcdemu_wire_format(&bus->wiring, info).text);
    unsigned listed = 0;
    for (unsigned address = 0; address < LCDEMU_I2C_ADDRESSES; address++) {
        if (bus->called[address] && listed++ < MAX_ADDRESSES_LISTED) {
            lcdemu_append(text, MESSAGE_SIZE, "%s 0x%02X%s", listed == 1 ? " calls" : ",", address,
                          bus->answered[address] ? "" : " (no answer)");
        }
    }
    if (listed > MAX_ADDRESSES_LISTED) {
        lcdemu_append(text, MESSAGE_SIZE, " and %u more", listed - MAX_ADDRESSES_LISTED);
    }
}

static void list_activity(char *text, const lcdemu_inquiry *inquiry, uint64_t dropped)
{
    const lcdemu_survey *survey = &inquiry->survey;
    lcdemu_label labels[LCDEMU_MAX_LINES];
    int width = 0;
    for (unsigned line = 0; line < survey->line_count; line++) {
        labels[line] = lcdemu_label_channels(&survey->channel[line], 1, inquiry->info);
        int length = (int)strlen(labels[line].text);
        width = length > width && length <= NAME_COLUMNS ? length : width;
    }
    unsigned line = 0;
    for (; line < survey->line_count && strlen(text) < MESSAGE_SIZE - ROOM_FOR_THE_LAST_LINES;
         line++) {
        uint64_t bit = lcdemu_line_bit(line);
        uint64_t changes = survey->totals[line];
        lcdemu_append(text, MESSAGE_SIZE, "\n  %-*s  ", width, labels[line].text);
        if (changes == 0) {
            lcdemu_append(text, MESSAGE_SIZE, "always %s",
                          survey->last.levels & bit ? "high" : "low");
        } else {
            lcdemu_append(text, MESSAGE_SIZE, "%s%" PRIu64 " %s", dropped & bit ? "at least " : "",
                          changes, changes == 1 ? "change" : "changes");
        }
    }
    if (line < inquiry->info->channel_count) {
        lcdemu_append(text, MESSAGE_SIZE, "\n  and %zu more", inquiry->info->channel_count - line);
    }
}

/* A line whose pulses latch enough others for a bus, or LCDEMU_NO_LINE. */
static uint8_t find_a_strobe(const lcdemu_survey *survey)
{
    uint8_t best = LCDEMU_NO_LINE;
    double best_likeness = 0;
    uint64_t left = lcdemu_survey_active_lines(survey, 2 * FEWEST_STROBES);
    for (; left != 0; left &= left - 1) {
        lcdemu_edge edge = {.line = (uint8_t)lcdemu_lowest_bit(left)};
        lcdemu_strobe_shape shape = lcdemu_strobe_shape_of(survey, &edge);
        if (shape.rests_high) {
            edge.rising = true;
            shape = lcdemu_strobe_shape_of(survey, &edge);
        }
        uint64_t lively = lcdemu_survey_active_lines(survey, shape.strobes / STROBES_OF_A_CHANGE);
        if (lcdemu_bit_count(shape.faithful & lively) >= FEWEST_LATCHED_LINES &&
            shape.clean > least_clean_share && shape.likeness > best_likeness) {
            best = edge.line;
            best_likeness = shape.likeness;
        }
    }
    return best;
}

/* That there is no traffic is said only where the search could not have missed it. */
static void give_verdict(char *text, const lcdemu_inquiry *inquiry, bool whole)
{
    const lcdemu_trace_info *info = inquiry->info;
    const lcdemu_survey *survey = &inquiry->survey;
    const lcdemu_profile *profile = inquiry->givens->profile;
    bool crowded = info->channel_count > MAX_CHANNELS_OF_AN_ANALYSER ||
                   (info->simulated && info->channel_count > MAX_CHANNELS_OF_A_SMALL_DESIGN);
    uint8_t strobe = crowded ? LCDEMU_NO_LINE : find_a_strobe(survey);
    bool proven = whole && !crowded && strobe == LCDEMU_NO_LINE;
    lcdemu_append(text, MESSAGE_SIZE, "%s",
                  proven ? "the trace holds no LCD traffic" : "no wiring was found");
    if (profile != NULL) {
        lcdemu_append(text, MESSAGE_SIZE, " for the %s's %s", profile->name,
                      profile->controller->title);
    }
    if (crowded) {
        lcdemu_append(text, MESSAGE_SIZE, " among %zu channels", info->channel_count);
    }
    if (!whole) {
        int64_t end_ns = (int64_t)((uint64_t)info->origin_ns + survey->last.time_ns);
        lcdemu_append(text, MESSAGE_SIZE, " up to %s", lcdemu_moment(end_ns).text);
    }
    if (strobe != LCDEMU_NO_LINE) {
        lcdemu_append(text, MESSAGE_SIZE, ", though %s pulses like an enable",
                      lcdemu_label_channels(&survey->channel[strobe], 1, info).text);
    }
    if (!proven) {
        lcdemu_append(text, MESSAGE_SIZE, "; if the trace has an LCD, give its pins with --wire");
    }
}

bool lcdemu_fail_for_no_wiring(const lcdemu_inquiry *inquiry, const lcdemu_i2c_bus *i2c,
                               uint64_t dropped, bool whole, lcdemu_error *error)
{
    const lcdemu_trace_info *info = inquiry->info;
    char text[MESSAGE_SIZE] = "";
    lcdemu_wiring wiring;
    lcdemu_pins missing = partial_wiring(inquiry, &wiring);
    if (missing != 0) {
        ask_for(text, &wiring, missing, info);
    } else {
        give_verdict(text, inquiry, whole);
    }
    if (i2c->bytes > 0 &&
        (i2c->named || (!i2c->silent && !i2c->called[0] && i2c->bytes >= FEWEST_I2C_BYTES))) {
        describe_i2c(text, i2c, info);
    }
    list_activity(text, inquiry, dropped);
    return lcdemu_fail(error, "%s: %s", info->name, text);
}
