#include "frontends/avr/survey.h"

#include "frontends/avr/session.h"
#include "frontends/avr/trial.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    MAX_MOVES = 3 /* of the backpack */
};

/* Detection would take a board's D4 or A0 for the panel's, so it gets only numbers and ports. */
static bool is_plain_name(const char *name)
{
    return isdigit((unsigned char)name[0]) || name[0] == 'P';
}

static lcdemu_trace_info describe_channels(const lcdemu_trial *trial,
                                           lcdemu_signal signals[LCDEMU_MAX_PIN_NAMES])
{
    const lcdemu_trace_info *pins = &trial->board->names.info;
    lcdemu_trace_info info = *pins;
    info.name = trial->board->firmware->name;
    info.signals = signals;
    info.signal_count = 0;
    info.channel_count = trial->channel_count;
    for (size_t i = 0; i < pins->signal_count; i++) {
        lcdemu_signal signal = pins->signals[i];
        signal.channel = trial->channel_of[signal.channel];
        if (signal.channel != LCDEMU_NO_CHANNEL && is_plain_name(signal.name)) {
            signals[info.signal_count++] = signal;
        }
    }
    return info;
}

static uint64_t channel_bit(const lcdemu_wiring *wiring, lcdemu_pins pin)
{
    return UINT64_C(1) << lcdemu_wiring_channel(wiring, pin);
}

/* R/W is high at just those strobes at which DB7 is an input. */
static uint64_t lines_like_rw(const lcdemu_trial *trial, uint64_t strobe, uint64_t db7)
{
    uint64_t lines = UINT64_MAX;
    bool reads = false;
    bool writes = false;
    for (size_t i = 1; i < trial->all.count; i++) {
        uint64_t before = trial->all.at[i - 1].levels;
        if ((before & ~trial->all.at[i].levels & strobe) != 0) {
            bool read = (lcdemu_trial_outputs_at(trial, i - 1) & db7) == 0;
            lines &= read ? before : ~before;
            reads |= read;
            writes |= !read;
        }
    }
    return reads && writes ? lines : 0;
}

/* /RD falls while DB7 is an input, and is high whenever that is an output. */
static uint64_t lines_like_rd(const lcdemu_trial *trial, uint64_t db7)
{
    uint64_t high_in_writes = UINT64_MAX;
    uint64_t fall_in_reads = 0;
    for (size_t i = 1; i < trial->all.count; i++) {
        uint64_t levels = trial->all.at[i].levels;
        if ((lcdemu_trial_outputs_at(trial, i) & db7) == 0) {
            fall_in_reads |= trial->all.at[i - 1].levels & ~levels;
        } else if (fall_in_reads != 0) {
            high_in_writes &= levels | ~lcdemu_trial_outputs_at(trial, i);
        }
    }
    return high_in_writes & fall_in_reads;
}

/* The writes do not show which pin asks for a read, but the ports' directions do. */
static bool add_read_pin(const lcdemu_trial *trial, const lcdemu_wiring *found,
                         lcdemu_wiring *given)
{
    bool bus_80 = found->interface == LCDEMU_INTERFACE_SED1520_80;
    lcdemu_pins pin = bus_80 ? LCDEMU_RD : LCDEMU_RW;
    lcdemu_pins strobe = lcdemu_wiring_strobe(found);
    if ((~found->wired & (strobe | LCDEMU_DB7)) != 0 || (lcdemu_wiring_known(given) & pin) != 0) {
        return false;
    }
    uint64_t db7 = channel_bit(found, LCDEMU_DB7);
    uint64_t lines =
        bus_80 ? lines_like_rd(trial, db7) : lines_like_rw(trial, channel_bit(found, strobe), db7);
    if (lines == 0 || (lines & (lines - 1)) != 0 ||
        lcdemu_wiring_pins_on(given, lcdemu_lowest_bit(lines)) != 0) {
        return false;
    }
    lcdemu_wiring_connect(given, pin, lcdemu_lowest_bit(lines));
    given->interface = bus_80 ? found->interface : given->interface;
    return true;
}

static bool detect_in(const lcdemu_trial *trial, const lcdemu_changes *changes,
                      lcdemu_detection *detection, const lcdemu_givens *givens, lcdemu_error *error)
{
    lcdemu_signal signals[LCDEMU_MAX_PIN_NAMES];
    lcdemu_trace_info info = describe_channels(trial, signals);
    if (!lcdemu_detect_in_changes(detection, &info, changes->at, changes->count, givens, error)) {
        return false;
    }
    lcdemu_givens more = *givens;
    return !add_read_pin(trial, &detection->wiring, &more.wiring) ||
           lcdemu_detect_in_changes(detection, &info, changes->at, changes->count, &more, error);
}

/* A keypad's pins too are let go four at a time, and may hide the writes. */
static bool detect(const lcdemu_trial *trial, lcdemu_detection *detection,
                   const lcdemu_givens *givens, lcdemu_error *error)
{
    return detect_in(trial, &trial->writes, detection, givens, error) ||
           (trial->all.count != trial->writes.count &&
            detect_in(trial, &trial->all, detection, givens, error));
}

typedef struct survey {
    const lcdemu_board *board;
    const lcdemu_givens *givens;
    lcdemu_detection *detection; /* the best so far */
    bool has_detection;
    lcdemu_trial trial;
} survey;

/* Where SCL and SDA are given, detection settles for any expander on them. */
static bool is_proven(const lcdemu_trial *trial, const lcdemu_detection *detection,
                      lcdemu_givens givens)
{
    if (detection->wiring.interface != LCDEMU_INTERFACE_BACKPACK || givens.wiring.wired == 0) {
        return true;
    }
    lcdemu_detection unaided;
    givens.wiring = (lcdemu_wiring){0};
    return detect(trial, &unaided, &givens, NULL);
}

/* Returns whether the search is over. */
static bool try_once(survey *self, lcdemu_trial_plan plan, lcdemu_error *error)
{
    lcdemu_trial *trial = &self->trial;
    lcdemu_trial_prepare(trial, self->board, plan);
    lcdemu_givens givens = *self->givens;
    for (unsigned i = 0; i < LCDEMU_PIN_COUNT; i++) {
        if ((givens.wiring.wired & 1U << i) != 0) {
            givens.wiring.channel[i] =
                lcdemu_trial_channel(trial, (unsigned)givens.wiring.channel[i]);
        }
    }
    lcdemu_detection detection;
    if (!lcdemu_trial_run(trial, error) || !detect(trial, &detection, &givens, error)) {
        return false;
    }
    for (unsigned i = 0; i < LCDEMU_PIN_COUNT; i++) {
        if ((detection.wiring.wired & 1U << i) != 0) {
            detection.wiring.channel[i] = trial->pin_of[detection.wiring.channel[i]];
        }
    }
    bool proven = is_proven(trial, &detection, givens);
    if (!proven && detection.backpack.ignore_acks) {
        detection.remarks.count = 0; /* they would promise answers that the real run will not get */
    }
    if (proven || !self->has_detection) {
        *self->detection = detection;
        self->has_detection = true;
    }
    return proven;
}

static lcdemu_backpack_place first_place(const survey *self)
{
    const lcdemu_wiring *given = &self->givens->wiring;
    lcdemu_backpack_place place = {true, self->board->scl_pin, self->board->sda_pin,
                                   self->givens->i2c_address};
    if ((given->wired & LCDEMU_I2C_PINS) == LCDEMU_I2C_PINS) {
        place.on_twi = false;
        place.scl_pin = (unsigned)lcdemu_wiring_channel(given, LCDEMU_SCL);
        place.sda_pin = (unsigned)lcdemu_wiring_channel(given, LCDEMU_SDA);
    }
    return place;
}

/* To where the last trial called one in vain: on a software bus, or beside another expander.
 * False if that is nowhere new. */
static bool move_backpack(const survey *self, lcdemu_backpack_place *place)
{
    const lcdemu_eavesdropper *call = &self->trial.eavesdropper;
    uint8_t given = self->givens->i2c_address;
    lcdemu_backpack_place old = *place;
    *place =
        (lcdemu_backpack_place){false, self->trial.pin_of[call->scl], self->trial.pin_of[call->sda],
                                given != 0 ? given : call->address};
    return call->address != 0 && (old.on_twi || place->scl_pin != old.scl_pin ||
                                  place->sda_pin != old.sda_pin || place->address != old.address);
}

static bool try_other_places(survey *self)
{
    lcdemu_trial_plan plan = {.backpack = self->trial.plan.backpack};
    bool found = false;
    for (unsigned i = 0; !found && i < MAX_MOVES && move_backpack(self, &plan.backpack); i++) {
        found = try_once(self, plan, NULL);
    }
    return found;
}

static bool try_harder(survey *self)
{
    bool cut_short = lcdemu_trial_was_cut_short(&self->trial);
    bool polled = self->trial.polled;
    lcdemu_trial_plan patient = {first_place(self), .patient = true};
    lcdemu_trial_plan pulled_up = {first_place(self), .pulled_up = true};
    return try_other_places(self) ||
           (cut_short && (try_once(self, patient, NULL) || try_other_places(self))) ||
           (polled && (try_once(self, pulled_up, NULL) || try_other_places(self)));
}

/* What was found on a bus on which nothing answered is not yet what the firmware would do. */
static void confirm_backpack(survey *self)
{
    const lcdemu_detection *found = self->detection;
    if (found->wiring.interface == LCDEMU_INTERFACE_BACKPACK && found->backpack.ignore_acks) {
        lcdemu_backpack_place place = {
            false, (unsigned)lcdemu_wiring_channel(&found->wiring, LCDEMU_SCL),
            (unsigned)lcdemu_wiring_channel(&found->wiring, LCDEMU_SDA), found->backpack.address};
        try_once(self, (lcdemu_trial_plan){.backpack = place}, NULL);
    }
}

/* A driver that polls its own outputs may do so for ever, and those strobes bury its writes. */
static bool is_buried_in_polls(const survey *self)
{
    bool backpack =
        self->has_detection && self->detection->wiring.interface == LCDEMU_INTERFACE_BACKPACK;
    return !backpack && self->trial.read_own_bus && !self->trial.let_go &&
           self->trial.all.count == LCDEMU_MAX_CHANGES;
}

static void explain_failure(const survey *self, lcdemu_error *error)
{
    const lcdemu_board *board = self->board;
    if (self->trial.end.state == LCDEMU_PROCESSOR_CRASHED) {
        lcdemu_tell_crash(board, &self->trial.end, error);
    } else if (self->trial.read_own_bus) {
        lcdemu_fail(
            error,
            "%s\nIt reads a port while four or more of its pins are outputs. If those are "
            "the data pins, they must be inputs in a read; give --wire to have that checked.",
            error->message);
    } else {
        lcdemu_fail(error, "%s\nIt ran as an %s at %s. If that is wrong, give --mcu and --clock.",
                    error->message, board->mcu, lcdemu_frequency(board->clock_hz).text);
    }
}

bool lcdemu_survey_ports(lcdemu_detection *detection, const lcdemu_board *board,
                         const lcdemu_givens *givens, lcdemu_error *error)
{
    survey *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return lcdemu_fail(error, "out of memory");
    }
    self->board = board;
    self->givens = givens;
    self->detection = detection;
    bool over = try_once(self, (lcdemu_trial_plan){.backpack = first_place(self)}, error);
    if (!self->has_detection) {
        explain_failure(self, error);
    }
    if (is_buried_in_polls(self)) {
        over |=
            try_once(self, (lcdemu_trial_plan){first_place(self), .drops_own_reads = true}, NULL);
    }
    if (over || (self->trial.end.state != LCDEMU_PROCESSOR_CRASHED && try_harder(self))) {
        confirm_backpack(self);
    }
    bool found = self->has_detection;
    free(self);
    return found;
}
