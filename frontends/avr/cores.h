/* The processors that libsimavr has. It calls each kind a core. */
#ifndef LCDEMU_FRONTENDS_AVR_CORES_H
#define LCDEMU_FRONTENDS_AVR_CORES_H

#include "frontends/avr/board.h"

struct avr_t;
struct avr_io_t;

typedef struct lcdemu_core_facts {
    const char *name; /* as lcdemu_core_of gives it */
    uint32_t flash_size;
    uint32_t eeprom_size;
    bool has_port[LCDEMU_PORT_COUNT];
} lcdemu_core_facts;

/* Every name of every core. Returns their number. */
size_t lcdemu_core_names(const char **names, size_t capacity);

/* The shortest name of the core that runs `mcu`, always the same pointer; NULL if there is none. */
const char *lcdemu_core_of(const char *mcu);

/* False if there is no such core. */
bool lcdemu_core_describe(lcdemu_core_facts *facts, const char *mcu);

/* Fresh from reset, or NULL. */
struct avr_t *lcdemu_core_make(const char *mcu);
void lcdemu_core_free(struct avr_t *avr);

/* The next peripheral of a kind ("port", "uart", "twi") after `previous`, which may be NULL. */
struct avr_io_t *lcdemu_core_next_io(struct avr_t *avr, const char *kind,
                                     struct avr_io_t *previous);

#endif
