#include "core/module/rules.h"

#include "core/module/state.h"

static const struct {
    const char *name;
    lcdemu_finding_id finding;
    bool wait;
} rule_table[RULE_COUNT] = {
    [RULE_POWER_ON] = {"after power-on", LCDEMU_INIT_WAIT, false},
    [RULE_FIRST_WAKE_UP] = {"after the first function set", LCDEMU_INIT_WAIT, false},
    [RULE_SECOND_WAKE_UP] = {"after the second function set", LCDEMU_INIT_WAIT, false},
    [RULE_AFTER_CLEAR] = {"after Clear", LCDEMU_WRITE_WHILE_BUSY, true},
    [RULE_AFTER_HOME] = {"after Home", LCDEMU_WRITE_WHILE_BUSY, true},
    [RULE_AFTER_INSTRUCTION] = {"after an instruction", LCDEMU_WRITE_WHILE_BUSY, true},
    [RULE_AFTER_DATA] = {"after data", LCDEMU_WRITE_WHILE_BUSY, true},
    [RULE_AFTER_POLL] = {"after the busy flag falls", LCDEMU_BUSY_FLAG_WAIT, true},
    [RULE_CYCLE] = {"E cycle", LCDEMU_E_CYCLE_TIME, false},
    [RULE_WRITE_PULSE] = {"E pulse of a write", LCDEMU_E_PULSE_WIDTH, false},
    [RULE_READ_PULSE] = {"E pulse of a read", LCDEMU_E_PULSE_WIDTH, false},
    [RULE_ADDRESS_SETUP] = {"address set-up", LCDEMU_ADDRESS_SETUP, false},
    [RULE_ADDRESS_HOLD] = {"address hold", LCDEMU_ADDRESS_HOLD, false},
    [RULE_DATA_SETUP] = {"data set-up", LCDEMU_DATA_SETUP, false},
    [RULE_DATA_HOLD] = {"data hold", LCDEMU_DATA_HOLD, false},
    [RULE_READ_DELAY] = {"read delay", LCDEMU_READ_TOO_EARLY, false},
};

_Static_assert((int)RULE_COUNT <= (int)LCDEMU_MAX_MARGINS, "every rule has room for its margin");

void lcdemu_rules_start(lcdemu_rules *rules)
{
    for (unsigned rule = 0; rule < RULE_COUNT; rule++) {
        rules->tightest_ns[rule] = LCDEMU_AGES_NS;
    }
}

void lcdemu_rules_need(lcdemu_rules *rules, lcdemu_rule_id rule, uint64_t needed_ns)
{
    rules->needed_ns[rule] = needed_ns;
    rules->ample_ns[rule] = needed_ns == 0 ? 0 : lcdemu_later(needed_ns, rules->tightest_ns[rule]);
}

void lcdemu_rules_need_bus(lcdemu_rules *rules, const lcdemu_setup *setup, lcdemu_bus bus)
{
    lcdemu_bus_timing timing = lcdemu_setup_timing(setup, bus);
    lcdemu_rules_need(rules, RULE_CYCLE, timing.cycle_ns);
    lcdemu_rules_need(rules, RULE_WRITE_PULSE, timing.write_pulse_ns);
    lcdemu_rules_need(rules, RULE_READ_PULSE, timing.read_pulse_ns);
    lcdemu_rules_need(rules, RULE_ADDRESS_SETUP, timing.address_setup_ns);
    lcdemu_rules_need(rules, RULE_ADDRESS_HOLD, timing.address_hold_ns);
    lcdemu_rules_need(rules, RULE_DATA_SETUP, timing.data_setup_ns);
    lcdemu_rules_need(rules, RULE_DATA_HOLD, timing.data_hold_ns);
    lcdemu_rules_need(rules, RULE_READ_DELAY, timing.read_delay_ns);
}

bool lcdemu_proves_short(const lcdemu_module *module, uint64_t measured_ns, uint64_t needed_ns)
{
    /* However the I2C bus was sampled, one byte changes the expander's pins all at once. */
    bool exact = module->backpack.attached && measured_ns == 0;
    return measured_ns < needed_ns &&
           (exact || needed_ns - measured_ns >= module->setup.evidence.resolution_ns);
}

bool lcdemu_measure(lcdemu_module *module, lcdemu_rule_id rule, uint64_t time_ns,
                    uint64_t measured_ns)
{
    lcdemu_rules *rules = &module->rules;
    uint64_t needed_ns = rules->needed_ns[rule];
    bool broken = lcdemu_proves_short(module, measured_ns, needed_ns);
    bool telling = broken || measured_ns >= needed_ns;
    if (needed_ns > 0 && telling && measured_ns < rules->tightest_ns[rule]) {
        rules->tightest_ns[rule] = measured_ns;
        rules->tightest_at_ns[rule] = time_ns;
        lcdemu_rules_need(rules, rule, needed_ns);
    }
    return broken;
}

void lcdemu_judge_closely(lcdemu_module *module, lcdemu_rule_id rule, uint64_t time_ns,
                          uint64_t measured_ns, lcdemu_pins pins)
{
    if (lcdemu_measure(module, rule, time_ns, measured_ns)) {
        lcdemu_raise(module, rule_table[rule].finding,
                     &(lcdemu_occurrence){.time_ns = time_ns,
                                          .measured_ns = measured_ns,
                                          .needed_ns = module->rules.needed_ns[rule],
                                          .pins = pins,
                                          .rule = (uint8_t)rule});
    }
}

size_t lcdemu_module_margins(const lcdemu_module *module, lcdemu_margin margins[LCDEMU_MAX_MARGINS])
{
    const lcdemu_rules *rules = &module->rules;
    size_t count = 0;
    for (unsigned rule = 0; rule < RULE_COUNT; rule++) {
        if (rules->tightest_ns[rule] < LCDEMU_AGES_NS) {
            margins[count++] = (lcdemu_margin){.rule = rule_table[rule].name,
                                               .finding = rule_table[rule].finding,
                                               .wait = rule_table[rule].wait,
                                               .time_ns = rules->tightest_at_ns[rule],
                                               .measured_ns = rules->tightest_ns[rule],
                                               .needed_ns = rules->needed_ns[rule]};
        }
    }
    return count;
}
