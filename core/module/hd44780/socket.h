/* One HD44780 in a module, with all that the module knows about it. */
#ifndef LCDEMU_CORE_MODULE_HD44780_SOCKET_H
#define LCDEMU_CORE_MODULE_HD44780_SOCKET_H

#include "core/module/hd44780/watch.h"
#include "core/module/rules.h"

/* From the first lost strobe on, an ideal copy of the chip takes the same strobes. It shows what
 * the driver meant, and the checks read its traffic, so that garbage raises no more findings. */
typedef struct lcdemu_twin {
    bool active;
    lcdemu_hd44780 chip;
    lcdemu_finding_id cause;  /* what further losses are counted with while the two are apart */
    bool astray;              /* the real chip is busy with something that nobody sent */
    lcdemu_strobe first_loss; /* of the cause, as the real chip saw it */
    bool byte_counted;
    bool byte_to_name; /* the cause's first occurrence waits for the rest of its byte */

    /* To tell a simulation that was sped up. */
    bool from_the_start;
    uint64_t bytes;
    uint64_t hasty_bytes;
    uint64_t byte_ns;
    uint64_t byte_needs_ns;
    uint64_t stretch; /* of time, that would make every wait long enough */
} lcdemu_twin;

/* The real chip's answers in a recording. */
typedef struct lcdemu_hearing {
    uint8_t levels; /* of the byte being read */
    uint8_t pins;   /* those of its bits that the recording has */
    bool ready;
    uint64_t busy_ns; /* when the busy flag was last seen set */
} lcdemu_hearing;

typedef struct lcdemu_hd44780_socket {
    lcdemu_hd44780 chip;

    lcdemu_strobe busy_with;
    uint64_t busy_since_ns;
    lcdemu_rule_id wait; /* the rule that the next write is measured by, or RULE_COUNT */
    uint64_t executed;   /* bytes since power-on */

    bool routine;      /* the last strobe left nothing open */
    bool skip_strobe;  /* the rest of a byte that began before the trace */
    bool recovering;   /* from a warm start, until the first data */
    bool placed;       /* the address counter is known well enough to show what is written */
    bool address_sure; /* and to say that a chip which answers otherwise is wrong */
    bool ddram_sure;   /* of cells that were never written, too */
    uint64_t ddram_written[HD44780_CELLS]; /* stamps */
    bool cgram_written[HD44780_CGRAM_BYTES];

    lcdemu_hearing hearing;
    lcdemu_protocol_watch protocol;
    lcdemu_text_watch text;
    lcdemu_twin twin;
} lcdemu_hd44780_socket;

static inline const lcdemu_hd44780 *lcdemu_meant_chip(const lcdemu_hd44780_socket *socket)
{
    return socket->twin.active ? &socket->twin.chip : &socket->chip;
}

/* strobes.c */
void lcdemu_hd44780_panel_change(lcdemu_module *module, lcdemu_pins pins);
lcdemu_rule_id lcdemu_wait_after(const lcdemu_strobe *strobe);

/* twin.c: `strobe` comes in as the real chip took it, and goes out as it was meant. */
void lcdemu_twin_fork(lcdemu_hd44780_socket *socket);
void lcdemu_twin_follow(lcdemu_module *module, unsigned index, lcdemu_strobe *strobe);
void lcdemu_twin_end_recovery(lcdemu_module *module, unsigned index);
bool lcdemu_twin_is_credible(const lcdemu_hd44780_socket *socket); /* as what was meant */
void lcdemu_review_twin(const lcdemu_module *module, unsigned index, lcdemu_ledger *ledger);

/* answers.c: the first is for each answer in a recording, the second for each read as it ends. */
void lcdemu_hd44780_panel_hear(lcdemu_module *module, unsigned index, const lcdemu_sample *answer,
                               bool settled);
void lcdemu_hd44780_panel_end_read(lcdemu_module *module, unsigned index);

/* picture.c */
void lcdemu_hd44780_panel_screen(const lcdemu_module *module, bool meant, lcdemu_screen *screen);
lcdemu_dot lcdemu_hd44780_panel_dot(const lcdemu_module *module, unsigned x, unsigned y);
void lcdemu_hd44780_panel_dots(const lcdemu_module *module, lcdemu_dots *dots);
lcdemu_source lcdemu_hd44780_panel_source(const lcdemu_module *module, unsigned column,
                                          unsigned row);

#endif
