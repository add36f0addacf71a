/* The rules of time, each with the closest that the driver has come to breaking it. */
#ifndef LCDEMU_CORE_MODULE_RULES_H
#define LCDEMU_CORE_MODULE_RULES_H

#include "core/module/setup.h"

typedef enum lcdemu_rule_id {
    RULE_POWER_ON,
    RULE_FIRST_WAKE_UP,
    RULE_SECOND_WAKE_UP,
    RULE_AFTER_CLEAR,
    RULE_AFTER_HOME,
    RULE_AFTER_INSTRUCTION,
    RULE_AFTER_DATA,
    RULE_AFTER_POLL,
    RULE_CYCLE,
    RULE_WRITE_PULSE,
    RULE_READ_PULSE,
    RULE_ADDRESS_SETUP,
    RULE_ADDRESS_HOLD,
    RULE_DATA_SETUP,
    RULE_DATA_HOLD,
    RULE_READ_DELAY,
    RULE_COUNT
} lcdemu_rule_id;

/* The time of an edge that was before the start. Subtracting it wraps to an age no rule heeds. */
#define LCDEMU_AGES_NS (UINT64_C(1) << 61)
#define LCDEMU_LONG_AGO (0 - LCDEMU_AGES_NS)

typedef struct lcdemu_rules {
    /* A time this long neither breaks the rule nor is the tightest yet: one compare settles it. */
    uint64_t ample_ns[RULE_COUNT];
    uint64_t needed_ns[RULE_COUNT];
    uint64_t tightest_ns[RULE_COUNT];
    uint64_t tightest_at_ns[RULE_COUNT];
} lcdemu_rules;

void lcdemu_rules_start(lcdemu_rules *rules);

/* A need of 0 is no rule. */
void lcdemu_rules_need(lcdemu_rules *rules, lcdemu_rule_id rule, uint64_t needed_ns);
void lcdemu_rules_need_bus(lcdemu_rules *rules, const lcdemu_setup *setup, lcdemu_bus bus);

/* Whether a time so measured is certainly under `needed_ns`, for all the sampling can hide. */
bool lcdemu_proves_short(const lcdemu_module *module, uint64_t measured_ns, uint64_t needed_ns);

/* Keeps the margin, and returns whether the rule is proved broken. */
bool lcdemu_measure(lcdemu_module *module, lcdemu_rule_id rule, uint64_t time_ns,
                    uint64_t measured_ns);

/* The same, and raises the rule's finding if it is. `pins` are the ones that came too close. */
void lcdemu_judge_closely(lcdemu_module *module, lcdemu_rule_id rule, uint64_t time_ns,
                          uint64_t measured_ns, lcdemu_pins pins);

#endif
