/* What happens on each edge of a strobe, a chip select, RES or CL. */
#include "core/module/access.h"

enum {
    SHORTEST_CL_PHASE_NS = 35000,
    SHARED_PINS = LCDEMU_DB0_7 | LCDEMU_A0 | LCDEMU_RW | LCDEMU_RES | LCDEMU_CL
};

/* Modules of one size come with either wiring, so selects that are driven are always heeded. */
lcdemu_pins lcdemu_sed1520_panel_pins(const lcdemu_module *module, unsigned index, lcdemu_pins pins)
{
    bool selects =
        module->setup.profile.chip_selects || (module->ever_driven & LCDEMU_SELECTS) != 0;
    bool own_enable = !selects || (module->ever_driven & LCDEMU_E2) != 0;
    bool enabled = (pins & (lcdemu_pins)LCDEMU_E << (own_enable ? index : 0)) != 0;
    bool deselected = selects && (pins & (lcdemu_pins)LCDEMU_CS1 << index) != 0;
    return (pins & SHARED_PINS) | (enabled ? LCDEMU_E : 0) | (deselected ? LCDEMU_CS1 : 0);
}

void lcdemu_sed1520_panel_choose_bus(lcdemu_module *module, lcdemu_pins pins)
{
    module->bus = (pins & LCDEMU_RES) != 0 ? LCDEMU_BUS_68 : LCDEMU_BUS_80;
    module->address_pins = module->bus == LCDEMU_BUS_68 ? LCDEMU_A0 | LCDEMU_RW : LCDEMU_A0;
    module->strobe_pins = LCDEMU_ENABLES | LCDEMU_SELECTS | LCDEMU_RES | LCDEMU_CL |
                          (module->bus == LCDEMU_BUS_80 ? LCDEMU_WR : 0);
    lcdemu_rules_need_bus(&module->rules, &module->setup, module->bus);
}

static void follow_clock(lcdemu_module *module)
{
    uint64_t phase_ns = module->now_ns - module->clock_edge_ns;
    if (module->clock_wired_ns == LCDEMU_NEVER) {
        return;
    }
    if (module->clock_edge_ns > module->clock_wired_ns &&
        lcdemu_proves_short(module, phase_ns, SHORTEST_CL_PHASE_NS)) {
        lcdemu_raise(module, LCDEMU_DISPLAY_CLOCK,
                     &(lcdemu_occurrence){.time_ns = module->now_ns,
                                          .measured_ns = phase_ns,
                                          .needed_ns = SHORTEST_CL_PHASE_NS});
    }
    bool changes_dots = module->now_ns >= lcdemu_sed1520_clock_stops_ns(module);
    for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
        const lcdemu_sed1520 *chip = &module->sed1520[index].chip;
        changes_dots |= lcdemu_sed1520_shown_line(chip, module->now_ns) != chip->start_line;
    }
    module->revision += changes_dots ? 1 : 0;
    module->clock_edge_ns = module->now_ns;
}

void lcdemu_sed1520_panel_hear(lcdemu_module *module, unsigned index, const lcdemu_sample *answer,
                               bool settled)
{
    lcdemu_sed1520_socket *socket = &module->sed1520[index];
    lcdemu_sed1520 *chip = &socket->chip;
    lcdemu_pins known = answer->driven & ~answer->unknown & LCDEMU_DB0_7;
    bool ready = (answer->levels & known & SED1520_STATUS_BUSY) == 0;
    if (!chip->inner.data && ready && module->now_ns < chip->inner.deaf_until_ns) {
        lcdemu_sed1520_finish(chip);
    }
    unsigned sure_status = ready ? socket->status_sure : 0;
    unsigned sure_data = socket->holder_sure ? UINT8_MAX : 0;
    uint8_t expected = lcdemu_sed1520_answer(chip, module->now_ns);
    unsigned wrong =
        (answer->levels ^ expected) & known & (chip->inner.data ? sure_data : sure_status);
    if (wrong != 0 && settled && !module->setup.evidence.other_chip) {
        lcdemu_strobe strobe = {.kind = (uint8_t)lcdemu_transfer_kind_of(true, chip->inner.data)};
        lcdemu_raise_wrong_answer(module, index, &strobe, expected, (uint8_t)wrong);
    }
}

static void raise_loss(lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe)
{
    const lcdemu_sed1520_socket *socket = &module->sed1520[index];
    bool read = strobe->kind == LCDEMU_TRANSFER_DATA_READ;
    lcdemu_raise(module, read ? LCDEMU_READ_WHILE_BUSY : LCDEMU_WRITE_WHILE_BUSY,
                 &(lcdemu_occurrence){.time_ns = module->now_ns,
                                      .since_ns = socket->reset_ns,
                                      .measured_ns = module->now_ns - socket->reset_ns,
                                      .needed_ns = socket->chip.inner.config.reset_ns,
                                      .strobe = *strobe,
                                      .chip = (uint8_t)index,
                                      .reason = REASON_IN_RESET});
}

static void end_access(lcdemu_module *module, unsigned index, lcdemu_pins changed)
{
    lcdemu_sed1520 *chip = &module->sed1520[index].chip;
    if ((changed & LCDEMU_RES) != 0) {
        lcdemu_inherit_access(module, index, false);
        return;
    }
    lcdemu_end_access(module, index, LCDEMU_DB0_7);
    /* A select may itself be the strobe; only where it is not must it be held. */
    if ((changed & module->strobe_pins & ~(lcdemu_pins)(LCDEMU_SELECTS | LCDEMU_CL)) != 0) {
        module->held_address |= ~module->pins & LCDEMU_SELECTS;
    }
    if (module->now_ns < chip->inner.deaf_until_ns &&
        !lcdemu_proves_short(module, module->now_ns, chip->inner.deaf_until_ns)) {
        lcdemu_sed1520_finish(chip);
    }
}

static void change_chip(lcdemu_module *module, unsigned index, lcdemu_pins pins)
{
    lcdemu_sed1520_socket *socket = &module->sed1520[index];
    lcdemu_pins changed = pins ^ module->pins;
    lcdemu_pins levels = lcdemu_sed1520_panel_pins(module, index, pins);
    /* The chip has not been told of the changes between strobes. */
    socket->chip.inner.pins =
        (socket->chip.inner.pins & ~(lcdemu_pins)LCDEMU_DB0_7) | (module->pins & LCDEMU_DB0_7);
    if (socket->chip.inner.access != SED1520_IDLE &&
        lcdemu_sed1520_access_at(&socket->chip, levels) != socket->chip.inner.access) {
        end_access(module, index, changed);
    }

    lcdemu_strobe strobe;
    if (lcdemu_sed1520_change(&socket->chip, module->now_ns, levels, &strobe)) {
        if (module->observer.transfer != NULL) {
            lcdemu_tell_transfer(module, index, &strobe);
        }
        if (strobe.lost) {
            raise_loss(module, index, &strobe);
        } else {
            lcdemu_sed1520_watch(module, index, &strobe);
        }
    }
    if ((changed & LCDEMU_RES) != 0) {
        lcdemu_sed1520_watch_reset(module, index);
        /* The first level that a driver gives RES stands for one that it is tied to. */
        if ((module->driven & LCDEMU_RES) == 0) {
            lcdemu_sed1520_finish(&socket->chip);
        }
    }
    if ((changed & (lcdemu_pins)LCDEMU_CS1 << index) != 0) {
        socket->select_ns = module->now_ns;
    }
}

static void begin_access(lcdemu_module *module, unsigned index, lcdemu_pins changed)
{
    const lcdemu_sed1520_socket *socket = &module->sed1520[index];
    lcdemu_begin_access(module, index, socket->chip.inner.access == SED1520_READING, changed);
    if ((changed & module->strobe_pins & ~(lcdemu_pins)(LCDEMU_SELECTS | LCDEMU_CL)) != 0) {
        lcdemu_judge(module, RULE_ADDRESS_SETUP, socket->select_ns,
                     (lcdemu_pins)LCDEMU_CS1 << index);
    }
}

void lcdemu_sed1520_panel_change(lcdemu_module *module, lcdemu_pins pins)
{
    lcdemu_pins changed = pins ^ module->pins;
    bool begins[LCDEMU_MAX_CHIPS] = {false};
    if ((changed & LCDEMU_CL) != 0) {
        follow_clock(module);
    }
    for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
        const lcdemu_sed1520 *chip = &module->sed1520[index].chip;
        uint8_t before = chip->inner.access;
        change_chip(module, index, pins);
        begins[index] = chip->inner.access != before && chip->inner.access != SED1520_IDLE;
    }
    if ((changed & LCDEMU_RES) != 0) {
        lcdemu_sed1520_panel_choose_bus(module, pins);
    }
    lcdemu_change_lines(module, changed);
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        if (begins[index]) {
            begin_access(module, index, changed);
        }
    }
}
