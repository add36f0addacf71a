#include "frontends/avr/survey.h"

#include "frontends/avr/harness.h"
#include "frontends/avr/session.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_CHANNELS = 64,
    NO_CHANNEL = MAX_CHANNELS,
    NARROWEST_BUS = 4,
    MAX_CHANGES = 200000,
    /* Enough to judge by: an initialisation and a few words, and then a pause or a long time. */
    ENOUGH_CHANGES = 150,
    PAUSE_NS = 300000000,
    LONG_TIME_NS = 2000000000
};

typedef struct recording {
    lcdemu_change at[MAX_CHANGES];
    size_t count;
} recording;

/* A large processor has more pins than a change has bits, so those in use are numbered anew. */
typedef struct survey {
    const lcdemu_board *board;
    uint8_t channel_of[LCDEMU_PORT_PIN_COUNT];
    unsigned pin_of[MAX_CHANNELS];
    unsigned channel_count;
    lcdemu_signal signals[LCDEMU_MAX_PIN_NAMES];

    recording all;
    recording writes; /* without the reads, whose made-up answers would mislead detection */
    uint64_t outputs_at[MAX_CHANGES];
    uint8_t twi_pins[LCDEMU_PORT_COUNT];
    uint8_t ever_output[LCDEMU_PORT_COUNT];
    uint64_t high; /* these three by channel */
    uint64_t outputs;
    uint64_t released; /* inputs that have been outputs */
    bool answers_low;
    bool polled;
    lcdemu_harness backpack; /* on the TWI's pins, since drivers give up when nothing answers */
    lcdemu_processor_status end;
} survey;

static unsigned channel_for(survey *trial, unsigned pin)
{
    if (trial->channel_of[pin] == NO_CHANNEL && trial->channel_count < MAX_CHANNELS) {
        trial->pin_of[trial->channel_count] = pin;
        trial->channel_of[pin] = (uint8_t)trial->channel_count++;
    }
    return trial->channel_of[pin];
}

static uint64_t with_bits(uint64_t bits, uint64_t which, bool set)
{
    return set ? bits | which : bits & ~which;
}

/* Four or more pins that are let go at once are a data bus. Fewer may be a software I2C bus. */
static bool in_a_read(const survey *trial)
{
    unsigned width = 0;
    for (uint64_t rest = trial->released; rest != 0; rest &= rest - 1) {
        width++;
    }
    return width >= NARROWEST_BUS;
}

static bool add_change(recording *changes, uint64_t time_ns, uint64_t levels)
{
    const lcdemu_change *last = &changes->at[changes->count - 1];
    if (changes->count == MAX_CHANGES || levels == last->levels) {
        return false;
    }
    changes->at[changes->count++] = (lcdemu_change){
        .time_ns = time_ns > last->time_ns ? time_ns : last->time_ns, .levels = levels};
    return true;
}

static void record_levels(survey *trial, uint64_t time_ns)
{
    bool reading = in_a_read(trial);
    uint64_t levels = with_bits(trial->high, trial->released, !(reading && trial->answers_low));
    if (add_change(&trial->all, time_ns, levels)) {
        trial->outputs_at[trial->all.count - 1] = trial->outputs;
    }
    if (!reading) {
        add_change(&trial->writes, time_ns, levels);
    }
}

/* Returns the state with the TWI's pins as the wires have them, the backpack's answer included. */
static lcdemu_port_state follow_twi(survey *trial, uint64_t time_ns, unsigned port,
                                    lcdemu_port_state state)
{
    lcdemu_harness *backpack = &trial->backpack;
    lcdemu_harness_listener(backpack).change(backpack, time_ns, port, state);
    lcdemu_harness_advance(backpack, time_ns);
    bool sda_high = (lcdemu_module_probe(backpack->module).levels & LCDEMU_SDA) != 0;
    unsigned low = state.outputs | (sda_high ? 0 : 1U << trial->board->sda_pin % 8);
    state.high = (uint8_t)((state.high & ~state.twi) | (state.twi & ~low));
    state.outputs |= state.twi;
    return state;
}

/* A pin that has never been an output counts as low, like an enable. */
static void hear_change(void *context, uint64_t time_ns, unsigned port, lcdemu_port_state state)
{
    survey *trial = context;
    trial->twi_pins[port] = state.twi;
    state = state.twi != 0 ? follow_twi(trial, time_ns, port, state) : state;
    trial->ever_output[port] |= state.outputs;
    for (unsigned pin = 8 * port, bit = 1; bit <= UINT8_MAX; pin++, bit <<= 1) {
        if ((trial->ever_output[port] & bit) != 0 && channel_for(trial, pin) != NO_CHANNEL) {
            uint64_t channel = UINT64_C(1) << trial->channel_of[pin];
            trial->high = with_bits(trial->high, channel, (state.high & bit) != 0);
            trial->outputs = with_bits(trial->outputs, channel, (state.outputs & bit) != 0);
            trial->released = with_bits(trial->released, channel, (state.outputs & bit) == 0);
        }
    }
    record_levels(trial, time_ns);
}

/* Data pins that read low are a chip that is never busy, so that a polling driver goes on. */
static uint8_t answer_read(void *context, uint64_t time_ns, unsigned port, uint8_t inputs,
                           uint8_t levels)
{
    survey *trial = context;
    uint8_t released = (uint8_t)(inputs & trial->ever_output[port] & ~trial->twi_pins[port]);
    trial->polled |= released != 0;
    levels = (uint8_t)with_bits(levels, released, !trial->answers_low);
    return lcdemu_harness_listener(&trial->backpack)
        .read(&trial->backpack, time_ns, port, inputs & trial->twi_pins[port], levels);
}

static bool has_seen_enough(const survey *trial, uint64_t time_ns)
{
    return trial->all.count == MAX_CHANGES ||
           (trial->writes.count > ENOUGH_CHANGES &&
            (time_ns > trial->all.at[trial->all.count - 1].time_ns + PAUSE_NS ||
             time_ns > trial->writes.at[ENOUGH_CHANGES].time_ns + LONG_TIME_NS));
}

static bool record(survey *trial, lcdemu_module *module, bool patient, lcdemu_error *error)
{
    const lcdemu_board *board = trial->board;
    lcdemu_wiring twi = {.interface = LCDEMU_INTERFACE_BACKPACK};
    if (board->has_twi) {
        lcdemu_wiring_connect(&twi, LCDEMU_SCL, board->scl_pin);
        lcdemu_wiring_connect(&twi, LCDEMU_SDA, board->sda_pin);
    }
    lcdemu_harness_connect(&trial->backpack, &twi, module, NULL);
    lcdemu_processor *processor = lcdemu_processor_new(
        board, (lcdemu_port_listener){hear_change, answer_read, trial}, NULL, error);
    if (processor == NULL) {
        return false;
    }
    for (uint64_t run_ns = 0; run_ns < LCDEMU_RUN_LIMIT_NS; run_ns += LCDEMU_STEP_NS) {
        uint64_t time_ns = board->boot_delay_ns + run_ns;
        trial->end = *lcdemu_processor_run(processor, time_ns);
        if (trial->end.state != LCDEMU_PROCESSOR_RUNNING ||
            (patient ? trial->all.count == MAX_CHANGES : has_seen_enough(trial, time_ns))) {
            break;
        }
    }
    lcdemu_processor_free(processor);
    return true;
}

/* Detection would take a board's D4 or A0 for the panel's, so it gets only numbers and ports. */
static bool is_plain_name(const char *name)
{
    return isdigit((unsigned char)name[0]) || name[0] == 'P';
}

static lcdemu_trace_info describe_channels(survey *trial)
{
    const lcdemu_trace_info *pins = &trial->board->names.info;
    lcdemu_trace_info info = *pins;
    info.name = trial->board->firmware->name;
    info.signals = trial->signals;
    info.signal_count = 0;
    info.channel_count = trial->channel_count;
    for (size_t i = 0; i < pins->signal_count; i++) {
        lcdemu_signal signal = pins->signals[i];
        signal.channel = trial->channel_of[signal.channel];
        if (signal.channel != NO_CHANNEL && is_plain_name(signal.name)) {
            trial->signals[info.signal_count++] = signal;
        }
    }
    return info;
}

static uint64_t channel_bit(const lcdemu_wiring *wiring, lcdemu_pins pin)
{
    return UINT64_C(1) << lcdemu_wiring_channel(wiring, pin);
}

/* R/W is high at just those strobes at which DB7 is an input. */
static uint64_t lines_like_rw(const survey *trial, uint64_t strobe, uint64_t db7)
{
    uint64_t lines = UINT64_MAX;
    bool reads = false;
    for (size_t i = 1; i < trial->all.count; i++) {
        uint64_t before = trial->all.at[i - 1].levels;
        if ((before & ~trial->all.at[i].levels & strobe) != 0) {
            bool read = (trial->outputs_at[i - 1] & db7) == 0;
            lines &= read ? before : ~before;
            reads |= read;
        }
    }
    return reads ? lines : 0;
}

/* /RD falls while DB7 is an input, and is high whenever that is an output. */
static uint64_t lines_like_rd(const survey *trial, uint64_t db7)
{
    uint64_t high_in_writes = UINT64_MAX;
    uint64_t fall_in_reads = 0;
    for (size_t i = 1; i < trial->all.count; i++) {
        uint64_t levels = trial->all.at[i].levels;
        if ((trial->outputs_at[i] & db7) == 0) {
            fall_in_reads |= trial->all.at[i - 1].levels & ~levels;
        } else if (fall_in_reads != 0) {
            high_in_writes &= levels | ~trial->outputs_at[i];
        }
    }
    return high_in_writes & fall_in_reads;
}

/* The writes do not show which pin asks for a read, but the ports' directions do. */
static bool add_read_pin(const survey *trial, const lcdemu_wiring *found, lcdemu_wiring *given)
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

static bool detect_in(survey *trial, const recording *changes, lcdemu_detection *detection,
                      const lcdemu_givens *givens, lcdemu_error *error)
{
    lcdemu_trace_info info = describe_channels(trial);
    if (!lcdemu_detect_in_changes(detection, &info, changes->at, changes->count, givens, error)) {
        return false;
    }
    lcdemu_givens more = *givens;
    return !add_read_pin(trial, &detection->wiring, &more.wiring) ||
           lcdemu_detect_in_changes(detection, &info, changes->at, changes->count, &more, error);
}

/* A keypad's pins too are let go four at a time, and may hide the writes. */
static bool detect(survey *trial, lcdemu_detection *detection, const lcdemu_givens *givens,
                   lcdemu_error *error)
{
    if (!detect_in(trial, &trial->writes, detection, givens, error) &&
        (trial->all.count == trial->writes.count ||
         !detect_in(trial, &trial->all, detection, givens, error))) {
        return false;
    }
    for (unsigned i = 0; i < LCDEMU_PIN_COUNT; i++) {
        if ((detection->wiring.wired & 1U << i) != 0) {
            detection->wiring.channel[i] = trial->pin_of[detection->wiring.channel[i]];
        }
    }
    return true;
}

static bool try_once(survey *trial, lcdemu_detection *detection, lcdemu_givens givens, bool patient,
                     lcdemu_error *error)
{
    memset(trial->channel_of, NO_CHANNEL, sizeof trial->channel_of);
    memset(trial->ever_output, 0, sizeof trial->ever_output);
    memset(trial->twi_pins, 0, sizeof trial->twi_pins);
    trial->channel_count = 0;
    trial->high = trial->outputs = trial->released = 0;
    trial->all.count = trial->writes.count = 1;
    for (unsigned i = 0; i < LCDEMU_PIN_COUNT; i++) {
        if ((givens.wiring.wired & 1U << i) != 0) {
            givens.wiring.channel[i] = channel_for(trial, (unsigned)givens.wiring.channel[i]);
        }
    }
    lcdemu_options options = {.i2c_address = givens.i2c_address, .ideal = true};
    lcdemu_module *module = lcdemu_module_new("16x2", &options, error);
    bool recorded = module != NULL && record(trial, module, patient, error);
    lcdemu_module_free(module);
    return recorded && detect(trial, detection, &givens, error);
}

/* Further tries are for a driver that starts late, and for one that waits for a line to rise. */
bool lcdemu_survey_ports(lcdemu_detection *detection, const lcdemu_board *board,
                         const lcdemu_givens *givens, lcdemu_error *error)
{
    survey *trial = calloc(1, sizeof *trial);
    if (trial == NULL) {
        return lcdemu_fail(error, "out of memory");
    }
    trial->board = board;
    trial->answers_low = true;
    bool found = try_once(trial, detection, *givens, false, error);
    if (!found && trial->end.state == LCDEMU_PROCESSOR_CRASHED) {
        lcdemu_tell_crash(board, &trial->end, error);
    } else if (!found) {
        lcdemu_fail(error, "%s\nIt ran as an %s at %s. If that is wrong, give --mcu and --clock.",
                    error->message, board->mcu, lcdemu_frequency(board->clock_hz).text);
        found =
            has_seen_enough(trial, LCDEMU_NEVER) && try_once(trial, detection, *givens, true, NULL);
        trial->answers_low = false;
        found = found || (trial->polled && try_once(trial, detection, *givens, false, NULL));
    }
    free(trial);
    return found;
}
