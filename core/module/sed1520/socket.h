/* One SED1520 in a module, with all that the module knows about it. */
#ifndef LCDEMU_CORE_MODULE_SED1520_SOCKET_H
#define LCDEMU_CORE_MODULE_SED1520_SOCKET_H

#include "core/chips/sed1520.h"
#include "core/module/ledger.h"

typedef struct lcdemu_sed1520_socket {
    lcdemu_sed1520 chip;
    uint64_t reset_ns;
    uint64_t select_ns; /* when its /CS last changed */
    bool page_set;      /* since the last reset */

    /* What is known of a chip that was running before the trace began. */
    bool page_placed;
    bool column_placed;
    /* What is known well enough to say that a chip which answers otherwise is wrong. */
    uint8_t status_sure;
    bool holder_sure;
    bool holder_is_void; /* it was loaded from past the last column */

    uint64_t duty_set_ns;
    uint64_t drive_set_ns;
    uint64_t written[SED1520_PAGES][SED1520_COLUMNS]; /* stamps, by segment */
} lcdemu_sed1520_socket;

/* strobes.c */
lcdemu_pins lcdemu_sed1520_panel_pins(const lcdemu_module *module, unsigned index,
                                      lcdemu_pins pins);
void lcdemu_sed1520_panel_choose_bus(lcdemu_module *module, lcdemu_pins pins);
void lcdemu_sed1520_panel_change(lcdemu_module *module, lcdemu_pins pins);
void lcdemu_sed1520_panel_hear(lcdemu_module *module, unsigned index, const lcdemu_sample *answer,
                               bool settled);

/* watch.c: the first takes an access that the chip has just carried out. */
void lcdemu_sed1520_watch(lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe);
void lcdemu_sed1520_watch_reset(lcdemu_module *module, unsigned index);
void lcdemu_sed1520_panel_review(const lcdemu_module *module, lcdemu_ledger *ledger);

/* picture.c */
uint64_t lcdemu_sed1520_clock_stops_ns(const lcdemu_module *module);
void lcdemu_sed1520_panel_screen(const lcdemu_module *module, bool meant, lcdemu_screen *screen);
lcdemu_dot lcdemu_sed1520_panel_dot(const lcdemu_module *module, unsigned x, unsigned y);
void lcdemu_sed1520_panel_dots(const lcdemu_module *module, lcdemu_dots *dots);
lcdemu_source lcdemu_sed1520_panel_source(const lcdemu_module *module, unsigned column,
                                          unsigned row);

#endif
