/* A panel of one or two HD44780: how they start, and the table through which the module sees them.
 */
#include "core/chips/oscillator.h"
#include "core/module/access.h"
#include "core/profile/spans.h"

#include <string.h>

static lcdemu_hd44780_config config_of(const lcdemu_module *module)
{
    const lcdemu_profile *profile = &module->setup.profile;
    lcdemu_hd44780_config config =
        lcdemu_hd44780_config_for(profile->controller, &profile->execution);
    config.fosc_hz = profile->fosc_hz;
    config.ram_fill = module->setup.ram_fill;
    uint64_t passed_ns = module->power_on_ns < 0 ? 0 - (uint64_t)module->power_on_ns : 0;
    config.reset_ns =
        module->cold && passed_ns < config.reset_ns ? config.reset_ns - (uint32_t)passed_ns : 0;
    return config;
}

/* Halfway through a byte, the high nibble is 0: a driver's first 3 then makes it Return home,
 * which is the slowest thing that it can be. */
static void start_warm(lcdemu_hd44780_socket *socket, const lcdemu_setup *setup)
{
    socket->chip.display_on = true;
    socket->chip.two_lines = lcdemu_spans_have_two_lines(&setup->profile);
    socket->chip.four_bit = setup->start != LCDEMU_START_8BIT;
    socket->chip.low_nibble_next = setup->start == LCDEMU_START_MID_BYTE;
    socket->recovering = true;
    socket->protocol.judged = true;
}

static void start_in_mid_stream(lcdemu_hd44780_socket *socket, const lcdemu_mid_stream *state,
                                unsigned index)
{
    socket->chip.display_on = true;
    socket->chip.two_lines = state->two_lines;
    socket->chip.four_bit = state->four_bit;
    socket->skip_strobe = state->four_bit && state->low_nibble_first[index];
    socket->placed = false;
    socket->protocol.judged = true;
}

static void need_waits(lcdemu_module *module)
{
    const lcdemu_profile *profile = &module->setup.profile;
    const lcdemu_controller *controller = profile->controller;
    const lcdemu_hd44780 *chip = &module->hd44780[0].chip;
    lcdemu_rules *rules = &module->rules;
    lcdemu_rules_need(rules, RULE_POWER_ON,
                      controller->power_on_wait_ns[lcdemu_setup_supply(&module->setup)]);
    lcdemu_rules_need(rules, RULE_FIRST_WAKE_UP, controller->wake_up_wait_ns[0]);
    lcdemu_rules_need(rules, RULE_SECOND_WAKE_UP, controller->wake_up_wait_ns[1]);
    lcdemu_rules_need(rules, RULE_AFTER_CLEAR, chip->inner.clear_ns);
    lcdemu_rules_need(rules, RULE_AFTER_HOME, chip->inner.clear_ns);
    lcdemu_rules_need(rules, RULE_AFTER_INSTRUCTION, chip->inner.instruction_ns);
    lcdemu_rules_need(rules, RULE_AFTER_DATA, chip->inner.data_ns);
    if (!module->setup.evidence.other_chip) {
        lcdemu_rules_need(rules, RULE_AFTER_POLL,
                          lcdemu_time_of_half_cycles(profile->execution.after_poll_half_cycles,
                                                     profile->fosc_hz));
    }
}

static void start(lcdemu_module *module, bool at_time_0)
{
    const lcdemu_setup *setup = &module->setup;
    lcdemu_hd44780_config config = config_of(module);
    for (unsigned index = 0; index < setup->profile.chip_count; index++) {
        lcdemu_hd44780_socket *socket = &module->hd44780[index];
        if (!at_time_0) {
            memset(socket, 0, sizeof *socket);
        }
        socket->busy_since_ns = module->power_on_ns > 0 ? (uint64_t)module->power_on_ns : 0;
        lcdemu_hd44780_power_on(&socket->chip, &config, socket->busy_since_ns);
        socket->wait = module->cold ? RULE_POWER_ON : RULE_COUNT;
        socket->placed = true;
        socket->address_sure = module->cold;
        socket->ddram_sure = module->cold;
        socket->protocol.unsettled = true;
        if (module->mid_stream) {
            start_in_mid_stream(socket, &setup->evidence.mid_stream, index);
        } else if (!module->cold && setup->start != LCDEMU_START_POWERED) {
            start_warm(socket, setup);
        }
        socket->protocol.duty = (uint8_t)lcdemu_hd44780_duty(&socket->chip);
        if (setup->ideal) {
            lcdemu_hd44780_make_ideal(&socket->chip);
        }
    }
    module->strobe_pins = setup->profile.chip_count > 1 ? LCDEMU_ENABLES : LCDEMU_E;
    module->address_pins = LCDEMU_RS | LCDEMU_RW;
    lcdemu_rules_need_bus(&module->rules, setup, LCDEMU_BUS_68);
    if (!setup->ideal) {
        need_waits(module);
    }
}

static void adopt_pins(lcdemu_module *module)
{
    for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
        lcdemu_hd44780 *chip = &module->hd44780[index].chip;
        module->hd44780[index].routine = false;
        lcdemu_hd44780_rise(chip, module->now_ns, module->pins);
        chip->inner.strobed = (module->pins & (lcdemu_pins)LCDEMU_E << index) != 0;
        lcdemu_inherit_access(module, index, lcdemu_hd44780_reading(chip));
    }
}

static lcdemu_answer answer(const lcdemu_module *module, unsigned index)
{
    const lcdemu_hd44780 *chip = &module->hd44780[index].chip;
    return (lcdemu_answer){lcdemu_hd44780_data_pins(chip),
                           lcdemu_hd44780_answer(chip, module->now_ns)};
}

static lcdemu_status status(const lcdemu_module *module, unsigned index)
{
    const lcdemu_hd44780 *chip = &module->hd44780[index].chip;
    uint8_t byte = lcdemu_hd44780_status(chip, module->now_ns);
    return (lcdemu_status){(byte & HD44780_BUSY_FLAG) != 0, byte & HD44780_DDRAM_ADDRESS,
                           chip->busy_until_ns};
}

static uint64_t next_status_ns(const lcdemu_module *module, unsigned index)
{
    const lcdemu_hd44780 *chip = &module->hd44780[index].chip;
    return lcdemu_earlier(lcdemu_if_to_come(module, chip->busy_until_ns),
                          lcdemu_if_to_come(module, chip->inner.address_valid_ns));
}

static uint64_t next_dot_change_ns(const lcdemu_module *module, unsigned index)
{
    return lcdemu_hd44780_next_blink_ns(&module->hd44780[index].chip, module->now_ns);
}

static void review(const lcdemu_module *module, lcdemu_ledger *ledger)
{
    for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
        const lcdemu_hd44780_socket *socket = &module->hd44780[index];
        lcdemu_review_twin(module, index, ledger);
        if (socket->twin.active ? lcdemu_twin_is_credible(socket) : !socket->protocol.confused) {
            lcdemu_review_protocol(module, index, lcdemu_meant_chip(socket), ledger);
            lcdemu_review_text(module, index, ledger);
            lcdemu_review_layout(module, index, lcdemu_meant_chip(socket), ledger);
        }
    }
}

static void forget(lcdemu_module *module)
{
    for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
        lcdemu_hd44780_socket *socket = &module->hd44780[index];
        socket->twin.active = false;
        socket->protocol.in_doubt = false;
        socket->protocol.early_data = 0;
        memset(&socket->text, 0, sizeof socket->text);
    }
}

const lcdemu_panel lcdemu_hd44780_panel = {
    .start = start,
    .adopt_pins = adopt_pins,
    .change = lcdemu_hd44780_panel_change,
    .answer = answer,
    .hear = lcdemu_hd44780_panel_hear,
    .status = status,
    .next_status_ns = next_status_ns,
    .screen = lcdemu_hd44780_panel_screen,
    .dot = lcdemu_hd44780_panel_dot,
    .dots = lcdemu_hd44780_panel_dots,
    .next_dot_change_ns = next_dot_change_ns,
    .source = lcdemu_hd44780_panel_source,
    .review = review,
    .forget = forget,
};
