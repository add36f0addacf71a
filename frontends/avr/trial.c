#include "frontends/avr/trial.h"

#include "frontends/avr/session.h"
#include "frontends/replay/detect/survey.h"

#include <string.h>

enum {
    NARROWEST_BUS = 4,
    /* Enough to judge by: an initialisation and a few words, and then a pause or a long time. */
    ENOUGH_CHANGES = 150,
    PAUSE_NS = 300000000,
    LONG_TIME_NS = 2000000000
};

void lcdemu_trial_prepare(lcdemu_trial *trial, const lcdemu_board *board, lcdemu_trial_plan plan)
{
    memset(trial, 0, sizeof *trial);
    memset(trial->channel_of, LCDEMU_NO_CHANNEL, sizeof trial->channel_of);
    trial->board = board;
    trial->plan = plan;
    trial->all.count = trial->writes.count = 1;
    lcdemu_eavesdropper_start(&trial->eavesdropper);
}

unsigned lcdemu_trial_channel(lcdemu_trial *trial, unsigned pin)
{
    if (trial->channel_of[pin] == LCDEMU_NO_CHANNEL && trial->channel_count < LCDEMU_MAX_LINES) {
        trial->pin_of[trial->channel_count] = pin;
        trial->channel_of[pin] = (uint8_t)trial->channel_count++;
    }
    return trial->channel_of[pin];
}

static uint64_t bit_of(unsigned channel)
{
    return channel != LCDEMU_NO_CHANNEL ? UINT64_C(1) << channel : 0;
}

static uint64_t with_bits(uint64_t bits, uint64_t which, bool set)
{
    return set ? bits | which : bits & ~which;
}

/* Four or more pins that act together are a data bus. Fewer may be a software I2C bus. */
static bool make_a_bus(uint64_t pins)
{
    return lcdemu_bit_count(pins) >= NARROWEST_BUS;
}

static bool add_change(lcdemu_changes *changes, uint64_t time_ns, uint64_t levels)
{
    const lcdemu_change *last = &changes->at[changes->count - 1];
    if (changes->count == LCDEMU_MAX_CHANGES || levels == last->levels) {
        return false;
    }
    changes->at[changes->count++] = (lcdemu_change){
        .time_ns = time_ns > last->time_ns ? time_ns : last->time_ns, .levels = levels};
    return true;
}

static void record_levels(lcdemu_trial *trial, uint64_t time_ns)
{
    bool reading = make_a_bus(trial->released);
    trial->let_go |= reading;
    uint64_t levels = with_bits(trial->high, trial->released, !reading || trial->plan.pulled_up);
    if (add_change(&trial->all, time_ns, levels)) {
        trial->outputs_at[trial->all.count - 1] = trial->outputs;
    }
    if (!reading) {
        add_change(&trial->writes, time_ns, levels);
    }
    lcdemu_eavesdropper_hear(&trial->eavesdropper, trial->outputs & ~trial->high,
                             trial->channel_count);
}

static void set_pin(lcdemu_trial *trial, unsigned pin, bool output, bool high)
{
    uint64_t channel = bit_of(lcdemu_trial_channel(trial, pin));
    trial->high = with_bits(trial->high, channel, high);
    trial->outputs = with_bits(trial->outputs, channel, output);
    trial->released = with_bits(trial->released, channel, !output);
}

/* The bus is recorded as its wires are, with their pull-ups and the backpack's answer. */
static void follow_i2c(lcdemu_trial *trial)
{
    lcdemu_pins levels = lcdemu_module_probe(trial->backpack.module).levels;
    set_pin(trial, trial->plan.backpack.scl_pin, true, (levels & LCDEMU_SCL) != 0);
    set_pin(trial, trial->plan.backpack.sda_pin, true, (levels & LCDEMU_SDA) != 0);
}

/* A pin that has never been an output counts as low, like an enable. */
static void hear_change(void *context, uint64_t time_ns, unsigned port, lcdemu_port_state state)
{
    lcdemu_trial *trial = context;
    if (trial->plan.backpack.on_twi) {
        trial->i2c_pins[port] = state.twi;
    }
    trial->ever_output[port] |= state.outputs;
    for (unsigned pin = 8 * port, bit = 1; bit <= UINT8_MAX; pin++, bit <<= 1) {
        if ((trial->ever_output[port] & bit) != 0) {
            set_pin(trial, pin, (state.outputs & bit) != 0, (state.high & bit) != 0);
        }
    }
    if (trial->i2c_pins[port] != 0) {
        lcdemu_harness_listener(&trial->backpack).change(&trial->backpack, time_ns, port, state);
        lcdemu_harness_advance(&trial->backpack, time_ns);
        follow_i2c(trial);
    }
    record_levels(trial, time_ns);
}

static void note_read_of_own_bus(lcdemu_trial *trial, unsigned port)
{
    trial->read_own_bus = true;
    for (unsigned pin = 8 * port; pin < 8 * (port + 1); pin++) {
        trial->read_at[trial->all.count - 1] |= bit_of(trial->channel_of[pin]);
    }
    lcdemu_changes *writes = &trial->writes;
    if (trial->plan.drops_own_reads && writes->count > 1) {
        uint64_t levels = writes->at[writes->count - 1].levels;
        uint64_t risen = levels & ~writes->at[writes->count - 2].levels;
        bool is_latest = levels == trial->all.at[trial->all.count - 1].levels;
        writes->count -= is_latest && lcdemu_bit_count(risen) == 1;
    }
}

/* Data pins that read low are a chip that is never busy, so that a polling driver goes on. */
static uint8_t answer_read(void *context, uint64_t time_ns, unsigned port, uint8_t inputs,
                           uint8_t levels)
{
    lcdemu_trial *trial = context;
    trial->polled |= inputs != 0;
    if (make_a_bus((uint8_t)~inputs)) {
        note_read_of_own_bus(trial, port);
    }
    levels = trial->plan.pulled_up ? levels | inputs
                                   : levels & (uint8_t) ~(inputs & trial->ever_output[port]);
    return lcdemu_harness_listener(&trial->backpack)
        .read(&trial->backpack, time_ns, port, inputs & trial->i2c_pins[port], levels);
}

static void connect_backpack(lcdemu_trial *trial, lcdemu_module *module)
{
    const lcdemu_backpack_place *place = &trial->plan.backpack;
    lcdemu_wiring wiring = {.interface = LCDEMU_INTERFACE_BACKPACK};
    if (!place->on_twi || trial->board->has_twi) {
        lcdemu_wiring_connect(&wiring, LCDEMU_SCL, place->scl_pin);
        lcdemu_wiring_connect(&wiring, LCDEMU_SDA, place->sda_pin);
    }
    lcdemu_harness_connect(&trial->backpack, &wiring, module, NULL);
    if (!place->on_twi) {
        trial->i2c_pins[place->scl_pin / 8] |= (uint8_t)(1U << place->scl_pin % 8);
        trial->i2c_pins[place->sda_pin / 8] |= (uint8_t)(1U << place->sda_pin % 8);
        follow_i2c(trial);
        record_levels(trial, 0);
    }
}

static bool has_seen_enough(const lcdemu_trial *trial, uint64_t time_ns)
{
    return trial->writes.count > ENOUGH_CHANGES &&
           (time_ns > trial->all.at[trial->all.count - 1].time_ns + PAUSE_NS ||
            time_ns > trial->writes.at[ENOUGH_CHANGES].time_ns + LONG_TIME_NS);
}

static void record(lcdemu_trial *trial, lcdemu_processor *processor)
{
    for (uint64_t run_ns = 0; run_ns < LCDEMU_RUN_LIMIT_NS; run_ns += LCDEMU_STEP_NS) {
        uint64_t time_ns = trial->board->boot_delay_ns + run_ns;
        trial->end = *lcdemu_processor_run(processor, time_ns);
        if (trial->end.state != LCDEMU_PROCESSOR_RUNNING ||
            trial->all.count == LCDEMU_MAX_CHANGES ||
            (!trial->plan.patient && has_seen_enough(trial, time_ns))) {
            return;
        }
    }
}

bool lcdemu_trial_run(lcdemu_trial *trial, lcdemu_error *error)
{
    lcdemu_options options = {.i2c_address = trial->plan.backpack.address, .ideal = true};
    lcdemu_module *module = lcdemu_module_new("16x2", &options, error);
    if (module == NULL) {
        return false;
    }
    connect_backpack(trial, module);
    lcdemu_processor *processor = lcdemu_processor_new(
        trial->board, (lcdemu_port_listener){hear_change, answer_read, trial}, NULL, error);
    bool made = processor != NULL;
    if (made) {
        record(trial, processor);
    }
    lcdemu_processor_free(processor);
    lcdemu_module_free(module);
    return made;
}

bool lcdemu_trial_was_cut_short(const lcdemu_trial *trial)
{
    return trial->end.state == LCDEMU_PROCESSOR_RUNNING && trial->all.count < LCDEMU_MAX_CHANGES &&
           has_seen_enough(trial, LCDEMU_NEVER);
}

uint64_t lcdemu_trial_outputs_at(const lcdemu_trial *trial, size_t change)
{
    return trial->outputs_at[change] & ~(trial->let_go ? 0 : trial->read_at[change]);
}
