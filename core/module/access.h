/* The checks of one bus access that are the same for every chip. They run on each pin change, so
 * the usual case is inline and the rest is in access.c. */
#ifndef LCDEMU_CORE_MODULE_ACCESS_H
#define LCDEMU_CORE_MODULE_ACCESS_H

#include "core/module/state.h"

static inline bool lcdemu_is_ample(const lcdemu_module *module, lcdemu_rule_id rule,
                                   uint64_t since_ns)
{
    return module->now_ns - since_ns >= module->rules.ample_ns[rule];
}

static inline void lcdemu_judge(lcdemu_module *module, lcdemu_rule_id rule, uint64_t since_ns,
                                lcdemu_pins pins)
{
    if (!lcdemu_is_ample(module, rule, since_ns)) {
        lcdemu_judge_closely(module, rule, module->now_ns, module->now_ns - since_ns, pins);
    }
}

static inline bool lcdemu_may_end_hold(const lcdemu_module *module, lcdemu_pins changed)
{
    uint64_t held_ns = module->now_ns - module->strobe_end_ns;
    const uint64_t *ample_ns = module->rules.ample_ns;
    lcdemu_pins watched = (held_ns < ample_ns[RULE_DATA_HOLD] ? module->held_data : 0) |
                          (held_ns < ample_ns[RULE_ADDRESS_HOLD] ? module->held_address : 0);
    return (changed & watched) != 0;
}

void lcdemu_judge_hold(lcdemu_module *module, lcdemu_pins changed);

static inline void lcdemu_date_lines(lcdemu_module *module, lcdemu_pins changed)
{
    uint64_t now_ns = module->now_ns;
    module->pins ^= changed;
    module->address_ns = (changed & module->address_pins) != 0 ? now_ns : module->address_ns;
    module->high_data_ns = (changed & LCDEMU_DB4_7) != 0 ? now_ns : module->high_data_ns;
    module->low_data_ns = (changed & LCDEMU_DB0_3) != 0 ? now_ns : module->low_data_ns;
}

/* Changes the levels: after the accesses that end in this instant, before those that begin. */
static inline void lcdemu_change_lines(lcdemu_module *module, lcdemu_pins changed)
{
    if (lcdemu_may_end_hold(module, changed)) {
        lcdemu_judge_hold(module, changed);
    }
    lcdemu_date_lines(module, changed);
}

/* `changed` are the pins that change in the same instant. */
static inline void lcdemu_begin_access(lcdemu_module *module, unsigned index, bool reading,
                                       lcdemu_pins changed)
{
    lcdemu_access *access = &module->access[index];
    lcdemu_judge(module, RULE_CYCLE, access->start_ns, 0);
    lcdemu_judge(module, RULE_ADDRESS_SETUP, module->address_ns, changed & module->address_pins);
    *access = (lcdemu_access){.start_ns = module->now_ns, .reading = reading};
}

void lcdemu_inherit_access(lcdemu_module *module, unsigned index, bool reading);

/* Of an address line that changed under the strobe which now ends: was it meant for this one? */
bool lcdemu_address_came_late(const lcdemu_module *module, unsigned index);

void lcdemu_judge_odd_access(lcdemu_module *module, unsigned index, lcdemu_pins data_pins);
void lcdemu_end_read(lcdemu_module *module, unsigned index);

static inline uint64_t lcdemu_data_ns(const lcdemu_module *module, lcdemu_pins data_pins)
{
    bool low_is_last = (data_pins & LCDEMU_DB0_3) != 0 &&
                       module->now_ns - module->low_data_ns < module->now_ns - module->high_data_ns;
    return low_is_last ? module->low_data_ns : module->high_data_ns;
}

static inline bool lcdemu_access_is_odd(const lcdemu_module *module, unsigned index,
                                        lcdemu_pins data_pins)
{
    uint64_t width_ns = module->now_ns - module->access[index].start_ns;
    return width_ns < module->coarse_below_ns || module->now_ns - module->address_ns < width_ns ||
           (module->doubtful & (data_pins | module->address_pins)) != 0;
}

/* Whether ending this write would do nothing but begin the hold. */
static inline bool lcdemu_write_is_ample(const lcdemu_module *module, unsigned index,
                                         lcdemu_pins data_pins)
{
    return lcdemu_is_ample(module, RULE_WRITE_PULSE, module->access[index].start_ns) &&
           lcdemu_is_ample(module, RULE_DATA_SETUP, lcdemu_data_ns(module, data_pins)) &&
           !lcdemu_access_is_odd(module, index, data_pins);
}

static inline void lcdemu_begin_hold(lcdemu_module *module, lcdemu_pins data_pins)
{
    module->strobe_end_ns = module->now_ns;
    module->held_address = module->address_pins;
    module->held_data = data_pins;
}

/* Call before the chip acts on it, since a recorded answer can change what the chip does. */
static inline void lcdemu_end_access(lcdemu_module *module, unsigned index, lcdemu_pins data_pins)
{
    lcdemu_access *access = &module->access[index];
    if (access->inherited) {
        access->reading = false;
        return;
    }
    if (access->reading) {
        lcdemu_end_read(module, index);
        data_pins = 0;
    } else {
        lcdemu_judge(module, RULE_WRITE_PULSE, access->start_ns, 0);
        lcdemu_judge(module, RULE_DATA_SETUP, lcdemu_data_ns(module, data_pins), data_pins);
    }
    if (lcdemu_access_is_odd(module, index, data_pins)) {
        lcdemu_judge_odd_access(module, index, data_pins);
    }
    lcdemu_begin_hold(module, data_pins);
}

/* What the chips that are being read answer, the read delay aside. */
lcdemu_answer lcdemu_answers(const lcdemu_module *module);

/* The host samples the data bus. */
void lcdemu_judge_sampling(lcdemu_module *module);

/* Call before the pins that the host drives change. */
void lcdemu_judge_contention(lcdemu_module *module);

/* A recorded chip gave `expected`, but for the `wrong` bits. */
void lcdemu_raise_wrong_answer(lcdemu_module *module, unsigned index, const lcdemu_strobe *read,
                               uint8_t expected, uint8_t wrong);

/* Whether a chip's answer is on the wires by now. */
bool lcdemu_answer_is_out(const lcdemu_module *module, unsigned index);

#endif
