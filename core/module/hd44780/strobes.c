/* What happens on each edge of an enable. */
#include "core/module/access.h"

lcdemu_rule_id lcdemu_wait_after(const lcdemu_strobe *strobe)
{
    if (strobe->kind != LCDEMU_TRANSFER_INSTRUCTION) {
        return strobe->kind == LCDEMU_TRANSFER_STATUS_READ ? RULE_COUNT : RULE_AFTER_DATA;
    }
    switch (lcdemu_hd44780_decode(strobe->value)) {
    case HD44780_UNDEFINED:
        return RULE_COUNT;
    case HD44780_CLEAR:
        return RULE_AFTER_CLEAR;
    case HD44780_HOME:
        return RULE_AFTER_HOME;
    default:
        return RULE_AFTER_INSTRUCTION;
    }
}

/* A wait that sampling leaves in doubt is taken as long enough. */
LCDEMU_APART static void meet_busy_chip(lcdemu_module *module, unsigned index)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    if (!lcdemu_proves_short(module, module->now_ns, socket->chip.busy_until_ns)) {
        lcdemu_hd44780_end_busy_at(&socket->chip, module->now_ns);
    } else if (!socket->twin.active && !module->access[index].inherited) {
        lcdemu_twin_fork(socket);
    }
}

LCDEMU_APART static void measure_wait(lcdemu_module *module, unsigned index)
{
    const lcdemu_hd44780_socket *socket = &module->hd44780[index];
    uint64_t now_ns = module->now_ns;
    if (socket->wait == RULE_AFTER_POLL) {
        uint64_t ready_ns = lcdemu_later(socket->chip.busy_until_ns, socket->hearing.busy_ns);
        lcdemu_judge(module, RULE_AFTER_POLL, ready_ns, 0);
    } else if (socket->wait == RULE_POWER_ON) {
        uint64_t measured_ns = lcdemu_since_power_on_ns(module);
        if (now_ns < socket->chip.busy_until_ns) {
            lcdemu_measure(module, RULE_POWER_ON, now_ns, measured_ns);
        } else {
            lcdemu_judge_closely(module, RULE_POWER_ON, now_ns, measured_ns, 0);
        }
    } else if (!socket->recovering && !socket->twin.astray && !socket->protocol.confused) {
        lcdemu_measure(module, socket->wait, now_ns, now_ns - socket->busy_since_ns);
    }
}

/* Before any strobe but a status read, which the chip takes at any time. */
static inline void end_wait(lcdemu_module *module, unsigned index)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    if (module->now_ns < socket->chip.busy_until_ns) {
        meet_busy_chip(module, index);
    }
    if (socket->wait == RULE_COUNT || module->access[index].inherited) {
        return;
    }
    uint64_t ample_ns = module->rules.ample_ns[socket->wait];
    bool from_busy_since = socket->wait != RULE_AFTER_POLL && socket->wait != RULE_POWER_ON;
    if (from_busy_since ? module->now_ns - socket->busy_since_ns < ample_ns : ample_ns > 0) {
        measure_wait(module, index);
    }
    socket->wait = RULE_COUNT;
}

LCDEMU_APART static void note_instruction(lcdemu_module *module, lcdemu_hd44780_socket *socket,
                                          uint8_t code)
{
    lcdemu_hd44780_instruction instruction = lcdemu_hd44780_decode(code);
    if (instruction == HD44780_CLEAR) {
        for (unsigned cell = 0; cell < HD44780_CELLS; cell++) {
            socket->ddram_written[cell] = lcdemu_stamp(module);
        }
    }
    if (lcdemu_hd44780_loads_address(instruction)) {
        bool guessed = instruction == HD44780_SET_DDRAM &&
                       socket->chip.address_counter != (code & HD44780_DDRAM_ADDRESS);
        socket->placed = true;
        socket->address_sure = !guessed;
    }
}

/* A write that comes before any address is not placed by guess. */
LCDEMU_APART static void unplace(lcdemu_hd44780 *chip, lcdemu_strobe strobe)
{
    if (strobe.kind == LCDEMU_TRANSFER_DATA_WRITE && lcdemu_strobe_completes(&strobe)) {
        chip->ddram[lcdemu_hd44780_cell(chip, strobe.address)] = ' ';
    }
}

static inline void note_execution(lcdemu_module *module, lcdemu_hd44780_socket *socket,
                                  lcdemu_strobe strobe)
{
    socket->busy_with = strobe;
    if (strobe.kind == LCDEMU_TRANSFER_DATA_WRITE) {
        socket->wait = RULE_AFTER_DATA;
        if (strobe.cgram) {
            socket->cgram_written[strobe.address] = true;
        } else if (socket->placed) {
            unsigned cell = lcdemu_hd44780_cell(&socket->chip, strobe.address);
            socket->ddram_written[cell] = lcdemu_stamp(module);
        } else {
            unplace(&socket->chip, strobe);
        }
    } else {
        socket->wait = lcdemu_wait_after(&socket->busy_with);
        if (strobe.kind == LCDEMU_TRANSFER_INSTRUCTION) {
            note_instruction(module, socket, strobe.value);
        }
    }
    socket->busy_since_ns = module->now_ns;
    socket->executed++;
    module->revision++;
}

static inline void note_high_nibble(const lcdemu_module *module, lcdemu_protocol_watch *protocol,
                                    lcdemu_strobe strobe)
{
    protocol->high_nibble_kind = strobe.kind;
    protocol->high_nibble_ns = module->now_ns;
}

/* The copies let the strobe itself stay in registers. */
static inline void watch(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                         lcdemu_strobe strobe)
{
    lcdemu_protocol_watch *protocol = &module->hd44780[index].protocol;
    bool paired =
        strobe.part != LCDEMU_PART_LOW_NIBBLE || strobe.kind == protocol->high_nibble_kind;
    if (protocol->unsettled || !paired || strobe.kind == LCDEMU_TRANSFER_INSTRUCTION) {
        const lcdemu_strobe copy = strobe;
        lcdemu_watch_protocol(module, index, chip, &copy);
    }
    if (strobe.part == LCDEMU_PART_HIGH_NIBBLE) {
        note_high_nibble(module, protocol, strobe);
    } else if (strobe.kind != LCDEMU_TRANSFER_STATUS_READ && !protocol->confused &&
               !protocol->in_doubt) {
        const lcdemu_strobe copy = strobe;
        lcdemu_watch_text(module, index, chip, &copy);
    }
}

/* The strobe of a trace or a supply that begins with E high is not the driver's doing, but for an
 * instruction that a simulation has on the bus from its first instant. */
LCDEMU_APART static void end_inherited_strobe(lcdemu_module *module, unsigned index,
                                              const lcdemu_strobe *strobe)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    if (!strobe->lost && (socket->chip.four_bit || strobe->kind == LCDEMU_TRANSFER_INSTRUCTION)) {
        watch(module, index, &socket->chip, *strobe);
    }
    socket->wait = module->cold ? RULE_POWER_ON : RULE_COUNT;
}

LCDEMU_APART static void follow_unusual_strobe(lcdemu_module *module, unsigned index,
                                               lcdemu_strobe strobe)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    if (module->observer.transfer != NULL) {
        lcdemu_tell_transfer(module, index, &strobe);
    }
    if (module->access[index].inherited) {
        end_inherited_strobe(module, index, &strobe);
        return;
    }
    if (socket->twin.active) {
        lcdemu_twin_follow(module, index, &strobe);
        if (!socket->placed) {
            unplace(&socket->twin.chip, strobe);
        }
    }
    watch(module, index, lcdemu_meant_chip(socket), strobe);
}

/* That is only a warning, so a write goes on as if RS and R/W had come in time. */
LCDEMU_APART static void take_late_address(lcdemu_module *module, unsigned index)
{
    if ((module->pins & LCDEMU_RW) == 0 && lcdemu_address_came_late(module, index)) {
        lcdemu_hd44780_rise(&module->hd44780[index].chip, module->now_ns, module->pins);
        module->access[index].reading = false;
    }
}

static inline void enable_falls(lcdemu_module *module, unsigned index)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    lcdemu_hd44780 *chip = &socket->chip;
    if (chip->inner.sampled != (module->pins & (LCDEMU_RS | LCDEMU_RW))) {
        take_late_address(module, index);
    }
    bool inherited = module->access[index].inherited;
    lcdemu_end_access(module, index, lcdemu_hd44780_data_pins(chip));
    if (socket->skip_strobe) {
        socket->skip_strobe = false;
        chip->inner.strobed = false;
        return;
    }
    if (socket->recovering && chip->inner.sampled == LCDEMU_RS && !inherited) {
        lcdemu_twin_end_recovery(module, index);
    }
    if ((chip->inner.sampled & LCDEMU_RW) != 0) {
        lcdemu_hd44780_panel_end_read(module, index);
    }
    if (chip->inner.sampled != LCDEMU_RW) {
        end_wait(module, index);
    }

    lcdemu_strobe strobe = lcdemu_hd44780_fall(chip, module->now_ns, (uint8_t)module->pins);
    if (lcdemu_strobe_completes(&strobe) && strobe.kind != LCDEMU_TRANSFER_STATUS_READ) {
        note_execution(module, socket, strobe);
    }
    bool unusual = inherited || socket->twin.active || module->observer.transfer != NULL;
    if (unusual) {
        follow_unusual_strobe(module, index, strobe);
    } else {
        watch(module, index, chip, strobe);
    }
    socket->routine = !unusual && !socket->recovering && !socket->protocol.unsettled &&
                      !socket->protocol.confused && module->observer.pins == NULL;
}

static inline void enable_rises(lcdemu_module *module, unsigned index, lcdemu_pins changed)
{
    lcdemu_hd44780_rise(&module->hd44780[index].chip, module->now_ns, module->pins);
    lcdemu_begin_access(module, index, (module->pins & LCDEMU_RW) != 0, changed);
}

LCDEMU_APART static void change_any_pins(lcdemu_module *module, lcdemu_pins changed)
{
    lcdemu_pins pins = module->pins ^ changed;
    lcdemu_pins edges = changed & module->strobe_pins;
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        if ((edges & ~pins & (lcdemu_pins)LCDEMU_E << index) != 0) {
            enable_falls(module, index);
        }
    }
    lcdemu_change_lines(module, changed);
    for (unsigned index = 0; index < LCDEMU_MAX_CHIPS; index++) {
        if ((edges & pins & (lcdemu_pins)LCDEMU_E << index) != 0) {
            enable_rises(module, index, changed);
        }
    }
}

/* ---- A lone edge of the first enable, which is nearly half of all pin changes ---- */

/* Data for a chip that is ready, well within every rule: there is nothing to judge. An observer of
 * the pins rules it out, which is how the tests hold this against the general case. */
static inline bool is_routine_write(const lcdemu_module *module)
{
    const lcdemu_hd44780_socket *socket = &module->hd44780[0];
    const lcdemu_hd44780 *chip = &socket->chip;
    bool waited = chip->low_nibble_next
                      ? socket->wait == RULE_COUNT &&
                            socket->protocol.high_nibble_kind == LCDEMU_TRANSFER_DATA_WRITE
                      : socket->wait == RULE_AFTER_DATA &&
                            lcdemu_is_ample(module, RULE_AFTER_DATA, socket->busy_since_ns);
    return socket->routine && module->observer.transfer == NULL &&
           chip->inner.sampled == LCDEMU_RS && waited && module->now_ns >= chip->busy_until_ns &&
           lcdemu_write_is_ample(module, 0, lcdemu_hd44780_data_pins(chip));
}

LCDEMU_FLAT static void end_routine_write(lcdemu_module *module)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[0];
    lcdemu_strobe strobe = lcdemu_hd44780_take(&socket->chip, module->now_ns,
                                               LCDEMU_TRANSFER_DATA_WRITE, (uint8_t)module->pins);
    if (strobe.part == LCDEMU_PART_HIGH_NIBBLE) {
        socket->wait = RULE_COUNT;
        note_high_nibble(module, &socket->protocol, strobe);
    } else {
        note_execution(module, socket, strobe);
        lcdemu_watch_text(module, 0, &socket->chip, &socket->busy_with);
    }
}

LCDEMU_FLAT static void first_enable_falls(lcdemu_module *module)
{
    enable_falls(module, 0);
    module->pins &= ~(lcdemu_pins)LCDEMU_E;
}

LCDEMU_FLAT static void first_enable_rises(lcdemu_module *module)
{
    module->pins |= LCDEMU_E;
    enable_rises(module, 0, 0);
}

void lcdemu_hd44780_panel_change(lcdemu_module *module, lcdemu_pins pins)
{
    lcdemu_pins changed = pins ^ module->pins;
    if (changed != LCDEMU_E) {
        change_any_pins(module, changed);
    } else if ((pins & LCDEMU_E) != 0) {
        first_enable_rises(module);
    } else if (is_routine_write(module)) {
        module->pins = pins;
        lcdemu_begin_hold(module, lcdemu_hd44780_data_pins(&module->hd44780[0].chip));
        end_routine_write(module);
    } else {
        first_enable_falls(module);
    }
}
