/* Watches an SED1520's traffic: what it leaves known about the chip, and its mistakes. */
#include "core/module/state.h"

enum {
    SURE_FLAGS = SED1520_STATUS_FORWARD | SED1520_STATUS_OFF
};

static void raise_for(lcdemu_module *module, unsigned index, lcdemu_finding_id id,
                      const lcdemu_strobe *strobe, lcdemu_reason reason)
{
    lcdemu_raise(module, id,
                 &(lcdemu_occurrence){.time_ns = module->now_ns,
                                      .strobe = *strobe,
                                      .chip = (uint8_t)index,
                                      .reason = (uint8_t)reason});
}

static void reset_addresses(lcdemu_sed1520_socket *socket)
{
    socket->page_set = false;
    socket->page_placed = true;
    socket->column_placed = true;
    socket->holder_sure = false;
}

void lcdemu_sed1520_watch_reset(lcdemu_module *module, unsigned index)
{
    lcdemu_sed1520_socket *socket = &module->sed1520[index];
    reset_addresses(socket);
    socket->reset_ns = module->now_ns;
    socket->status_sure = SURE_FLAGS;
    module->revision++;
}

static void watch_command(lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe)
{
    lcdemu_sed1520_socket *socket = &module->sed1520[index];
    uint8_t argument = 0;
    switch (lcdemu_sed1520_decode(strobe->value, &argument)) {
    case SED1520_SET_COLUMN:
        socket->column_placed = true;
        if (socket->chip.read_modify_write) {
            raise_for(module, index, LCDEMU_ILLEGAL_INSTRUCTION, strobe, REASON_COLUMN_IN_RMW);
        }
        break;
    case SED1520_SET_PAGE:
        socket->page_set = true;
        socket->page_placed = true;
        break;
    case SED1520_SELECT_ADC:
        socket->status_sure |= SED1520_STATUS_FORWARD;
        break;
    case SED1520_DISPLAY:
        socket->status_sure |= SED1520_STATUS_OFF;
        socket->drive_set_ns = module->now_ns;
        module->shown_while_off[index] = argument != 0 ? 0 : module->shown_while_off[index];
        break;
    case SED1520_STATIC_DRIVE:
        socket->drive_set_ns = module->now_ns;
        break;
    case SED1520_SELECT_DUTY:
        socket->duty_set_ns = module->now_ns;
        break;
    case SED1520_RESET:
        reset_addresses(socket);
        break;
    case SED1520_UNDEFINED:
        raise_for(module, index, LCDEMU_ILLEGAL_INSTRUCTION, strobe, REASON_USUAL);
        break;
    default:
        break;
    }
}

static void watch_write(lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe)
{
    lcdemu_sed1520_socket *socket = &module->sed1520[index];
    if (strobe->address >= SED1520_COLUMNS) {
        if (socket->column_placed) {
            raise_for(module, index, LCDEMU_ILLEGAL_ADDRESS, strobe, REASON_USUAL);
        }
        return;
    }
    unsigned segment = lcdemu_sed1520_segment(&socket->chip, strobe->address);
    if (!socket->page_placed || !socket->column_placed) {
        /* It is not placed by guess. */
        socket->chip.ram[strobe->page][segment] = module->setup.ram_fill;
        return;
    }
    socket->written[strobe->page][segment] = lcdemu_stamp(module);
    if (strobe->value != 0) {
        lcdemu_note_content(module, index, socket->chip.display_on);
    }
}

/* The read that fetches past the last column still gives column 79; the one after it is at fault.
 */
static void watch_read(lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe)
{
    lcdemu_sed1520_socket *socket = &module->sed1520[index];
    if (socket->holder_is_void && socket->column_placed) {
        raise_for(module, index, LCDEMU_ILLEGAL_ADDRESS, strobe, REASON_USUAL);
    }
    socket->holder_is_void = strobe->address >= SED1520_COLUMNS;
    socket->holder_sure =
        !socket->holder_is_void && socket->page_set &&
        socket->written[strobe->page][lcdemu_sed1520_segment(&socket->chip, strobe->address)] != 0;
}

void lcdemu_sed1520_watch(lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe)
{
    lcdemu_sed1520_socket *socket = &module->sed1520[index];
    if (strobe->kind == LCDEMU_TRANSFER_STATUS_READ) {
        return;
    }
    if (strobe->kind != LCDEMU_TRANSFER_INSTRUCTION && !socket->page_set) {
        raise_for(module, index, LCDEMU_INIT_INCOMPLETE, strobe, REASON_NO_PAGE);
    }
    if (strobe->kind == LCDEMU_TRANSFER_DATA_READ) {
        watch_read(module, index, strobe);
        return;
    }
    socket->holder_sure = false;
    socket->holder_is_void = false;
    module->revision++;
    if (strobe->kind == LCDEMU_TRANSFER_INSTRUCTION) {
        watch_command(module, index, strobe);
    } else {
        watch_write(module, index, strobe);
    }
}

/* ---- The final state ---- */

static void review_scan(const lcdemu_module *module, unsigned index, lcdemu_ledger *ledger)
{
    const lcdemu_profile *profile = &module->setup.profile;
    const lcdemu_sed1520_socket *socket = &module->sed1520[index];
    const lcdemu_sed1520 *other = &module->sed1520[profile->chip_count - 1 - index].chip;
    lcdemu_occurrence occurrence = {.chip = (uint8_t)index};
    if (lcdemu_sed1520_power_save(&socket->chip) && other->display_on) {
        occurrence.time_ns = socket->drive_set_ns;
        occurrence.reason = REASON_POWER_SAVE;
        lcdemu_ledger_add(ledger, LCDEMU_SCAN_MISMATCH, &occurrence);
    } else if (socket->chip.display_on && lcdemu_sed1520_duty(&socket->chip) < profile->rows) {
        occurrence.time_ns = socket->duty_set_ns;
        lcdemu_ledger_add(ledger, LCDEMU_SCAN_MISMATCH, &occurrence);
    }
}

static void review_ram(const lcdemu_module *module, const lcdemu_span *span, lcdemu_ledger *ledger)
{
    const lcdemu_sed1520_socket *socket = &module->sed1520[span->chip];
    unsigned pages = (module->setup.profile.rows + SED1520_PAGE_LINES - 1U) / SED1520_PAGE_LINES;
    unsigned unwritten = 0;
    for (unsigned page = 0; page < pages; page++) {
        for (unsigned segment = 0; segment < span->length; segment++) {
            unwritten += socket->written[page][segment] == 0 ? 1 : 0;
        }
    }
    if (unwritten > 0 && socket->chip.display_on && !module->mid_stream) {
        lcdemu_ledger_add(ledger, LCDEMU_UNWRITTEN_RAM,
                          &(lcdemu_occurrence){.time_ns = socket->drive_set_ns,
                                               .seen = unwritten,
                                               .wanted = pages * span->length,
                                               .chip = span->chip});
    }
}

void lcdemu_sed1520_panel_review(const lcdemu_module *module, lcdemu_ledger *ledger)
{
    const lcdemu_profile *profile = &module->setup.profile;
    bool on = false;
    for (unsigned index = 0; index < profile->chip_count; index++) {
        review_scan(module, index, ledger);
        on |= module->sed1520[index].chip.display_on;
    }
    for (unsigned i = 0; i < profile->span_count; i++) {
        review_ram(module, &profile->spans[i], ledger);
    }
    if (on && module->now_ns >= lcdemu_sed1520_clock_stops_ns(module)) {
        lcdemu_ledger_add(
            ledger, LCDEMU_DISPLAY_CLOCK,
            &(lcdemu_occurrence){.time_ns = module->clock_edge_ns, .reason = REASON_STOPPED});
    }
}
