/* An HD44780 that steps through every half cycle of its oscillator, with counters where the core
 * has arithmetic. It is written from the chip's documented behaviour and shares no code with it. */
#ifndef TEST_CHIPS_REFERENCE_HD44780_H
#define TEST_CHIPS_REFERENCE_HD44780_H

#include "lcdemu/hd44780.h"

typedef struct reference_hd44780 {
    lcdemu_hd44780_config config;
    uint64_t now_ns;
    uint64_t power_on_ns;

    uint8_t ddram[80];
    uint8_t cgram[64];
    uint8_t ac;
    bool cgram_selected;
    uint8_t dr;
    uint8_t shift;
    bool id, s, d, c, b, dl, n, f;

    lcdemu_pins pins;
    bool rs, rw; /* as E rose */
    uint64_t rise_ns;
    bool second_nibble;
    uint8_t first_nibble;

    /* Execution counts half cycles from the fall of E. */
    uint64_t started_ns;
    uint64_t half_cycles_done;
    unsigned busy_left;
    unsigned address_lag_left;
    uint8_t lagging_ac;

    /* The scan counts whole cycles from power-on. */
    uint64_t cycles;
    unsigned cycles_in_row;
    unsigned scan_row;
    unsigned cycles_in_blink;
    bool blink_dark;
} reference_hd44780;

void reference_hd44780_power_on(reference_hd44780 *chip, const lcdemu_hd44780_config *config,
                                uint64_t time_ns);
void reference_hd44780_run_to(reference_hd44780 *chip, uint64_t time_ns);

/* These act, and answer, at the time that it has run to. */
void reference_hd44780_set_pins(reference_hd44780 *chip, lcdemu_pins levels);
lcdemu_pins reference_hd44780_output(const reference_hd44780 *chip, lcdemu_pins *levels);
uint8_t reference_hd44780_status(const reference_hd44780 *chip);
unsigned reference_hd44780_duty(const reference_hd44780 *chip);
uint8_t reference_hd44780_dots(const reference_hd44780 *chip, const uint8_t *rom, unsigned row,
                               unsigned position);

#endif
