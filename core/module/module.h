/* What the frontends may do with a module beyond its public header. */
#ifndef LCDEMU_CORE_MODULE_MODULE_H
#define LCDEMU_CORE_MODULE_MODULE_H

#include "core/module/screen.h"
#include "core/module/setup.h"
#include "core/module/transfer.h"
#include "lcdemu/module.h"

enum {
    LCDEMU_FINDING_COUNT = LCDEMU_UNWRITTEN_RAM + 1,
    /* Not a wire: in a recording it flips each time that the host samples the data bus. */
    LCDEMU_SAMPLED = LCDEMU_LED << 1,
    LCDEMU_PIN_COUNT = 21,
    LCDEMU_ENABLES = LCDEMU_E1 | LCDEMU_E2,
    LCDEMU_I2C_PINS = LCDEMU_SCL | LCDEMU_SDA
};

/* The pins from one moment on. */
typedef struct lcdemu_sample {
    uint64_t time_ns;
    lcdemu_pins levels;
    lcdemu_pins driven;  /* the rest are open: not wired, or z */
    lcdemu_pins unknown; /* driven, to x */
} lcdemu_sample;

/* Any function may be NULL. A finding is told at each repeat; one that is only proved later is
 * told then, with its own time. Notes that judge the final state are not told. */
typedef struct lcdemu_observer {
    void (*transfer)(void *context, const lcdemu_transfer *transfer);
    void (*finding)(void *context, lcdemu_finding_id id, uint64_t time_ns);
    void (*pins)(void *context); /* after each change has taken effect */
    void *context;
} lcdemu_observer;

/* NULL if there is no memory. The module has its own copy of `setup`. */
lcdemu_module *lcdemu_module_make(const lcdemu_setup *setup);

/* A snapshot, which carries on as its original does. Neither call copies the observer. */
lcdemu_module *lcdemu_module_clone(const lcdemu_module *module);
void lcdemu_module_restore(lcdemu_module *module, const lcdemu_module *snapshot);

/* NULL ends it. */
void lcdemu_module_observe(lcdemu_module *module, const lcdemu_observer *observer);
lcdemu_observer lcdemu_module_observer(const lcdemu_module *module);

/* lcdemu_module_set_pins for each sample. Of a recording, the first gives levels and no edges. */
void lcdemu_module_feed(lcdemu_module *module, const lcdemu_sample *samples, size_t count);

/* Puts the same chips behind the glass of another profile, with the same number of them. */
void lcdemu_module_refit(lcdemu_module *module, const lcdemu_profile *profile);

/* While set, the backpack acknowledges nothing and takes nothing. For other faults behind it,
 * drive a pin of the panel: that overrides the backpack's. */
void lcdemu_module_mute_backpack(lcdemu_module *module, bool mute);

const lcdemu_setup *lcdemu_module_setup(const lcdemu_module *module);
uint64_t lcdemu_module_now_ns(const lcdemu_module *module);
bool lcdemu_module_powered(const lcdemu_module *module);

/* Grows with all that may change the picture, time aside: writes, power, reset and backlight. */
uint64_t lcdemu_module_revision(const lcdemu_module *module);

/* What an analyser on the connector sees now: the host's levels with the module's answers, and x
 * where both drive. Behind a backpack it has the panel's pins as well as SCL and SDA. */
lcdemu_sample lcdemu_module_probe(const lcdemu_module *module);

/* The busy flag and the address counter (SED1520: the column), as a status read would find them. */
typedef struct lcdemu_status {
    bool busy;
    uint8_t address;
    uint64_t busy_until_ns;
} lcdemu_status;

lcdemu_status lcdemu_module_status(const lcdemu_module *module, unsigned chip);

/* When the probe or a status next changes with no pin changing, or LCDEMU_NEVER. */
uint64_t lcdemu_module_next_event_ns(const lcdemu_module *module);

/* The chips themselves; NULL if the module has no such chip. */
const struct lcdemu_hd44780 *lcdemu_module_hd44780(const lcdemu_module *module, unsigned chip);
const struct lcdemu_sed1520 *lcdemu_module_sed1520(const lcdemu_module *module, unsigned chip);

/* When a byte of RAM was last written, or LCDEMU_NEVER. `index` is into the HD44780's ddram, or on
 * the SED1520 page * 80 + segment. */
uint64_t lcdemu_module_written_ns(const lcdemu_module *module, unsigned chip, unsigned index);

/* The DDRAM that a driver has used, to tell what size of panel it was written for. */
typedef struct lcdemu_usage {
    bool text[128];    /* by address: something other than a space was written there */
    bool started[128]; /* text was written straight after this address was set */
    bool two_lines;
    bool shifted; /* the display was shifted, so text out of view may be meant */
} lcdemu_usage;

void lcdemu_module_usage(const lcdemu_module *module, unsigned chip, lcdemu_usage *usage);

/* All findings at once, in order of time. Returns their number. */
size_t lcdemu_module_findings(const lcdemu_module *module,
                              lcdemu_finding findings[LCDEMU_FINDING_COUNT]);

/* Starts the findings afresh, and takes the present screen as the one that was meant. */
void lcdemu_module_forget_findings(lcdemu_module *module);

/* The closest that a driver came to each rule of time. Waits that it polled do not count. */
typedef struct lcdemu_margin {
    const char *rule; /* "after Clear", "E pulse width"; the same pointer in every module */
    lcdemu_finding_id finding;
    bool wait; /* the need follows the oscillator */
    uint64_t time_ns;
    uint64_t measured_ns;
    uint64_t needed_ns;
} lcdemu_margin;

enum {
    LCDEMU_MAX_MARGINS = 16
};

/* Returns the number of rules that the traffic has met. */
size_t lcdemu_module_margins(const lcdemu_module *module,
                             lcdemu_margin margins[LCDEMU_MAX_MARGINS]);

#endif
