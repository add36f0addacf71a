/* Reads: what the driver learns from the busy flag, and how a real chip's recorded answers bear on
 * the model. */
#include "core/module/access.h"

/* The SPLC780D's worst case over temperature is 2.7 times its typical one. */
enum {
    SLOWEST_CHIP_FACTOR = 3
};

/* After an error the model's state is a guess, and so is one of a chip that was never seen reset.
 */
static bool can_contradict(const lcdemu_module *module, const lcdemu_hd44780_socket *socket)
{
    return !module->setup.evidence.other_chip && !socket->twin.active && !socket->recovering &&
           !socket->protocol.confused && !socket->protocol.in_doubt &&
           (socket->address_sure || socket->protocol.whole_function_set);
}

static uint64_t longest_busy_ns(const lcdemu_module *module, const lcdemu_hd44780_socket *socket)
{
    const lcdemu_profile *profile = &module->setup.profile;
    lcdemu_rule_id wait = lcdemu_wait_after(&socket->busy_with);
    uint64_t own_ns = wait == RULE_COUNT ? 0 : module->rules.needed_ns[wait];
    uint64_t typical_ns = own_ns * profile->fosc_hz / profile->controller->typical_hz;
    return lcdemu_later(own_ns, typical_ns) * SLOWEST_CHIP_FACTOR;
}

static void hear_busy(lcdemu_module *module, unsigned index, uint64_t time_ns)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    uint64_t busy_ns = time_ns - socket->busy_since_ns;
    uint64_t longest_ns = longest_busy_ns(module, socket);
    socket->hearing.busy_ns = time_ns;
    if (longest_ns > 0 && lcdemu_proves_short(module, longest_ns, busy_ns) &&
        can_contradict(module, socket)) {
        lcdemu_raise(module, LCDEMU_READ_MISMATCH,
                     &(lcdemu_occurrence){.time_ns = time_ns,
                                          .since_ns = socket->busy_since_ns,
                                          .measured_ns = busy_ns,
                                          .needed_ns = longest_ns,
                                          .earlier = socket->busy_with,
                                          .chip = (uint8_t)index,
                                          .reason = REASON_STILL_BUSY});
    }
}

/* That chip's oscillator was simply faster. Where the recording lacks the answer, the driver had
 * one, and would have polled on. */
static void hear_ready(lcdemu_hd44780_socket *socket, uint64_t time_ns)
{
    if (time_ns < socket->chip.busy_until_ns) {
        uint64_t earliest_ns = lcdemu_later(socket->busy_since_ns, socket->hearing.busy_ns);
        lcdemu_hd44780_end_busy_at(&socket->chip, lcdemu_earlier(earliest_ns, time_ns));
    }
}

void lcdemu_hd44780_panel_hear(lcdemu_module *module, unsigned index, const lcdemu_sample *answer,
                               bool settled)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    lcdemu_hearing *hearing = &socket->hearing;
    const lcdemu_hd44780 *chip = &socket->chip;
    lcdemu_pins known = answer->driven & ~answer->unknown & lcdemu_hd44780_data_pins(chip);
    lcdemu_pins telling = settled ? known : 0;
    if (chip->low_nibble_next) {
        hearing->levels =
            (uint8_t)((hearing->levels & LCDEMU_DB4_7) | (answer->levels & known) >> 4);
        hearing->pins = (uint8_t)((hearing->pins & LCDEMU_DB4_7) | telling >> 4);
        return;
    }
    hearing->levels = (uint8_t)(answer->levels & known);
    hearing->pins = (uint8_t)telling;
    if (chip->inner.sampled != LCDEMU_RW || socket->skip_strobe) {
        return;
    }
    /* A recording that tells of sampling is one of ours, which lacks no answer. */
    bool lacking = (answer->driven & (LCDEMU_DB7 | LCDEMU_SAMPLED)) == 0;
    hearing->ready = lacking ? settled : (known & ~answer->levels & LCDEMU_DB7) != 0;
    if (hearing->ready) {
        hear_ready(socket, answer->time_ns);
    } else if ((telling & LCDEMU_DB7) != 0) {
        hear_busy(module, index, answer->time_ns);
    }
}

/* The counter's late step can fall anywhere in a read, even between its nibbles. */
static uint8_t expected_status(const lcdemu_module *module, const lcdemu_hd44780_socket *socket)
{
    const lcdemu_hd44780 *chip = &socket->chip;
    uint64_t ready_from_ns = lcdemu_later(socket->busy_since_ns, socket->hearing.busy_ns);
    uint64_t read_ns = chip->four_bit ? socket->protocol.high_nibble_ns : module->now_ns;
    bool may_be_old = chip->inner.address_valid_ns != 0 &&
                      read_ns - ready_from_ns <= chip->inner.address_ns * SLOWEST_CHIP_FACTOR;
    unsigned expected = chip->address_counter;
    const unsigned halves[] = {LCDEMU_DB4_7, LCDEMU_DB0_3};
    for (size_t i = 0; i < 2 && (may_be_old || module->setup.ideal); i++) {
        if (((socket->hearing.levels ^ chip->inner.old_address) & halves[i]) == 0) {
            expected = (expected & ~halves[i]) | (chip->inner.old_address & halves[i]);
        }
    }
    return (uint8_t)expected;
}

/* The bits of a read on which the datasheet and what was written leave no doubt. */
static uint8_t certain_bits(const lcdemu_module *module, const lcdemu_hd44780_socket *socket)
{
    const lcdemu_hd44780 *chip = &socket->chip;
    if (chip->inner.sampled == LCDEMU_RW) {
        uint8_t address_bits = chip->cgram_selected ? HD44780_CGRAM_ADDRESS : HD44780_DDRAM_ADDRESS;
        return socket->hearing.ready ? address_bits : 0;
    }
    if (!chip->inner.prefetched || module->now_ns < chip->busy_until_ns) {
        return 0;
    }
    if (chip->cgram_selected) {
        return socket->cgram_written[chip->address_counter] ? HD44780_DOT_ROW : 0;
    }
    unsigned cell = lcdemu_hd44780_cell(chip, chip->address_counter);
    return socket->ddram_sure || socket->ddram_written[cell] != 0 ? UINT8_MAX : 0;
}

static void compare_answer(lcdemu_module *module, unsigned index)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    const lcdemu_hd44780 *chip = &socket->chip;
    bool status = chip->inner.sampled == LCDEMU_RW;
    uint8_t expected = status ? expected_status(module, socket) : chip->data_register;
    uint8_t wrong =
        (socket->hearing.levels ^ expected) & socket->hearing.pins & certain_bits(module, socket);
    if (wrong != 0) {
        lcdemu_strobe strobe = {.kind = (uint8_t)lcdemu_transfer_kind_of(true, !status),
                                .address = chip->address_counter,
                                .cgram = chip->cgram_selected};
        lcdemu_raise_wrong_answer(module, index, &strobe, expected, wrong);
    }
}

void lcdemu_hd44780_panel_end_read(lcdemu_module *module, unsigned index)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    const lcdemu_hd44780 *chip = &socket->chip;
    bool recorded = module->setup.evidence.recorded;
    if (chip->inner.sampled == LCDEMU_RW && !chip->low_nibble_next) {
        bool ready = recorded ? socket->hearing.ready : module->now_ns >= chip->busy_until_ns;
        if (ready && socket->wait != RULE_COUNT) {
            socket->wait = RULE_AFTER_POLL;
        }
    }
    if (recorded && (!chip->four_bit || chip->low_nibble_next)) {
        bool paired =
            !chip->four_bit || socket->protocol.high_nibble_kind ==
                                   lcdemu_transfer_kind_of(true, chip->inner.sampled & LCDEMU_RS);
        if (paired && socket->address_sure && can_contradict(module, socket)) {
            compare_answer(module, index);
        }
        socket->hearing.pins = 0;
        socket->hearing.ready = false;
    }
}
