/* Watches the nibble phase, the initialisation and later function sets. */
#include "core/module/state.h"

enum {
    WAKE_UP_NIBBLE = 0x30,
    /* 3, 3, 3 reaches 8-bit mode from any state. */
    RESYNCHRONISING_THREES = 3,
    /* The chart asks for 4.1 ms, and drivers round it up. */
    LONGEST_WAKE_UP_NS = 5000000
};

static bool is_three(const lcdemu_module *module, const lcdemu_strobe *strobe)
{
    return strobe->kind == LCDEMU_TRANSFER_INSTRUCTION &&
           (module->pins & LCDEMU_DB4_7) == WAKE_UP_NIBBLE;
}

static void confirm_mismatch(lcdemu_module *module, lcdemu_protocol_watch *watch)
{
    lcdemu_raise(module, LCDEMU_NIBBLE_MISMATCH, &watch->mismatch);
    watch->in_doubt = false;
    watch->confused = true;
}

static void watch_phase(lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe)
{
    lcdemu_protocol_watch *watch = &module->hd44780[index].protocol;
    watch->threes = is_three(module, strobe) ? (uint8_t)(watch->threes + 1) : 0;
    if (watch->in_doubt && watch->threes == 0) {
        confirm_mismatch(module, watch);
    }
    if (strobe->part == LCDEMU_PART_LOW_NIBBLE && strobe->kind != watch->high_nibble_kind) {
        watch->mismatch = (lcdemu_occurrence){.time_ns = module->now_ns,
                                              .since_ns = watch->high_nibble_ns,
                                              .strobe = *strobe,
                                              .earlier.kind = watch->high_nibble_kind,
                                              .chip = (uint8_t)index};
        watch->in_doubt = true;
        if (watch->threes == 0) {
            confirm_mismatch(module, watch);
        }
    }
    if (watch->threes == RESYNCHRONISING_THREES) {
        watch->threes = 0;
        watch->in_doubt = false;
        watch->confused = false;
    }
}

/* ---- Function sets ---- */

static bool run_is_late(const lcdemu_protocol_watch *watch, const lcdemu_hd44780 *chip)
{
    return watch->run > 0 && !watch->run_is_early && lcdemu_hd44780_duty(chip) != watch->duty;
}

static void watch_function_set(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                               const lcdemu_strobe *strobe)
{
    lcdemu_protocol_watch *watch = &module->hd44780[index].protocol;
    if (watch->run == 0) {
        watch->run_is_early = !watch->function_set;
        watch->run_start = (lcdemu_occurrence){
            .time_ns = module->now_ns, .strobe = *strobe, .chip = (uint8_t)index};
    }
    watch->run++;
    watch->function_set = true;
    watch->whole_function_set = chip->four_bit == (strobe->part == LCDEMU_PART_LOW_NIBBLE);
    /* Hitachi allows one that changes DL, and three in a row are a new initialisation. */
    watch->run_is_early |= !watch->whole_function_set || watch->run >= RESYNCHRONISING_THREES;
}

static void end_run(lcdemu_module *module, lcdemu_protocol_watch *watch, const lcdemu_hd44780 *chip)
{
    if (run_is_late(watch, chip) && !watch->confused) {
        lcdemu_raise(module, LCDEMU_LATE_FUNCTION_SET, &watch->run_start);
    }
    watch->run = 0;
    watch->duty = (uint8_t)lcdemu_hd44780_duty(chip);
}

void lcdemu_review_protocol(const lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                            lcdemu_ledger *ledger)
{
    const lcdemu_protocol_watch *watch = &module->hd44780[index].protocol;
    if (run_is_late(watch, chip) && watch->threes == 0) {
        lcdemu_ledger_add(ledger, LCDEMU_LATE_FUNCTION_SET, &watch->run_start);
    }
    if (watch->early_data != 0 && !watch->function_set) {
        lcdemu_ledger_add(ledger, LCDEMU_INIT_INCOMPLETE,
                          &(lcdemu_occurrence){.time_ns = lcdemu_stamp_time(watch->early_data),
                                               .chip = (uint8_t)index,
                                               .reason = REASON_NO_FUNCTION_SET});
    }
}

/* ---- The first initialisation ---- */

/* An analyser that was started this shortly before may have missed the first wake-ups. */
static bool may_have_begun_late(const lcdemu_module *module)
{
    const lcdemu_evidence *evidence = &module->setup.evidence;
    return evidence->recorded && !evidence->simulated && !module->cold &&
           module->now_ns < LONGEST_WAKE_UP_NS;
}

/* The waits are judged at the third wake-up, which shows that the driver follows Hitachi's chart.
 */
static void watch_wake_ups(lcdemu_module *module, unsigned index, bool wakes)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    lcdemu_protocol_watch *watch = &socket->protocol;
    unsigned count = watch->wake_ups;
    if ((count == 1 || count == 2) && watch->after_wake_up_ns[count - 1] == 0) {
        watch->after_wake_up_ns[count - 1] = module->now_ns;
    }
    if (!wakes || count == RESYNCHRONISING_THREES) {
        return;
    }
    watch->wake_ups++;
    if (count < 2) {
        watch->wake_up_ns[count] = module->now_ns;
        return;
    }
    for (unsigned i = 0; i < 2 && !socket->twin.active; i++) {
        lcdemu_judge_closely(module, i == 0 ? RULE_FIRST_WAKE_UP : RULE_SECOND_WAKE_UP,
                             watch->after_wake_up_ns[i],
                             watch->after_wake_up_ns[i] - watch->wake_up_ns[i], 0);
    }
}

static void judge_initialisation(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip)
{
    const lcdemu_controller *controller = module->setup.profile.controller;
    lcdemu_protocol_watch *watch = &module->hd44780[index].protocol;
    lcdemu_occurrence occurrence = {.time_ns = module->now_ns,
                                    .seen = watch->wake_ups,
                                    .wanted = chip->four_bit ? controller->wake_ups_4bit
                                                             : controller->wake_ups_8bit,
                                    .chip = (uint8_t)index};
    if (!watch->function_set) {
        /* Pins that float during a reset can write a byte, so it takes the end to tell. */
        watch->early_data = watch->early_data != 0 ? watch->early_data : lcdemu_stamp(module);
        return;
    }
    if (!watch->whole_function_set) {
        occurrence.reason = REASON_HALF_FUNCTION_SET;
    }
    watch->judged = true;
    if (!watch->confused &&
        (occurrence.reason != REASON_USUAL || occurrence.seen < occurrence.wanted)) {
        lcdemu_raise(module, LCDEMU_INIT_INCOMPLETE, &occurrence);
    }
}

void lcdemu_watch_protocol(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                           const lcdemu_strobe *strobe)
{
    lcdemu_protocol_watch *watch = &module->hd44780[index].protocol;
    watch_phase(module, index, strobe);

    bool whole = lcdemu_strobe_completes(strobe) && strobe->kind != LCDEMU_TRANSFER_STATUS_READ;
    bool instruction = strobe->kind == LCDEMU_TRANSFER_INSTRUCTION;
    bool function_set =
        whole && instruction && lcdemu_hd44780_decode(strobe->value) == HD44780_FUNCTION_SET;
    watch->judged |= function_set && may_have_begun_late(module);
    if (!watch->judged && instruction) {
        watch_wake_ups(module, index, function_set && !chip->four_bit);
    }
    if (function_set) {
        watch_function_set(module, index, chip, strobe);
    } else if (whole && watch->run > 0) {
        end_run(module, watch, chip);
    }
    if (!watch->judged && whole && strobe->kind == LCDEMU_TRANSFER_DATA_WRITE) {
        judge_initialisation(module, index, chip);
    }
    watch->unsettled = !watch->judged || watch->threes > 0 || watch->run > 0;
}
