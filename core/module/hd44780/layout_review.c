/* Holds the addresses that a driver used against the panel. That is left to the end, since the
 * panel's size may itself be chosen from the traffic. */
#include "core/module/state.h"

#include <string.h>

enum {
    ADDRESSES = 128
};

void lcdemu_module_usage(const lcdemu_module *module, unsigned chip, lcdemu_usage *usage)
{
    *usage = (lcdemu_usage){0};
    if (lcdemu_module_hd44780(module, chip) == NULL) {
        return;
    }
    const lcdemu_hd44780_socket *socket = &module->hd44780[chip];
    for (unsigned address = 0; address < ADDRESSES; address++) {
        usage->text[address] = socket->text.first_text[address] != 0;
    }
    memcpy(usage->started, socket->text.started, sizeof usage->started);
    usage->two_lines = lcdemu_meant_chip(socket)->two_lines;
    usage->shifted = socket->text.shifted;
}

/* Fills in the earliest text at the addresses not in `left_out`. Returns how many have text. */
static unsigned find_text(const lcdemu_text_watch *watch, const bool left_out[ADDRESSES],
                          lcdemu_occurrence *first)
{
    unsigned count = 0;
    first->time_ns = LCDEMU_NEVER;
    for (unsigned address = 0; address < ADDRESSES; address++) {
        if (watch->first_text[address] == 0 || left_out[address]) {
            continue;
        }
        count++;
        if (lcdemu_stamp_time(watch->first_text[address]) < first->time_ns) {
            first->time_ns = lcdemu_stamp_time(watch->first_text[address]);
            first->strobe.address = (uint8_t)address;
            first->strobe.value = watch->first_code[address];
        }
    }
    return count;
}

static bool has_text(const lcdemu_text_watch *watch, unsigned from, unsigned to)
{
    bool found = false;
    for (unsigned address = from; address < to; address++) {
        found |= watch->first_text[address] != 0;
    }
    return found;
}

/* Rows 3 and 4 start at the panel's width, so a 16x4 and a 20x4 disagree on them. One row that
 * starts four cells off may be meant, so it takes both, or one that overruns. */
static bool review_row_offset(const lcdemu_profile *profile, const lcdemu_text_watch *watch,
                              lcdemu_occurrence *occurrence)
{
    unsigned own = profile->columns;
    if (profile->rows != 4 || profile->chip_count != 1 || (own != 16 && own != 20)) {
        return false;
    }
    unsigned other = own == 16 ? 20 : 16;
    unsigned rows = 0;
    bool overruns = false;
    for (unsigned line = 0; line <= HD44780_SECOND_LINE; line += HD44780_SECOND_LINE) {
        if (watch->started[line + own] ||
            (own < other && has_text(watch, line + own, line + other))) {
            return false;
        }
        if (watch->started[line + other] && watch->first_text[line + other] != 0) {
            unsigned end = own < other ? 2 * own : own;
            overruns |= has_text(watch, line + end, line + end + 2);
            if (rows++ == 0) {
                occurrence->time_ns = lcdemu_stamp_time(watch->first_text[line + other]);
                occurrence->seen = line + other;
                occurrence->wanted = line + own;
            }
        }
    }
    return overruns || (rows == 2 && own < other);
}

static void review_custom_glyphs(const lcdemu_module *module, unsigned index,
                                 const lcdemu_hd44780 *chip, const bool shown[ADDRESSES],
                                 lcdemu_ledger *ledger)
{
    const lcdemu_hd44780_socket *socket = &module->hd44780[index];
    if (module->mid_stream || socket->twin.active || ledger->count[LCDEMU_UNKNOWN_LEVEL] > 0 ||
        !chip->display_on || chip->shift != 0) {
        return;
    }
    for (unsigned address = 0; address < ADDRESSES; address++) {
        unsigned cell = shown[address] ? lcdemu_hd44780_cell(chip, address) : HD44780_CELLS;
        if (cell < HD44780_CELLS && chip->ddram[cell] < HD44780_CGRAM_CODES &&
            !socket->cgram_written[lcdemu_hd44780_custom_glyph_address(chip, chip->ddram[cell])]) {
            lcdemu_strobe strobe = {.value = chip->ddram[cell], .address = (uint8_t)address};
            lcdemu_ledger_add(
                ledger, LCDEMU_UNWRITTEN_RAM,
                &(lcdemu_occurrence){.time_ns = lcdemu_stamp_time(socket->ddram_written[cell]),
                                     .strobe = strobe,
                                     .chip = (uint8_t)index});
        }
    }
}

void lcdemu_review_layout(const lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                          lcdemu_ledger *ledger)
{
    const lcdemu_profile *profile = &module->setup.profile;
    const lcdemu_text_watch *watch = &module->hd44780[index].text;
    bool shown[ADDRESSES] = {false};
    bool second_line = false;
    for (const lcdemu_span *span = profile->spans; span < profile->spans + profile->span_count;
         span++) {
        if (span->chip == index) {
            second_line |= span->address >= HD44780_SECOND_LINE;
            memset(&shown[span->address], true, span->length);
        }
    }

    lcdemu_occurrence occurrence = {.chip = (uint8_t)index};
    if (second_line && !chip->two_lines) {
        const bool none[ADDRESSES] = {false};
        if (find_text(watch, none, &occurrence) > 0) {
            lcdemu_ledger_add(ledger, LCDEMU_ONE_LINE_MODE, &occurrence);
        }
        return;
    }
    review_custom_glyphs(module, index, chip, shown, ledger);
    if (watch->shifted) {
        return;
    }
    if (review_row_offset(profile, watch, &occurrence)) {
        lcdemu_ledger_add(ledger, LCDEMU_ROW_OFFSET, &occurrence);
        return;
    }
    unsigned hidden = find_text(watch, shown, &occurrence);
    if (hidden > 0 && lcdemu_ledger_add(ledger, LCDEMU_TEXT_OFF_SCREEN, &occurrence)) {
        ledger->count[LCDEMU_TEXT_OFF_SCREEN] += hidden - 1;
    }
}
