/* The test double: a module with a virtual clock, for a driver's own GPIO, I2C and delay functions
 * to forward to. Doubles share no state, so each may be in a thread of its own.
 *
 * The double owns every string that it returns, and keeps no pointer that it is given, but for
 * functions and their contexts. */
#ifndef LCDEMU_DOUBLE_H
#define LCDEMU_DOUBLE_H

#include "lcdemu/module.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdemu_double lcdemu_double;

/* A piece of a test that the double runs. */
typedef void lcdemu_action(lcdemu_double *lcd, void *context);

/* Makes a double from a built-in profile's name or a profile's path. With no `options`, its supply
 * comes up at time 0. Returns NULL on failure. The caller frees the double. */
lcdemu_double *lcdemu_double_new(const char *profile, const lcdemu_options *options,
                                 lcdemu_error *error);

/* Ends a recording first. Takes NULL too. */
void lcdemu_double_free(lcdemu_double *lcd);

/* The module inside, which the double owns: for its dots, backlight and findings, the glass and the
 * window. Drive it through the double only. */
lcdemu_module *lcdemu_double_module(lcdemu_double *lcd);

/* ---- Pins. Each call takes the call time, then changes all its pins in one instant. ----------
 *
 * A pin that the driver never touches is open: R/W and the enables are low, the rest high. One that
 * it writes with no direction ever set is an output, and if it is a data pin it lets go during a
 * read. SCL and SDA are open drain. LCDEMU_VDD is the supply. */

enum {
    LCDEMU_INPUT,
    LCDEMU_OUTPUT
};

/* Makes every pin in `pins` high or low. */
void lcdemu_write_pin(lcdemu_double *lcd, lcdemu_pins pins, bool high);

/* Gives every pin in `pins` its level in `levels`. */
void lcdemu_write_pins(lcdemu_double *lcd, lcdemu_pins pins, lcdemu_pins levels);

/* Makes every pin in `pins` an LCDEMU_INPUT, or an LCDEMU_OUTPUT at the level last written. */
void lcdemu_set_direction(lcdemu_double *lcd, lcdemu_pins pins, bool output);

/* Whether a pin is high. */
bool lcdemu_read_pin(lcdemu_double *lcd, lcdemu_pins pin);

/* Those of `pins` that are high. For LCDEMU_DB0_7, that is the byte on the bus. */
lcdemu_pins lcdemu_read_pins(lcdemu_double *lcd, lcdemu_pins pins);

/* The pin that each bit of a processor's port is wired to, or 0. */
typedef struct lcdemu_port {
    lcdemu_pins bit[32];
} lcdemu_port;

/* The pins that the port's `bits` are wired to. */
lcdemu_pins lcdemu_port_pins(const lcdemu_port *port, uint32_t bits);

/* Write a whole port, make the bits in `outputs` outputs and the rest inputs, and read it. A bit
 * that is not wired reads 0. */
void lcdemu_write_port(lcdemu_double *lcd, const lcdemu_port *port, uint32_t value);
void lcdemu_set_port_direction(lcdemu_double *lcd, const lcdemu_port *port, uint32_t outputs);
uint32_t lcdemu_read_port(lcdemu_double *lcd, const lcdemu_port *port);

/* ---- Bus cycles, for memory-mapped wiring. -----------------------------------------------------
 *
 * `select` has LCDEMU_RS (or A0) for data, and names the chips: LCDEMU_E1, E2, CS1 or CS2. With
 * none named, it is the first. A cycle takes four call times, of which the strobe takes two. An
 * SED1520 whose RES was written low gets RD and WR strobes. */

void lcdemu_bus_write(lcdemu_double *lcd, lcdemu_pins select, uint8_t value);
uint8_t lcdemu_bus_read(lcdemu_double *lcd, lcdemu_pins select);

/* ---- I2C, clocked out on SCL and SDA. An address has 7 bits. ----------------------------------
 */

/* A whole transfer, from START to STOP. Returns whether it was acknowledged. */
bool lcdemu_i2c_write(lcdemu_double *lcd, uint8_t address, const uint8_t *bytes, size_t count);
bool lcdemu_i2c_read(lcdemu_double *lcd, uint8_t address, uint8_t *bytes, size_t count);

/* The same in steps. Start and send return whether they were acknowledged. */
bool lcdemu_i2c_start(lcdemu_double *lcd, uint8_t address, bool read);
bool lcdemu_i2c_send(lcdemu_double *lcd, uint8_t byte);
uint8_t lcdemu_i2c_receive(lcdemu_double *lcd, bool acknowledge);
void lcdemu_i2c_stop(lcdemu_double *lcd);

/* Sets the speed of SCL, at first 100 kHz. */
void lcdemu_set_i2c_speed_hz(lcdemu_double *lcd, uint32_t speed_hz);

/* ---- Time. ------------------------------------------------------------------------------------
 */

/* Let virtual time pass, at the same cost for any length. */
void lcdemu_wait_ns(lcdemu_double *lcd, uint64_t time_ns);
void lcdemu_wait_us(lcdemu_double *lcd, uint64_t time_us);
void lcdemu_wait_ms(lcdemu_double *lcd, uint64_t time_ms);

/* The virtual time since the double was made. */
uint64_t lcdemu_elapsed_ns(lcdemu_double *lcd);

/* The same, for a driver's own timer: it takes a call time, so a loop that waits on it ends. */
uint64_t lcdemu_read_timer_ns(lcdemu_double *lcd);

/* Sets the time that a pin call takes, at least 1 ns. At first it is 1000 ns, which meets the bus
 * timing of every corner. Set the processor's own to test a driver's sub-microsecond delays. */
void lcdemu_set_call_time_ns(lcdemu_double *lcd, uint32_t time_ns);

/* ---- Endless loops. ----------------------------------------------------------------------------
 *
 * A driver is taken to be in one when it has made more calls than the limit, at first 500 million,
 * or when it has polled and written nothing for a hundredth of the limit and at least 2 s. */

/* Sets the limit, counted from now. With 0, no loop is endless. */
void lcdemu_set_call_limit(lcdemu_double *lcd, uint64_t calls);

/* Fails the test, and leaves by longjmp or an exception. */
typedef void lcdemu_loop_handler(const char *message, void *context);

/* Sets what an endless loop calls. Where there is no handler, or it returns, the message goes to
 * standard error and the process exits with status 1, since nothing else can end the loop. */
void lcdemu_on_endless_loop(lcdemu_double *lcd, lcdemu_loop_handler *handler, void *context);

/* ---- Queries. They take no time. Rows and columns count from 0. -------------------------------
 */

/* A row, or all rows with a newline after each, as UTF-8 without trailing spaces. A graphic panel
 * has '#' and '.' for dots. A row outside the panel is "". The text lasts until it is asked for
 * again. */
const char *lcdemu_row_text(lcdemu_double *lcd, unsigned row);
const char *lcdemu_screen_text(lcdemu_double *lcd);

/* The character code in a cell, even with the display off; -1 where there is no cell. */
int lcdemu_cell_code(lcdemu_double *lcd, unsigned column, unsigned row);

enum {
    LCDEMU_MAX_GLYPH_HEIGHT = 11
};

/* Copies out the custom glyph that `code` (0 to 15) shows on `chip` (0, but for the lower half of a
 * 40x4). Bit 4 is the left dot. Returns the number of rows: 8, 11, or 0 if there is no such glyph.
 */
size_t lcdemu_custom_glyph(lcdemu_double *lcd, unsigned chip, uint8_t code,
                           uint8_t rows[LCDEMU_MAX_GLYPH_HEIGHT]);

typedef struct lcdemu_cursor {
    int column; /* of the cell that the next character goes to; both are -1 if it is out of view */
    int row;
    bool underline; /* it shows as one */
    bool blink;
} lcdemu_cursor;

/* Where the cursor is. On a 40x4, that of the chip that shows one, else of the one written last. */
lcdemu_cursor lcdemu_get_cursor(lcdemu_double *lcd);

/* How often a finding has been raised. */
uint64_t lcdemu_finding_count(lcdemu_double *lcd, lcdemu_finding_id id);

/* ---- Checks: the assertions of lcdemu/cmocka.h, for any framework. Each returns whether it held.
 */

/* Why the last check that failed did: what was expected, what is there, and the findings. It lasts
 * until another fails. */
const char *lcdemu_failure(const lcdemu_double *lcd);

/* A row, or the screen with a line for each row. Trailing blanks may be left out, and any Unicode
 * spelling of a glyph will do. Custom glyph n is U+2080 + n. */
bool lcdemu_check_row(lcdemu_double *lcd, unsigned row, const char *expected);
bool lcdemu_check_screen(lcdemu_double *lcd, const char *expected);

/* The screen against a .screen file, or on a graphic panel a .pbm file. With LCDEMU_UPDATE=1 in the
 * environment, it first writes the file anew. */
bool lcdemu_check_screen_file(lcdemu_double *lcd, const char *path);

/* A custom glyph, on every chip, against rows of '#' and '.'. */
bool lcdemu_check_glyph(lcdemu_double *lcd, uint8_t code, const char *picture);

/* The dots from (x, y), as lcdemu_module_dot counts them, for as far as `picture` reaches. */
bool lcdemu_check_dots(lcdemu_double *lcd, unsigned x, unsigned y, const char *picture);

/* There is no error and no warning, but those allowed. Notes do not count. */
bool lcdemu_check_no_findings(lcdemu_double *lcd);

/* This finding has been raised. */
bool lcdemu_check_finding(lcdemu_double *lcd, lcdemu_finding_id id);

/* From now on this finding fails neither lcdemu_check_no_findings nor a corner. */
void lcdemu_allow_finding(lcdemu_double *lcd, lcdemu_finding_id id);

/* ---- Corners. ---------------------------------------------------------------------------------
 */

enum {
    LCDEMU_VARY_CHIP = 1 << 0,
    LCDEMU_VARY_SUPPLY = 1 << 1,
    LCDEMU_VARY_OSCILLATOR = 1 << 2,
    LCDEMU_VARY_START = 1 << 3,
    LCDEMU_VARY_ALL = 0x0F
};

/* Runs `body` at every corner; what is not in `vary` stays as the double was made. Before each run,
 * and after the last, the double starts afresh at time 0 and keeps only its settings.
 *
 * A corner fails on an error finding, an endless loop, a call of lcdemu_fail_corner, or a final
 * screen unlike the first corner's. lcdemu_failure then names the corners, grouped by cause. */
bool lcdemu_check_corners(lcdemu_double *lcd, unsigned vary, lcdemu_action *body, void *context);

/* In a body: "KS0066U, 3 V, 190 kHz, cold start". Elsewhere: NULL. */
const char *lcdemu_current_corner(const lcdemu_double *lcd);

/* In a body: fails this corner and leaves the body by longjmp. Elsewhere: does nothing. */
void lcdemu_fail_corner(lcdemu_double *lcd, const char *message, const char *file, int line);

/* ---- Faults. A strobe is a pulse of an enable, RD or WR at the panel, behind a backpack too. --
 */

/* Runs `fault` once, between two of the driver's calls, after `strobes` more strobes. It replaces
 * one that is still due; NULL cancels it. */
void lcdemu_after_strobes(lcdemu_double *lcd, unsigned strobes, lcdemu_action *fault,
                          void *context);

/* Runs `firmware`, and resets the processor after `strobes` strobes: leaves the firmware by longjmp
 * and lets go of the bus. Returns false if the firmware ended first. */
bool lcdemu_run_until_reset(lcdemu_double *lcd, unsigned strobes, lcdemu_action *firmware,
                            void *context);

/* Inverts `pins` for `width_ns`, as noise would. */
void lcdemu_glitch(lcdemu_double *lcd, lcdemu_pins pins, uint32_t width_ns);

/* While `refuse` is set, the backpack acknowledges nothing and takes nothing. */
void lcdemu_i2c_refuse(lcdemu_double *lcd, bool refuse);

/* Forgets the findings so far, so that a test can judge a recovery alone. */
void lcdemu_forget_findings(lcdemu_double *lcd);

/* ---- Recording. -------------------------------------------------------------------------------
 */

/* Records the pins from now on as a VCD, in place of any recording that is under way. Begin before
 * the first pin call for one that replays to the same screen and findings. */
bool lcdemu_record(lcdemu_double *lcd, const char *path, lcdemu_error *error);

/* Ends the recording, if there is one, and puts the file in place. Freeing the double, an endless
 * loop and the end of a corner do too, but cannot tell of a full disk. */
bool lcdemu_record_end(lcdemu_double *lcd, lcdemu_error *error);

#ifdef __cplusplus
}
#endif

#endif
