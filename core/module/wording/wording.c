#include "core/module/wording/wording.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    lcdemu_severity severity;
    lcdemu_wording *word;
} findings[LCDEMU_FINDING_COUNT] = {
    [LCDEMU_WRITE_WHILE_BUSY] = {"write-while-busy", LCDEMU_ERROR, lcdemu_word_loss},
    [LCDEMU_READ_WHILE_BUSY] = {"read-while-busy", LCDEMU_ERROR, lcdemu_word_loss},
    [LCDEMU_POWER_ON_WAIT] = {"power-on-wait", LCDEMU_ERROR, lcdemu_word_power_on_wait},
    [LCDEMU_NIBBLE_MISMATCH] = {"nibble-mismatch", LCDEMU_ERROR, lcdemu_word_nibble_mismatch},
    [LCDEMU_BUS_CONTENTION] = {"bus-contention", LCDEMU_ERROR, lcdemu_word_contention},
    [LCDEMU_READ_MISMATCH] = {"read-mismatch", LCDEMU_ERROR, lcdemu_word_read_mismatch},
    [LCDEMU_INIT_WAIT] = {"init-wait", LCDEMU_WARNING, lcdemu_word_init_wait},
    [LCDEMU_INIT_INCOMPLETE] = {"init-incomplete", LCDEMU_WARNING, lcdemu_word_init_incomplete},
    [LCDEMU_E_PULSE_WIDTH] = {"e-pulse-width", LCDEMU_WARNING, lcdemu_word_pulse_width},
    [LCDEMU_E_CYCLE_TIME] = {"e-cycle-time", LCDEMU_WARNING, lcdemu_word_cycle_time},
    [LCDEMU_ADDRESS_SETUP] = {"address-setup", LCDEMU_WARNING, lcdemu_word_setup},
    [LCDEMU_ADDRESS_HOLD] = {"address-hold", LCDEMU_WARNING, lcdemu_word_hold},
    [LCDEMU_DATA_SETUP] = {"data-setup", LCDEMU_WARNING, lcdemu_word_setup},
    [LCDEMU_DATA_HOLD] = {"data-hold", LCDEMU_WARNING, lcdemu_word_hold},
    [LCDEMU_READ_TOO_EARLY] = {"read-too-early", LCDEMU_WARNING, lcdemu_word_read_too_early},
    [LCDEMU_STALE_READ] = {"stale-read", LCDEMU_WARNING, lcdemu_word_stale_read},
    [LCDEMU_ILLEGAL_ADDRESS] = {"illegal-address", LCDEMU_WARNING, lcdemu_word_illegal_address},
    [LCDEMU_LATE_FUNCTION_SET] = {"late-function-set", LCDEMU_WARNING,
                                  lcdemu_word_late_function_set},
    [LCDEMU_UNKNOWN_LEVEL] = {"unknown-level", LCDEMU_WARNING, lcdemu_word_unknown_level},
    [LCDEMU_ILLEGAL_INSTRUCTION] = {"illegal-instruction", LCDEMU_WARNING,
                                    lcdemu_word_illegal_instruction},
    [LCDEMU_BUSY_FLAG_WAIT] = {"busy-flag-wait", LCDEMU_WARNING, lcdemu_word_busy_flag_wait},
    [LCDEMU_DISPLAY_CLOCK] = {"display-clock", LCDEMU_WARNING, lcdemu_word_display_clock},
    [LCDEMU_SCAN_MISMATCH] = {"scan-mismatch", LCDEMU_WARNING, lcdemu_word_scan_mismatch},
    [LCDEMU_I2C_NO_ACK] = {"i2c-no-ack", LCDEMU_WARNING, lcdemu_word_no_ack},
    [LCDEMU_DISPLAY_OFF] = {"display-off", LCDEMU_NOTE, lcdemu_word_display_off},
    [LCDEMU_ONE_LINE_MODE] = {"one-line-mode", LCDEMU_NOTE, lcdemu_word_one_line_mode},
    [LCDEMU_TEXT_OFF_SCREEN] = {"text-off-screen", LCDEMU_NOTE, lcdemu_word_text_off_screen},
    [LCDEMU_TEXT_IN_CGRAM] = {"text-in-cgram", LCDEMU_NOTE, lcdemu_word_text_in_cgram},
    [LCDEMU_ROW_OFFSET] = {"row-offset", LCDEMU_NOTE, lcdemu_word_row_offset},
    [LCDEMU_UTF8_TEXT] = {"utf8-text", LCDEMU_NOTE, lcdemu_word_utf8_text},
    [LCDEMU_BACKLIGHT_OFF] = {"backlight-off", LCDEMU_NOTE, lcdemu_word_backlight_off},
    [LCDEMU_MID_STREAM] = {"mid-stream", LCDEMU_NOTE, lcdemu_word_mid_stream},
    [LCDEMU_COARSE_SAMPLING] = {"coarse-sampling", LCDEMU_NOTE, lcdemu_word_coarse_sampling},
    [LCDEMU_SPED_UP] = {"sped-up", LCDEMU_NOTE, lcdemu_word_sped_up},
    [LCDEMU_UNWRITTEN_RAM] = {"unwritten-ram", LCDEMU_NOTE, lcdemu_word_unwritten_ram},
};

const char *lcdemu_finding_name(lcdemu_finding_id id)
{
    return (unsigned)id < LCDEMU_FINDING_COUNT ? findings[id].name : NULL;
}

const char *lcdemu_severity_name(lcdemu_severity severity)
{
    static const char *const names[] = {"note", "warning", "error"};
    return (unsigned)severity <= LCDEMU_ERROR ? names[severity] : NULL;
}

void lcdemu_word_finding(const lcdemu_module *module, const lcdemu_ledger *ledger,
                         lcdemu_finding_id id, lcdemu_finding *finding)
{
    const lcdemu_occurrence *first = &ledger->first[id];
    *finding = (lcdemu_finding){.id = id,
                                .severity = findings[id].severity,
                                .time_ns = first->time_ns,
                                .count = ledger->count[id],
                                .measured_ns = first->measured_ns,
                                .needed_ns = first->needed_ns};
    findings[id].word(&(lcdemu_draft){module, &module->setup.profile, first, finding});
    if (finding->cause[0] >= 'a' && finding->cause[0] <= 'z') {
        finding->cause[0] = (char)(finding->cause[0] - 'a' + 'A');
    }
}

#define APPEND(text, format)                                                                       \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        size_t used = strlen(text);                                                                \
        vsnprintf((text) + used, sizeof(text) - used, format, arguments);                          \
        va_end(arguments);                                                                         \
    } while (0)

void lcdemu_summary(const lcdemu_draft *draft, const char *format, ...)
{
    APPEND(draft->finding->summary, format);
}

void lcdemu_cause(const lcdemu_draft *draft, const char *format, ...)
{
    APPEND(draft->finding->cause, format);
}

void lcdemu_cure(const lcdemu_draft *draft, const char *format, ...)
{
    APPEND(draft->finding->cure, format);
}

lcdemu_words lcdemu_draft_moment(const lcdemu_draft *draft, uint64_t time_ns)
{
    return lcdemu_moment((int64_t)(time_ns + (uint64_t)draft->module->setup.evidence.origin_ns));
}

lcdemu_words lcdemu_draft_measured(const lcdemu_draft *draft)
{
    return lcdemu_duration_beside(draft->first->measured_ns, draft->first->needed_ns);
}

lcdemu_words lcdemu_draft_needed(const lcdemu_draft *draft)
{
    return lcdemu_duration_beside(draft->first->needed_ns, draft->first->measured_ns);
}

lcdemu_words lcdemu_draft_strobe(const lcdemu_draft *draft, const lcdemu_strobe *strobe)
{
    lcdemu_transfer transfer = lcdemu_transfer_of(strobe, 0, 0);
    if (strobe->kind == LCDEMU_TRANSFER_DATA_WRITE && lcdemu_strobe_completes(strobe) &&
        !strobe->cgram && !lcdemu_is_graphic(draft->profile)) {
        return lcdemu_code_name(strobe->value, draft->profile);
    }
    lcdemu_words words = lcdemu_transfer_meaning(&transfer, draft->profile);
    if (strobe->kind == LCDEMU_TRANSFER_INSTRUCTION) {
        /* An instruction's name, without its arguments. */
        words.text[strcspn(words.text, ":,")] = '\0';
    }
    return words;
}

lcdemu_words lcdemu_draft_pins(const lcdemu_draft *draft, lcdemu_pins pins)
{
    bool graphic = lcdemu_is_graphic(draft->profile);
    bool bus_80 = draft->module->bus == LCDEMU_BUS_80;
    const struct {
        lcdemu_pins pins;
        const char *name;
    } names[] = {
        {LCDEMU_RS, graphic ? "A0" : "RS"},
        {LCDEMU_RW, bus_80 ? "/WR" : "R/W"},
        {LCDEMU_E, bus_80 ? "/RD" : "E"},
        {LCDEMU_E2, "E2"},
        {LCDEMU_CS1, "CS1"},
        {LCDEMU_CS2, "CS2"},
        {LCDEMU_RES, "RES"},
        {LCDEMU_DB0_7, "DB0-7"},
        {LCDEMU_DB0_3, "DB0-3"},
        {LCDEMU_DB4_7, "DB4-7"},
        {LCDEMU_DB0, "DB0"},
        {LCDEMU_DB1, "DB1"},
        {LCDEMU_DB2, "DB2"},
        {LCDEMU_DB3, "DB3"},
        {LCDEMU_DB4, "DB4"},
        {LCDEMU_DB5, "DB5"},
        {LCDEMU_DB6, "DB6"},
        {LCDEMU_DB7, "DB7"},
    };
    lcdemu_words words = {""};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if ((pins & names[i].pins) == names[i].pins) {
            size_t used = strlen(words.text);
            snprintf(words.text + used, sizeof words.text - used, "%s%s", used > 0 ? ", " : "",
                     names[i].name);
            pins &= ~names[i].pins;
        }
    }
    return words;
}

const char *lcdemu_draft_chip(const lcdemu_draft *draft)
{
    if (draft->profile->chip_count == 1) {
        return "the chip";
    }
    return draft->first->chip == 0 ? "chip 1" : "chip 2";
}

lcdemu_words lcdemu_draft_authority(const lcdemu_draft *draft)
{
    const lcdemu_profile *profile = draft->profile;
    bool own = memcmp(profile->timing, profile->controller->timing[LCDEMU_SUPPLY_5V],
                      sizeof profile->timing) != 0;
    lcdemu_words words;
    snprintf(words.text, sizeof words.text, "the %.40s at %s",
             own ? profile->name : profile->controller->title,
             lcdemu_voltage(profile->vdd_mv).text);
    return words;
}
