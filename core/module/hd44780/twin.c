/* Lost strobes: blames each on its first cause, and keeps the chip that the driver meant. */
#include "core/module/state.h"

#include <string.h>

enum {
    /* A testbench that shortens its delays shortens the initialisation's too. */
    SPED_UP_WITHIN_BYTES = 2,
    SPED_UP_FROM_BYTES = 4
};

void lcdemu_twin_fork(lcdemu_hd44780_socket *socket)
{
    socket->twin = (lcdemu_twin){.active = true,
                                 .chip = socket->chip,
                                 .cause = LCDEMU_WRITE_WHILE_BUSY,
                                 .from_the_start = socket->executed <= SPED_UP_WITHIN_BYTES};
    lcdemu_hd44780_make_ideal(&socket->twin.chip);
}

static bool in_step(const lcdemu_hd44780 *a, const lcdemu_hd44780 *b)
{
    return a->four_bit == b->four_bit && a->low_nibble_next == b->low_nibble_next;
}

static void blame(lcdemu_module *module, unsigned index, const lcdemu_strobe *meant, bool follows)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    lcdemu_twin *twin = &socket->twin;
    lcdemu_occurrence occurrence = {.time_ns = module->now_ns,
                                    .since_ns = socket->busy_since_ns,
                                    .measured_ns = module->now_ns - socket->busy_since_ns,
                                    .needed_ns = socket->chip.busy_until_ns - socket->busy_since_ns,
                                    .strobe = *meant,
                                    .earlier = socket->busy_with,
                                    .chip = (uint8_t)index};
    bool read = meant->kind == LCDEMU_TRANSFER_DATA_READ;
    if (socket->executed == 0) {
        occurrence.measured_ns = lcdemu_since_power_on_ns(module);
        occurrence.needed_ns = module->setup.profile.controller->reset_ns;
        twin->cause = LCDEMU_POWER_ON_WAIT;
    } else if (!follows) {
        twin->cause = read ? LCDEMU_READ_WHILE_BUSY : LCDEMU_WRITE_WHILE_BUSY;
    }
    twin->byte_to_name = module->ledger.count[twin->cause] == 0;
    lcdemu_raise(module, twin->cause, &occurrence);
}

static void name_by_nibble(const lcdemu_twin *twin, lcdemu_ledger *ledger)
{
    if (twin->first_loss.lost) {
        ledger->first[twin->cause].strobe = twin->first_loss;
    }
}

static void keep_pace(lcdemu_module *module, lcdemu_twin *twin, const lcdemu_strobe *meant)
{
    if (meant->kind == LCDEMU_TRANSFER_STATUS_READ) {
        return;
    }
    if (meant->part != LCDEMU_PART_LOW_NIBBLE && twin->byte_needs_ns > 0) {
        uint64_t waited_ns = lcdemu_later(module->now_ns - twin->byte_ns, 1);
        twin->bytes++;
        if (waited_ns < twin->byte_needs_ns) {
            twin->hasty_bytes++;
            twin->stretch = lcdemu_later(twin->stretch, twin->byte_needs_ns / waited_ns + 1);
        }
    }
    if (lcdemu_strobe_completes(meant)) {
        lcdemu_rule_id wait = lcdemu_wait_after(meant);
        twin->byte_ns = module->now_ns;
        twin->byte_needs_ns = wait == RULE_COUNT ? 0 : module->rules.needed_ns[wait];
    }
}

/* The strobe that was lost was one too many: losing it kept the real chip in step. So the twin's
 * bytes were never sent, and what the checks made of them is void. */
static void disown(lcdemu_module *module, unsigned index)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    name_by_nibble(&socket->twin, &module->ledger);
    socket->twin.active = false;
    socket->twin.astray = false;
    socket->protocol = (lcdemu_protocol_watch){.judged = true};
    memset(&socket->text, 0, sizeof socket->text);
    module->shown_while_off[index] = 0;
}

void lcdemu_twin_follow(lcdemu_module *module, unsigned index, lcdemu_strobe *strobe)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    lcdemu_twin *twin = &socket->twin;
    const lcdemu_strobe real = *strobe;
    /* A lost strobe has changed nothing, so the two can still be compared as they were. */
    bool apart = real.lost && !in_step(&socket->chip, &twin->chip);
    lcdemu_hd44780_rise(&twin->chip, module->now_ns, socket->chip.inner.sampled);
    *strobe = lcdemu_hd44780_fall(&twin->chip, module->now_ns, (uint8_t)module->pins);

    if (strobe->part == LCDEMU_PART_LOW_NIBBLE &&
        strobe->kind != socket->protocol.high_nibble_kind && real.part == LCDEMU_PART_HIGH_NIBBLE &&
        !real.lost && !socket->protocol.confused) {
        disown(module, index);
        *strobe = real;
        return;
    }
    if (real.lost && !twin->byte_counted && !socket->protocol.confused) {
        blame(module, index, strobe, apart || twin->astray);
        twin->first_loss = twin->byte_to_name ? real : twin->first_loss;
        twin->byte_counted = true;
    }
    if (lcdemu_strobe_completes(&real) && real.kind != LCDEMU_TRANSFER_STATUS_READ) {
        twin->astray = real.part != strobe->part || real.value != strobe->value;
    }
    if (lcdemu_strobe_completes(strobe)) {
        if (twin->byte_to_name) {
            module->ledger.first[twin->cause].strobe = *strobe;
        }
        twin->byte_to_name = false;
        twin->byte_counted = false;
    }
    keep_pace(module, twin, strobe);
}

static bool same_registers(const lcdemu_hd44780 *a, const lcdemu_hd44780 *b)
{
    return in_step(a, b) && lcdemu_hd44780_duty(a) == lcdemu_hd44780_duty(b) &&
           a->address_counter == b->address_counter && a->cgram_selected == b->cgram_selected &&
           a->shift == b->shift && a->increment == b->increment &&
           a->shift_on_write == b->shift_on_write && a->display_on == b->display_on &&
           a->cursor_on == b->cursor_on && a->blink_on == b->blink_on &&
           memcmp(a->ddram, b->ddram, sizeof a->ddram) == 0;
}

/* What a warm start made the chip miss is no fault, if the first data finds it as the driver meant
 * it to be. A mistake that a cold chip would also suffer shows at the cold corners. */
void lcdemu_twin_end_recovery(lcdemu_module *module, unsigned index)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    socket->recovering = false;
    if (socket->chip.low_nibble_next || socket->protocol.confused ||
        !same_registers(&socket->chip, lcdemu_meant_chip(socket))) {
        return;
    }
    socket->twin.active = false;
    socket->twin.astray = false;
    const lcdemu_finding_id forgiven[] = {LCDEMU_WRITE_WHILE_BUSY, LCDEMU_NIBBLE_MISMATCH};
    for (size_t i = 0; i < sizeof forgiven / sizeof forgiven[0]; i++) {
        if (module->ledger.first[forgiven[i]].chip == index) {
            module->ledger.count[forgiven[i]] = 0;
        }
    }
}

bool lcdemu_twin_is_credible(const lcdemu_hd44780_socket *socket)
{
    bool left_in_mid_byte = socket->twin.chip.low_nibble_next && !socket->chip.low_nibble_next;
    return socket->twin.active && !socket->protocol.confused && !left_in_mid_byte;
}

void lcdemu_review_twin(const lcdemu_module *module, unsigned index, lcdemu_ledger *ledger)
{
    const lcdemu_twin *twin = &module->hd44780[index].twin;
    if (twin->active && !lcdemu_twin_is_credible(&module->hd44780[index])) {
        name_by_nibble(twin, ledger);
    }
    if (!twin->active || !module->setup.evidence.simulated || !twin->from_the_start ||
        twin->hasty_bytes < SPED_UP_FROM_BYTES || twin->hasty_bytes * 2 <= twin->bytes) {
        return;
    }
    uint32_t scale = 10;
    while (scale < twin->stretch && scale < UINT32_MAX / 10) {
        scale *= 10;
    }
    lcdemu_ledger_add(
        ledger, LCDEMU_SPED_UP,
        &(lcdemu_occurrence){.time_ns = ledger->first[twin->cause].time_ns,
                             .seen = (uint32_t)(twin->hasty_bytes * 100 / twin->bytes),
                             .wanted = scale});
    const lcdemu_finding_id same_cause[] = {LCDEMU_INIT_WAIT, LCDEMU_E_PULSE_WIDTH,
                                            LCDEMU_E_CYCLE_TIME, LCDEMU_DATA_SETUP};
    for (size_t i = 0; i < sizeof same_cause / sizeof same_cause[0]; i++) {
        ledger->count[same_cause[i]] = 0;
    }
}
