/* All that a module is made from: its profile, the options, and what its input can prove. */
#ifndef LCDEMU_CORE_MODULE_SETUP_H
#define LCDEMU_CORE_MODULE_SETUP_H

#include "core/module/backpack.h"
#include "core/profile/profile.h"
#include "lcdemu/module.h"

/* The state of a chip that was initialised before the trace began. */
typedef struct lcdemu_mid_stream {
    bool active;
    bool four_bit;
    bool low_nibble_first[LCDEMU_MAX_CHIPS]; /* the trace begins between two nibbles */
    bool two_lines;
} lcdemu_mid_stream;

/* What kind of witness the pin changes are. All zeros: a driver that is running now. */
typedef struct lcdemu_evidence {
    bool recorded;          /* the levels are the wires', with the real chip's answers on them */
    bool simulated;         /* recorded from a simulator, which may have shortened its delays */
    bool other_chip;        /* the answers are those of a chip at another corner */
    bool ignore_acks;       /* recorded with nothing on the bus that could acknowledge */
    uint64_t resolution_ns; /* the sample period; a time may be wrong by less than this */
    int64_t origin_ns;      /* what the user's own clock reads at the module's time 0 */
    lcdemu_pins wired;      /* known to be connected, so that z on one is a fault from the start */
    lcdemu_mid_stream mid_stream;
} lcdemu_evidence;

typedef struct lcdemu_setup {
    lcdemu_profile profile; /* with the chip, ROM, oscillator and supply that the options ask for */
    lcdemu_backpack_map backpack; /* it comes into play when SCL and SDA are driven */
    uint8_t i2c_address;
    uint8_t ram_fill;
    bool ideal;
    lcdemu_start start;
    int64_t
        power_on_ns; /* of a cold start, in the module's time. A VDD pin that is low delays it. */
    lcdemu_evidence evidence;
} lcdemu_setup;

/* Takes what lcdemu_module_new does. */
bool lcdemu_setup_load(lcdemu_setup *setup, const char *profile, const lcdemu_options *options,
                       lcdemu_error *error);

/* Another controller brings its own figures in place of the module's. */
void lcdemu_setup_swap_controller(lcdemu_setup *setup, const lcdemu_controller *controller);

lcdemu_supply lcdemu_setup_supply(const lcdemu_setup *setup);

/* The bus timing that holds for this module at its supply. An ideal chip has none. */
lcdemu_bus_timing lcdemu_setup_timing(const lcdemu_setup *setup, lcdemu_bus bus);

#endif
