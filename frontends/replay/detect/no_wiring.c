#include "frontends/replay/detect/no_wiring.h"

#include "frontends/replay/wire_option.h"

#include <inttypes.h>
#include <string.h>

enum {
    MESSAGE_SIZE = sizeof(lcdemu_error),
    ROOM_FOR_THE_LAST_LINES = 400,
    MAX_ADDRESSES_LISTED = 8,
    FEWEST_I2C_BYTES = 6,
    NAME_COLUMNS = 24
};

static bool add_best(const lcdemu_inquiry *inquiry, lcdemu_role role, lcdemu_wiring *wiring)
{
    const lcdemu_candidate *best = lcdemu_candidates_best(&inquiry->candidates, role, NULL);
    if (best == NULL || best->meaning.foreign) {
        return false;
    }
    lcdemu_wiring_overlay(wiring, &best->wiring);
    return true;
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

bool lcdemu_fail_for_no_wiring(const lcdemu_inquiry *inquiry, const lcdemu_i2c_bus *i2c,
                               uint64_t dropped, bool whole, lcdemu_error *error)
{
    const lcdemu_trace_info *info = inquiry->info;
    const lcdemu_profile *profile = inquiry->givens->profile;
    char text[MESSAGE_SIZE] = "";
    lcdemu_wiring wiring;
    lcdemu_pins missing = partial_wiring(inquiry, &wiring);
    if (missing != 0) {
        ask_for(text, &wiring, missing, info);
    } else {
        lcdemu_append(text, MESSAGE_SIZE, "the trace holds no LCD traffic");
        if (profile != NULL) {
            lcdemu_append(text, MESSAGE_SIZE, " for the %s's %s", profile->name,
                          profile->controller->title);
        }
        if (!whole) {
            int64_t end_ns = (int64_t)((uint64_t)info->origin_ns + inquiry->survey.last.time_ns);
            lcdemu_append(text, MESSAGE_SIZE, " up to %s; if some comes later, give --wire",
                          lcdemu_moment(end_ns).text);
        }
    }
    if (i2c->bytes > 0 &&
        (i2c->named || (!i2c->silent && !i2c->called[0] && i2c->bytes >= FEWEST_I2C_BYTES))) {
        describe_i2c(text, i2c, info);
    }
    list_activity(text, inquiry, dropped);
    return lcdemu_fail(error, "%s: %s", info->name, text);
}
