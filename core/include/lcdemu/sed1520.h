/* The SED1520 graphic LCD controller, alone: no profile, no checks, no allocation. Most programs
 * want lcdemu/module.h instead.
 *
 *               +-----------+
 *         A0 -->|           |--> COM0-15
 *   R/W, /WR -->|           |--> SEG0-60
 *     E, /RD -->|  SED1520  |--> FR
 *        /CS -->|           |
 *    RES, CL -->|           |
 *      DB0-7 <->|           |
 *               +-----------+
 *
 * /CS is LCDEMU_CS1; keep it low for the variant that has none. RES high selects the 68-family bus
 * and RES low the 80-family. Either edge of RES resets the chip, which then leaves the bus alone
 * until its strobes are idle. An access lasts while the chip is both selected and strobed: A0 and
 * the direction are sampled as it begins, and write data as it ends. Of changes in one call, a
 * beginning sees the new levels and an end the old. Times never run backwards.
 *
 * Not emulated: voltages and edge rates, the drive waveforms, and the SED1521. */
#ifndef LCDEMU_SED1520_H
#define LCDEMU_SED1520_H

#include "lcdemu/pins.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdemu_sed1520_config {
    uint32_t clock_hz;   /* of the display clock; 0: count the falling edges on CL */
    bool own_oscillator; /* a frame is 256 clocks; else it is one for each row */
    uint32_t reset_ns;   /* after an edge of RES it takes nothing but status reads */
    uint32_t cycle_ns; /* from an access's beginning the status shows BUSY, but for a status read */
    uint32_t read_delay_ns; /* tACC */
    uint8_t reset_page;
    uint8_t ram_fill; /* of RAM and the bus holder, which no reset clears */
} lcdemu_sed1520_config;

/* A copy is a snapshot. Read the members above `inner` as you like; write none. */
typedef struct lcdemu_sed1520 {
    uint8_t ram[4][80]; /* by page and segment: with ADC reversed, column c is segment 79 - c */
    uint8_t page;
    uint8_t column;
    uint8_t saved_column; /* for the end of read-modify-write */
    uint8_t start_line;   /* the picture follows it from the next frame */
    uint8_t bus_holder;
    bool display_on;
    bool adc_reversed;
    bool static_drive;
    bool duty_32; /* else 1/16 */
    bool read_modify_write;
    uint64_t busy_until_ns;

    /* Not part of the interface. */
    struct {
        lcdemu_sed1520_config config;
        lcdemu_pins pins;
        uint8_t access; /* none, a read or a write */
        bool data;      /* A0, as the access began */
        bool parked;    /* until the strobes are idle */
        uint8_t shown_line;
        uint64_t access_ns;
        uint64_t reset_until_ns; /* by pin or by command */
        uint64_t deaf_until_ns;  /* by pin */
        uint64_t clocks;         /* at clocks_ns */
        uint64_t clocks_ns;
        uint64_t line_due_clock; /* when start_line comes to be shown */
    } inner;
} lcdemu_sed1520;

/* Fills in the typical figures at 5 V of the variant with its own oscillator. */
void lcdemu_sed1520_typical(lcdemu_sed1520_config *config);

/* The supply comes up with the pins at `levels`, and the chip is as after a reset by pin. `config`
 * is only read here. */
void lcdemu_sed1520_power_on(lcdemu_sed1520 *chip, const lcdemu_sed1520_config *config,
                             uint64_t time_ns, lcdemu_pins levels);

/* The levels of its input pins from `time_ns` on. */
void lcdemu_sed1520_set_pins(lcdemu_sed1520 *chip, uint64_t time_ns, lcdemu_pins levels);

/* Returns the pins that the chip drives at `time_ns`, and puts their levels in `levels`. */
lcdemu_pins lcdemu_sed1520_output(const lcdemu_sed1520 *chip, uint64_t time_ns,
                                  lcdemu_pins *levels);

/* BUSY, ADC, ON/OFF and RESET in bits 7 to 4, as a status read at `time_ns` finds them. */
uint8_t lcdemu_sed1520_status(const lcdemu_sed1520 *chip, uint64_t time_ns);

/* The row that is being scanned at `time_ns`. Frames begin at whole multiples of their length in
 * clocks since power-on. Power save stops the count; an own or assumed clock then starts afresh. */
unsigned lcdemu_sed1520_scan_row(const lcdemu_sed1520 *chip, uint64_t time_ns);

/* Whether the dot of `segment` (0 to 60) and `row` (0 to 31) is on at `time_ns`. */
bool lcdemu_sed1520_dot(const lcdemu_sed1520 *chip, uint64_t time_ns, unsigned segment,
                        unsigned row);

#ifdef __cplusplus
}
#endif

#endif
