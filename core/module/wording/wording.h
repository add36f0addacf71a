/* Puts findings into words: what happened, the rule with its numbers, and what to change. */
#ifndef LCDEMU_CORE_MODULE_WORDING_WORDING_H
#define LCDEMU_CORE_MODULE_WORDING_WORDING_H

#include "core/module/state.h"
#include "core/profile/error.h"

void lcdemu_word_finding(const lcdemu_module *module, const lcdemu_ledger *ledger,
                         lcdemu_finding_id id, lcdemu_finding *finding);

/* One finding that is being worded. */
typedef struct lcdemu_draft {
    const lcdemu_module *module;
    const lcdemu_profile *profile;
    const lcdemu_occurrence *first;
    lcdemu_finding *finding;
} lcdemu_draft;

/* Each adds to its part of the finding. */
void lcdemu_summary(const lcdemu_draft *draft, const char *format, ...) LCDEMU_PRINTF(2);
void lcdemu_cause(const lcdemu_draft *draft, const char *format, ...) LCDEMU_PRINTF(2);
void lcdemu_cure(const lcdemu_draft *draft, const char *format, ...) LCDEMU_PRINTF(2);

/* A time on the user's own clock. */
lcdemu_words lcdemu_draft_moment(const lcdemu_draft *draft, uint64_t time_ns);

/* The two, with enough digits to tell them apart. */
lcdemu_words lcdemu_draft_measured(const lcdemu_draft *draft);
lcdemu_words lcdemu_draft_needed(const lcdemu_draft *draft);

/* "Clear display", "'H'". */
lcdemu_words lcdemu_draft_strobe(const lcdemu_draft *draft, const lcdemu_strobe *strobe);

/* "RS or R/W", "DB4-DB7". */
lcdemu_words lcdemu_draft_pins(const lcdemu_draft *draft, lcdemu_pins pins);

/* "the chip", or on a panel with two "chip 2". */
const char *lcdemu_draft_chip(const lcdemu_draft *draft);

/* "the HD44780U at 5 V", or the module where its own datasheet has the last word. */
lcdemu_words lcdemu_draft_authority(const lcdemu_draft *draft);

typedef void lcdemu_wording(const lcdemu_draft *draft);

/* waits.c */
lcdemu_wording lcdemu_word_loss, lcdemu_word_power_on_wait, lcdemu_word_init_wait,
    lcdemu_word_busy_flag_wait, lcdemu_word_sped_up;

/* bus.c */
lcdemu_wording lcdemu_word_pulse_width, lcdemu_word_cycle_time, lcdemu_word_setup, lcdemu_word_hold,
    lcdemu_word_read_too_early, lcdemu_word_contention, lcdemu_word_unknown_level,
    lcdemu_word_display_clock, lcdemu_word_no_ack, lcdemu_word_coarse_sampling;

/* protocol.c */
lcdemu_wording lcdemu_word_nibble_mismatch, lcdemu_word_read_mismatch, lcdemu_word_init_incomplete,
    lcdemu_word_stale_read, lcdemu_word_illegal_address, lcdemu_word_late_function_set,
    lcdemu_word_illegal_instruction, lcdemu_word_scan_mismatch, lcdemu_word_mid_stream;

/* content.c */
lcdemu_wording lcdemu_word_display_off, lcdemu_word_one_line_mode, lcdemu_word_text_off_screen,
    lcdemu_word_text_in_cgram, lcdemu_word_row_offset, lcdemu_word_utf8_text,
    lcdemu_word_backlight_off, lcdemu_word_unwritten_ram;

#endif
