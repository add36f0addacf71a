/* An SED1520 that steps through every period of its display clock. It is written from the chip's
 * documented behaviour and shares no code with the core. */
#ifndef TEST_CHIPS_REFERENCE_SED1520_H
#define TEST_CHIPS_REFERENCE_SED1520_H

#include "lcdemu/sed1520.h"

typedef struct reference_sed1520 {
    lcdemu_sed1520_config config;
    uint64_t now_ns;

    uint8_t ram[4][80];
    uint8_t page, column, saved_column, start_line, holder;
    bool on, reversed, static_drive, duty_32, rmw;

    lcdemu_pins pins;
    bool waits_for_idle;
    bool accessed, reading, a0;
    uint64_t access_ns;
    uint64_t busy_until_ns;
    uint64_t reset_until_ns;
    uint64_t deaf_until_ns;

    uint64_t clock_started_ns;
    uint64_t clocks_since_start;
    uint64_t clocks;
    uint8_t line_counter; /* the start line, as it was when the frame began */
} reference_sed1520;

void reference_sed1520_power_on(reference_sed1520 *chip, const lcdemu_sed1520_config *config,
                                uint64_t time_ns, lcdemu_pins levels);
void reference_sed1520_run_to(reference_sed1520 *chip, uint64_t time_ns);

/* These act, and answer, at the time that it has run to. */
void reference_sed1520_set_pins(reference_sed1520 *chip, lcdemu_pins levels);
lcdemu_pins reference_sed1520_output(const reference_sed1520 *chip, lcdemu_pins *levels);
uint8_t reference_sed1520_status(const reference_sed1520 *chip);
unsigned reference_sed1520_scan_row(const reference_sed1520 *chip);
bool reference_sed1520_dot(const reference_sed1520 *chip, unsigned segment, unsigned row);

#endif
