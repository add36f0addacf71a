/* The HD44780 character LCD controller and its clones, alone: no profile, no checks, no allocation.
 * Most programs want lcdemu/module.h instead.
 *
 *          +-----------+
 *    RS -->|           |--> COM1-16
 *   R/W -->|  HD44780  |--> SEG1-40, and through extension drivers the rest
 *     E -->|           |
 *   DB0-7<>|           |
 *          +-----------+
 *
 * RS and R/W are sampled as E rises, and write data as it falls. Of changes in one call, a rise
 * sees the new levels and a fall the old. Times never run backwards.
 *
 * Not emulated: voltages and edge rates, the drive waveforms, the extension driver's serial link,
 * and a supply that rises too slowly for the power-on reset. */
#ifndef LCDEMU_HD44780_H
#define LCDEMU_HD44780_H

#include "lcdemu/pins.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A time of n half cycles ends floor(n * 1e9 / (2 * fosc_hz)) ns after the fall of E. */
typedef struct lcdemu_hd44780_config {
    uint32_t fosc_hz;
    uint32_t reset_ns;          /* busy after power-on */
    uint32_t read_delay_ns;     /* tDDR */
    uint16_t clear_half_cycles; /* Clear display and Return home */
    uint16_t instruction_half_cycles;
    uint16_t data_half_cycles;
    uint16_t address_half_cycles; /* tADD: the address counter shows its step this much later */
    uint8_t ram_fill;             /* of CGRAM and the data register, which no reset clears */
} lcdemu_hd44780_config;

/* A copy is a snapshot. Read the members above `inner` as you like; write none. */
typedef struct lcdemu_hd44780 {
    uint8_t ddram[80]; /* in two-line mode the second line, from address 0x40, starts at 40 */
    uint8_t cgram[64];
    uint8_t address_counter; /* as it will be once it has settled; never an illegal address */
    bool cgram_selected;
    uint8_t data_register;
    uint8_t shift; /* 0 to 79: how far the picture has moved left */

    bool increment;      /* I/D */
    bool shift_on_write; /* S */
    bool display_on;     /* D */
    bool cursor_on;      /* C */
    bool blink_on;       /* B */
    bool four_bit;       /* DL, inverted */
    bool two_lines;      /* N */
    bool tall_font;      /* F */

    /* Every strobe flips the phase, but for a write or a data read while busy. Only a write loads
     * the high nibble; the second strobe's RS and R/W decide what the pair is. */
    bool low_nibble_next;
    uint8_t high_nibble; /* in bits 7-4 */
    uint64_t busy_until_ns;

    /* Not part of the interface. */
    struct {
        lcdemu_pins pins;
        lcdemu_pins sampled; /* RS and R/W, as E rose */
        bool strobed;        /* E is high */
        bool prefetched;     /* the data register holds RAM at the address counter */
        uint8_t old_address;
        uint64_t address_valid_ns;
        uint64_t rise_ns;
        uint64_t power_on_ns;
        uint64_t scan_origin_cycle;
        uint64_t clear_ns;
        uint64_t instruction_ns;
        uint64_t data_ns;
        uint64_t address_ns; /* from the fall of E */
        uint32_t read_delay_ns;
        uint32_t fosc_hz;
    } inner;
} lcdemu_hd44780;

/* Fills in the typical figures at 5 V of "hd44780u", "splc780d", "st7066u" or "ks0066u". Returns
 * false for any other name. */
bool lcdemu_hd44780_config_of(const char *name, lcdemu_hd44780_config *config);

/* The supply comes up, with E low. `config` is only read here; its fosc_hz must not be 0. */
void lcdemu_hd44780_power_on(lcdemu_hd44780 *chip, const lcdemu_hd44780_config *config,
                             uint64_t time_ns);

/* The levels of E, RS, R/W and DB0-7 from `time_ns` on. Give open pins as high. */
void lcdemu_hd44780_set_pins(lcdemu_hd44780 *chip, uint64_t time_ns, lcdemu_pins levels);

/* Returns the pins that the chip drives at `time_ns`, and puts their levels in `levels`. */
lcdemu_pins lcdemu_hd44780_output(const lcdemu_hd44780 *chip, uint64_t time_ns,
                                  lcdemu_pins *levels);

/* The busy flag (bit 7) and the address counter, as a status read at `time_ns` finds them. */
uint8_t lcdemu_hd44780_status(const lcdemu_hd44780 *chip, uint64_t time_ns);

/* How many commons are scanned: 8, 11 or 16. */
unsigned lcdemu_hd44780_duty(const lcdemu_hd44780 *chip);

/* The common that is selected at `time_ns`, from 0. Oscillator cycles count from power-on; a
 * function set that changes the duty starts the scan anew in its own cycle. */
unsigned lcdemu_hd44780_scan_row(const lcdemu_hd44780 *chip, uint64_t time_ns);

/* The five dots (bit 4 is the left one) on common `row` of the character at `position`, both from
 * 0, with shift, cursor and blink. Blink is dark in every second 102400 cycles from power-on.
 * `rom` has ten rows for each of 256 codes, as lcdemu_rom_load gives them. */
uint8_t lcdemu_hd44780_dots(const lcdemu_hd44780 *chip, uint64_t time_ns, const uint8_t *rom,
                            unsigned row, unsigned position);

#ifdef __cplusplus
}
#endif

#endif
