/* A module: the chips of one panel, wired to its connector as its profile says, with the checks
 * that name what a driver did wrong. The caller brings the time, which never runs backwards.
 * Modules share no state, so each may be in a thread of its own. */
#ifndef LCDEMU_MODULE_H
#define LCDEMU_MODULE_H

#include "lcdemu/error.h"
#include "lcdemu/finding.h"
#include "lcdemu/pins.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdemu_module lcdemu_module;

/* What state the module is in at time 0. */
typedef enum lcdemu_start {
    LCDEMU_START_COLD,    /* the supply comes up at time 0 */
    LCDEMU_START_POWERED, /* it came up long ago, and nothing has been sent since */
    LCDEMU_START_8BIT,    /* only the processor was reset, and left the chip in 8-bit mode */
    LCDEMU_START_4BIT,    /* the same, in 4-bit mode */
    LCDEMU_START_MID_BYTE /* the same, between the two nibbles of a byte */
} lcdemu_start;

/* Departures from the profile. Start from all zeros, which changes nothing: later releases add
 * members. The strings are only read during the call that takes them. */
typedef struct lcdemu_options {
    const char *chip;     /* "hd44780u", "splc780d", "st7066u", "ks0066u" */
    const char *rom;      /* "a00", "a02", "cyrillic", or the path of a font sheet */
    const char *backpack; /* its pin map: "ywrobot" (the usual one), "mjkdz", "rs=0,rw=1,..." */
    uint32_t fosc_hz;
    uint32_t vdd_mv;
    lcdemu_start start;
    uint8_t i2c_address; /* of 7 bits; 0: the first PCF8574 address that is written to */
    uint8_t ram_fill;    /* what RAM that no reset clears holds at power-on */
    bool ideal;          /* no rules of time at all: shows what the driver meant */
} lcdemu_options;

/* Makes a module from a built-in profile's name or a profile's path. `options` may be NULL.
 * Returns NULL on failure. The caller frees the module. */
lcdemu_module *lcdemu_module_new(const char *profile, const lcdemu_options *options,
                                 lcdemu_error *error);

/* Takes NULL too. */
void lcdemu_module_free(lcdemu_module *module);

/* From `time_ns` on, the host drives the pins in `driven` to `levels` and leaves the rest open.
 * Open pins read high, but an open enable is low, an R/W that was never driven is grounded, and an
 * open CL is taken as running. Driving SCL or SDA puts a backpack on the module. What changes in
 * one call changes in the same instant. */
void lcdemu_module_set_pins(lcdemu_module *module, uint64_t time_ns, lcdemu_pins levels,
                            lcdemu_pins driven);

/* The host samples the pins in `pins`. Returns their levels, with the module's answer on them. */
lcdemu_pins lcdemu_module_read_pins(lcdemu_module *module, uint64_t time_ns, lcdemu_pins pins);

/* Lets time pass, at the same cost for any length. The queries below are of the latest time given.
 */
void lcdemu_module_advance(lcdemu_module *module, uint64_t time_ns);

/* The panel's size: in characters, or on a graphic panel in dots. */
unsigned lcdemu_module_columns(const lcdemu_module *module);
unsigned lcdemu_module_rows(const lcdemu_module *module);

/* Writes what the glass shows as UTF-8, a line for each row: the text of a .screen file, or on a
 * graphic panel '#' and '.' for dots. Cuts and returns the length as snprintf does. */
size_t lcdemu_module_text(const lcdemu_module *module, char *text, size_t size);

/* Whether a dot is on, counted from the top left without the gaps between characters, and with
 * cursor and blink. Outside the panel: false. */
bool lcdemu_module_dot(const lcdemu_module *module, unsigned x, unsigned y);

/* Whether the backlight is lit. */
bool lcdemu_module_backlight(const lcdemu_module *module);

/* Copies out finding number `index`, in order of time. Returns false past the last. */
bool lcdemu_module_finding(const lcdemu_module *module, size_t index, lcdemu_finding *finding);

#ifdef __cplusplus
}
#endif

#endif
