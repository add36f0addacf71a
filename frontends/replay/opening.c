#include "frontends/replay/opening.h"

#include "core/chips/pcf8574.h"
#include "frontends/replay/mid_stream.h"
#include "frontends/replay/sample_period.h"
#include "frontends/replay/unprobed_pins.h"

enum {
    BATCH = 64,
    MAX_GAPS = 2048,
    STROBES_TO_SEE_AN_INITIALISATION = 24,
    POLLS_KEPT = 4,
    MAX_CHANGES = 1 << 24,
    BYTES_AFTER_THE_FIRST_STROBE = 64 << 20,
    KIND_PINS = LCDEMU_RS | LCDEMU_RW
};

typedef struct listener {
    const lcdemu_wiring *wiring;
    const lcdemu_setup *setup;
    lcdemu_opening *opening;
    bool untimed;
    size_t changes;
    lcdemu_pins connector;
    lcdemu_pins panel;
    lcdemu_pcf8574 expander;
    bool text_seen;
    bool reset_seen; /* an edge of RES, before any data */
    lcdemu_first_strobes chips[LCDEMU_MAX_CHIPS];
    uint64_t strobed_ns[LCDEMU_MAX_CHIPS];
    uint64_t strobe_gap_ns[LCDEMU_MAX_CHIPS];
    uint64_t time_ns;
    uint64_t gaps_ns[MAX_GAPS];
    size_t gap_count;
} listener;

static void latch(listener *self, unsigned chip, lcdemu_pins levels)
{
    lcdemu_first_strobes *strobes = &self->chips[chip];
    if (!self->opening->strobed) {
        self->opening->strobed = true;
        self->opening->first_strobe_unpowered = (self->connector & LCDEMU_VDD) == 0;
    }
    if (strobes->count == 0) {
        strobes->lead_ns = self->untimed ? LCDEMU_NEVER : self->time_ns;
    }
    if (strobes->count == LCDEMU_MAX_STROBES) {
        return;
    }
    uint64_t gap_ns = self->time_ns - self->strobed_ns[chip];
    strobes->pauses[strobes->count % 2] +=
        strobes->count > 1 && gap_ns / 2 > self->strobe_gap_ns[chip];
    self->strobed_ns[chip] = self->time_ns;
    self->strobe_gap_ns[chip] = gap_ns;
    strobes->at[strobes->count++] = levels & (LCDEMU_DB0_7 | KIND_PINS);
    self->text_seen |= (levels & KIND_PINS) == LCDEMU_RS;
    size_t polls = 0;
    while (polls < strobes->count &&
           (strobes->at[strobes->count - 1 - polls] & KIND_PINS) == LCDEMU_RW) {
        polls++;
    }
    strobes->count -= polls > POLLS_KEPT ? 2 : 0; /* two at a time keeps the nibbles in step */
}

static void change_panel(listener *self, lcdemu_pins levels)
{
    lcdemu_pins before = self->panel;
    lcdemu_pins known = lcdemu_wiring_known(self->wiring);
    self->panel = levels;
    self->reset_seen |= ((before ^ levels) & LCDEMU_RES) != 0 && !self->text_seen;
    for (unsigned chip = 0; chip < LCDEMU_MAX_CHIPS; chip++) {
        bool selects = (known & LCDEMU_SELECT_PINS) != 0;
        bool selected = !selects || (before & (lcdemu_pins)LCDEMU_CS1 << chip) == 0;
        lcdemu_pins enable = (lcdemu_pins)LCDEMU_E1 << (selects ? 0 : chip);
        if (lcdemu_wiring_is_sed1520(self->wiring) && (before & LCDEMU_RES) == 0) {
            if (selected && (~before & levels & LCDEMU_WR) != 0) {
                latch(self, chip, before);
            }
        } else if (selected && (before & ~levels & enable) != 0) {
            latch(self, chip, before);
        }
    }
}

/* With the levels that the module gives to open pins. */
static lcdemu_pins connector_levels(const lcdemu_wiring *wiring, const lcdemu_change *change)
{
    const lcdemu_pins open_low = LCDEMU_RW | LCDEMU_E1 | LCDEMU_E2;
    lcdemu_pins open = ~lcdemu_wiring_known(wiring) | (lcdemu_pins)change->undriven;
    lcdemu_pins unknown_i2c = (lcdemu_pins)change->unknown & LCDEMU_I2C_PINS;
    return (lcdemu_pins)change->levels | wiring->tied_high | (open & ~open_low) | unknown_i2c;
}

static void hear(listener *self, const lcdemu_change *change)
{
    lcdemu_pins levels = self->connector = connector_levels(self->wiring, change);
    bool backpack = self->wiring->interface == LCDEMU_INTERFACE_BACKPACK;
    if (self->changes == 0) {
        self->opening->starts_unpowered = (levels & LCDEMU_VDD) == 0;
        self->panel = backpack ? 0 : levels;
    }
    /* The first row of a file need not be on a sample. */
    if (self->changes++ > 1 && change->time_ns > self->time_ns && self->gap_count < MAX_GAPS) {
        self->gaps_ns[self->gap_count++] = change->time_ns - self->time_ns;
    }
    self->time_ns = change->time_ns;
    if (!backpack) {
        change_panel(self, levels);
        return;
    }
    bool pulled = self->expander.pulls_sda && self->setup->evidence.ignore_acks;
    if (lcdemu_pcf8574_set_pins(&self->expander, levels & LCDEMU_SCL,
                                (levels & LCDEMU_SDA) != 0 && !pulled) == PCF8574_WRITTEN) {
        change_panel(self, lcdemu_backpack_pins(&self->setup->backpack, self->expander.port));
    }
}

static lcdemu_mid_stream infer(const listener *self)
{
    if (self->reset_seen) {
        return (lcdemu_mid_stream){0};
    }
    return lcdemu_infer_mid_stream(self->chips, self->setup->profile.controller->family,
                                   self->wiring->wired);
}

static bool heard_enough(const listener *self, bool needs_gaps)
{
    size_t first = self->chips[0].count;
    size_t second = self->chips[1].count;
    if (self->changes > MAX_CHANGES) {
        return true;
    }
    if (needs_gaps && self->gap_count < MAX_GAPS) {
        return false;
    }
    bool two_chips = (self->wiring->wired & LCDEMU_E2) != 0;
    if (first == LCDEMU_MAX_STROBES || second == LCDEMU_MAX_STROBES) {
        return !two_chips || first == second || !infer(self).four_bit;
    }
    return first + second >= STROBES_TO_SEE_AN_INITIALISATION && self->text_seen &&
           !infer(self).active;
}

bool lcdemu_opening_read(lcdemu_opening *opening, lcdemu_trace *trace, const lcdemu_wiring *wiring,
                         const lcdemu_setup *setup, bool live, lcdemu_error *error)
{
    const lcdemu_trace_info *info = lcdemu_trace_describe(trace);
    bool needs_gaps = info->resolution_ns == 0 && !info->simulated && !info->untimed;
    listener self = {
        .wiring = wiring, .setup = setup, .opening = opening, .untimed = info->untimed};
    *opening = (lcdemu_opening){0};
    lcdemu_pcf8574_power_on(&self.expander, setup->i2c_address);
    if (!lcdemu_wiring_select(wiring, trace, false, error)) {
        return false;
    }
    size_t count = BATCH;
    while (count > 0 && (count == BATCH || !live) && !heard_enough(&self, needs_gaps)) {
        lcdemu_change changes[BATCH];
        if (!lcdemu_trace_read(trace, changes, BATCH, &count, error)) {
            return false;
        }
        bool strobed = opening->strobed;
        for (size_t i = 0; i < count; i++) {
            hear(&self, &changes[i]);
        }
        if (opening->strobed && !strobed) {
            uint64_t bytes = lcdemu_trace_tell(trace).bytes;
            lcdemu_trace_limit(trace, 2 * bytes + BYTES_AFTER_THE_FIRST_STROBE);
        }
    }
    if (self.text_seen || !live) {
        opening->mid_stream = infer(&self);
    }
    if (wiring->interface == LCDEMU_INTERFACE_HD44780) {
        opening->unprobed = lcdemu_unprobed_pins(&self.chips[0], lcdemu_wiring_known(wiring));
    }
    if (needs_gaps) {
        opening->sample_period_ns = lcdemu_sample_period_ns(self.gaps_ns, self.gap_count);
    }
    return true;
}
