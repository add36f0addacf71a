#include "frontends/viewer/history.h"

#include <stdio.h>
#include <string.h>

/* Clocks that run all the time would crowd out the bus. */
static const lcdemu_pins shown_pins = ~(lcdemu_pins)(LCDEMU_CL | LCDEMU_SAMPLED);

/* Returns whether this is the second nibble of a byte that was lost whole. */
static bool follow_nibbles(lcdemu_lister *lister, const lcdemu_transfer *transfer)
{
    unsigned chip = transfer->chip;
    bool second = lister->chips[chip].mid_byte;
    bool lost_whole = second && transfer->lost && lister->chips[chip].first_was_lost;
    if (transfer->part == LCDEMU_PART_BYTE) {
        memset(&lister->chips[chip], 0, sizeof lister->chips[chip]);
        return false;
    }
    lister->chips[chip].has_lost |= transfer->lost;
    lister->chips[chip].first_was_lost = transfer->lost;
    lister->chips[chip].mid_byte =
        lister->chips[chip].has_lost ? !second : transfer->part == LCDEMU_PART_HIGH_NIBBLE;
    return lost_whole;
}

bool lcdemu_lister_take(lcdemu_lister *lister, lcdemu_entry *last, const lcdemu_transfer *transfer)
{
    bool lost_whole = follow_nibbles(lister, transfer);
    if (transfer->part == LCDEMU_PART_HIGH_NIBBLE && !transfer->lost) {
        return false;
    }
    if (last == NULL || last->transfer.kind != transfer->kind ||
        last->transfer.chip != transfer->chip) {
        return true;
    }
    if (lost_whole && last->transfer.part == LCDEMU_PART_HIGH_NIBBLE) {
        last->transfer.value |= transfer->value >> 4U;
        last->transfer.part = LCDEMU_PART_LOW_NIBBLE;
        return false;
    }
    if (transfer->kind == LCDEMU_TRANSFER_STATUS_READ && last->count < UINT32_MAX) {
        *last = (lcdemu_entry){*transfer, last->count + 1};
        return false;
    }
    return true;
}

lcdemu_words lcdemu_transfer_digits(const lcdemu_transfer *transfer)
{
    lcdemu_words digits;
    if (transfer->part == LCDEMU_PART_HIGH_NIBBLE) {
        snprintf(digits.text, sizeof digits.text, "%X·", transfer->value >> 4U);
    } else {
        snprintf(digits.text, sizeof digits.text, "%02X", transfer->value);
    }
    return digits;
}

void lcdemu_entries_add(lcdemu_entries *entries, const lcdemu_transfer *transfer)
{
    lcdemu_entry *last = entries->count > 0 ? &entries->at[entries->count - 1] : NULL;
    if (!lcdemu_lister_take(&entries->lister, last, transfer)) {
        return;
    }
    if (entries->count == LCDEMU_LISTED_ENTRIES) {
        size_t dropped = LCDEMU_LISTED_ENTRIES / 3;
        entries->count -= dropped;
        memmove(entries->at, entries->at + dropped, entries->count * sizeof *entries->at);
    }
    entries->at[entries->count++] = (lcdemu_entry){*transfer, 1};
}

size_t lcdemu_waveform_count(const lcdemu_waveform *waveform)
{
    return waveform->added < LCDEMU_WAVEFORM_POINTS ? (size_t)waveform->added
                                                    : LCDEMU_WAVEFORM_POINTS;
}

const lcdemu_level *lcdemu_waveform_at(const lcdemu_waveform *waveform, size_t index)
{
    uint64_t oldest = waveform->added - lcdemu_waveform_count(waveform);
    return &waveform->ring[(oldest + index) % LCDEMU_WAVEFORM_POINTS];
}

static const lcdemu_level *latest(const lcdemu_waveform *waveform)
{
    return &waveform->ring[(waveform->added - 1) % LCDEMU_WAVEFORM_POINTS];
}

static void add_level(lcdemu_waveform *waveform, lcdemu_level level)
{
    const lcdemu_level *last = latest(waveform);
    lcdemu_pins changed = (last->pins.levels ^ level.pins.levels) |
                          (last->pins.driven ^ level.pins.driven) |
                          (last->pins.unknown ^ level.pins.unknown);
    if (waveform->added == 0 || (changed & shown_pins) != 0 || last->busy != level.busy) {
        waveform->ring[waveform->added++ % LCDEMU_WAVEFORM_POINTS] = level;
    }
}

void lcdemu_waveform_probe(lcdemu_waveform *waveform, const lcdemu_module *module)
{
    lcdemu_level level = {lcdemu_module_probe(module), false};
    /* The busy flag falls with no pin changing, so nobody probes at that moment. */
    if (waveform->added > 0 && latest(waveform)->busy &&
        waveform->busy_until_ns < level.pins.time_ns) {
        lcdemu_level ready = {latest(waveform)->pins, false};
        ready.pins.time_ns = waveform->busy_until_ns;
        add_level(waveform, ready);
    }
    waveform->busy_until_ns = level.pins.time_ns;
    for (unsigned chip = 0; chip < lcdemu_module_setup(module)->profile.chip_count; chip++) {
        lcdemu_status status = lcdemu_module_status(module, chip);
        level.busy |= status.busy;
        if (status.busy && status.busy_until_ns > waveform->busy_until_ns) {
            waveform->busy_until_ns = status.busy_until_ns;
        }
    }
    add_level(waveform, level);
}

static void on_transfer(void *context, const lcdemu_transfer *transfer)
{
    lcdemu_history *history = context;
    lcdemu_entries_add(&history->entries, transfer);
    if (history->displaced.transfer != NULL) {
        history->displaced.transfer(history->displaced.context, transfer);
    }
}

static void on_finding(void *context, lcdemu_finding_id id, uint64_t time_ns)
{
    lcdemu_history *history = context;
    if (history->displaced.finding != NULL) {
        history->displaced.finding(history->displaced.context, id, time_ns);
    }
}

static void on_pins(void *context)
{
    lcdemu_history *history = context;
    lcdemu_waveform_probe(&history->waveform, history->module);
    if (history->displaced.pins != NULL) {
        history->displaced.pins(history->displaced.context);
    }
}

void lcdemu_history_attach(lcdemu_history *history, lcdemu_module *module)
{
    memset(history, 0, sizeof *history);
    history->module = module;
    history->displaced = lcdemu_module_observer(module);
    lcdemu_waveform_probe(&history->waveform, module);
    lcdemu_observer observer = {
        .transfer = on_transfer, .finding = on_finding, .pins = on_pins, .context = history};
    lcdemu_module_observe(module, &observer);
}

void lcdemu_history_detach(lcdemu_history *history)
{
    lcdemu_module_observe(history->module, &history->displaced);
}
