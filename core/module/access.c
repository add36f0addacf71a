#include "core/module/access.h"

enum {
    PARKED_NS = 10000
};

void lcdemu_judge_hold(lcdemu_module *module, lcdemu_pins changed)
{
    if ((changed & module->held_address) != 0) {
        lcdemu_judge(module, RULE_ADDRESS_HOLD, module->strobe_end_ns,
                     changed & module->held_address);
        module->held_address = 0;
    }
    if ((changed & module->held_data) != 0) {
        lcdemu_judge(module, RULE_DATA_HOLD, module->strobe_end_ns, changed & module->held_data);
        module->held_data = 0;
    }
}

void lcdemu_inherit_access(lcdemu_module *module, unsigned index, bool reading)
{
    module->access[index] =
        (lcdemu_access){.start_ns = LCDEMU_LONG_AGO, .reading = reading, .inherited = true};
}

/* It is late for the beginning or early for the end: whichever it is nearer to. A strobe that was
 * parked, as by a port that comes up high, has no beginning to speak of. */
bool lcdemu_address_came_late(const lcdemu_module *module, unsigned index)
{
    uint64_t after_ns = module->address_ns - module->access[index].start_ns;
    uint64_t before_ns = module->now_ns - module->address_ns;
    uint32_t pulse_ns = module->setup.profile.timing[module->bus].write_pulse_ns;
    return after_ns < before_ns || (after_ns >= PARKED_NS && before_ns >= pulse_ns);
}

static void raise_change_under_strobe(lcdemu_module *module, unsigned index)
{
    bool late = lcdemu_address_came_late(module, index);
    lcdemu_rule_id rule = late ? RULE_ADDRESS_SETUP : RULE_ADDRESS_HOLD;
    lcdemu_raise(
        module, late ? LCDEMU_ADDRESS_SETUP : LCDEMU_ADDRESS_HOLD,
        &(lcdemu_occurrence){.time_ns = module->address_ns,
                             .since_ns = late ? module->access[index].start_ns : module->now_ns,
                             .needed_ns = module->rules.needed_ns[rule],
                             .reason = REASON_WHILE_STROBED});
}

static void judge_levels(lcdemu_module *module, lcdemu_pins data_pins)
{
    /* A 4-bit driver opens with function sets in 8-bit mode, whose low half it cannot give. */
    lcdemu_pins upper = module->pins & (LCDEMU_RS | LCDEMU_DB4_7) & ~(lcdemu_pins)HD44780_EIGHT_BIT;
    if (upper == HD44780_FUNCTION_SET && !lcdemu_is_graphic(&module->setup.profile)) {
        data_pins &= LCDEMU_DB4_7;
    }
    lcdemu_pins doubtful = module->doubtful & (data_pins | module->address_pins);
    lcdemu_pins unknown = doubtful & module->unknown;
    if (doubtful != 0) {
        lcdemu_raise(module, LCDEMU_UNKNOWN_LEVEL,
                     &(lcdemu_occurrence){.time_ns = module->now_ns,
                                          .pins = unknown != 0 ? unknown : doubtful,
                                          .reason = unknown != 0 ? REASON_USUAL : REASON_FLOATING});
    }
}

void lcdemu_judge_odd_access(lcdemu_module *module, unsigned index, lcdemu_pins data_pins)
{
    const lcdemu_access *access = &module->access[index];
    uint64_t width_ns = module->now_ns - access->start_ns;
    if (width_ns < module->coarse_below_ns && !module->backpack.attached) {
        lcdemu_raise(module, LCDEMU_COARSE_SAMPLING,
                     &(lcdemu_occurrence){.time_ns = access->start_ns});
    }
    if (module->now_ns - module->address_ns < width_ns && !module->setup.ideal) {
        raise_change_under_strobe(module, index);
    }
    judge_levels(module, data_pins);
}

/* ---- Reads ---- */

static uint64_t read_delay_ns(const lcdemu_module *module)
{
    return module->rules.needed_ns[RULE_READ_DELAY];
}

/* Sampled too early, it is taken as having come in time: the module goes on as if it had worked. */
bool lcdemu_answer_is_out(const lcdemu_module *module, unsigned index)
{
    const lcdemu_access *access = &module->access[index];
    return access->reading &&
           (access->sampled || module->now_ns - access->start_ns >= read_delay_ns(module));
}

lcdemu_answer lcdemu_answers(const lcdemu_module *module)
{
    lcdemu_answer all = {0};
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        if (lcdemu_answer_is_out(module, index)) {
            /* Where two chips drive a line, the one that pulls it low wins. */
            lcdemu_answer one = module->panel->answer(module, index);
            all.levels = (all.levels | ~all.pins) & (one.levels | ~one.pins);
            all.pins |= one.pins;
        }
    }
    all.levels &= all.pins;
    return all;
}

void lcdemu_judge_sampling(lcdemu_module *module)
{
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        lcdemu_access *access = &module->access[index];
        if (access->reading && !access->sampled) {
            access->sampled = true;
            lcdemu_judge(module, RULE_READ_DELAY, access->start_ns, 0);
        }
    }
}

/* Only noted here: a reset may yet show that it was no read at all. */
void lcdemu_judge_contention(lcdemu_module *module)
{
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        if ((module->opposing & LCDEMU_DB0_7) != 0 && lcdemu_answer_is_out(module, index) &&
            (module->opposing & module->panel->answer(module, index).pins) != 0) {
            module->access[index].contended = true;
        }
    }
}

void lcdemu_raise_wrong_answer(lcdemu_module *module, unsigned index, const lcdemu_strobe *read,
                               uint8_t expected, uint8_t wrong)
{
    lcdemu_raise(module, LCDEMU_READ_MISMATCH,
                 &(lcdemu_occurrence){.time_ns = module->now_ns,
                                      .strobe = *read,
                                      .seen = expected ^ wrong,
                                      .wanted = expected,
                                      .chip = (uint8_t)index});
}

static void hear_the_wires(lcdemu_module *module, unsigned index)
{
    uint64_t width_ns = module->now_ns - module->access[index].start_ns;
    bool tells_of_sampling = (module->driven & LCDEMU_SAMPLED) != 0;
    if (!tells_of_sampling) {
        /* The host had to sample before it ended the strobe. */
        lcdemu_judge(module, RULE_READ_DELAY, module->access[index].start_ns, 0);
    }
    uint64_t blur_ns = module->setup.evidence.simulated ? 0 : module->setup.evidence.resolution_ns;
    lcdemu_sample answer = {module->now_ns, module->pins, module->driven, module->unknown};
    module->panel->hear(module, index, &answer, width_ns >= read_delay_ns(module) + blur_ns);
}

void lcdemu_end_read(lcdemu_module *module, unsigned index)
{
    lcdemu_access *access = &module->access[index];
    const lcdemu_access *other = &module->access[1 - index];
    lcdemu_judge(module, RULE_READ_PULSE, access->start_ns, 0);
    lcdemu_judge_contention(module);
    bool both = other->reading && !other->inherited;
    if (both || access->contended) {
        lcdemu_raise(module, LCDEMU_BUS_CONTENTION,
                     &(lcdemu_occurrence){.time_ns = access->start_ns,
                                          .reason = both ? REASON_TWO_CHIPS : REASON_USUAL});
    } else if (module->setup.evidence.recorded && !module->backpack.attached) {
        hear_the_wires(module, index);
    }
    access->reading = false;
}
