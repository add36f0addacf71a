/* The bench's own display driver: turns what the user asks for into writes on the bus. It looks at
 * the chips to see where things stand, since the user may have driven them by hand meanwhile. */
#ifndef LCDEMU_FRONTENDS_VIEWER_SOURCES_BENCH_DRIVER_H
#define LCDEMU_FRONTENDS_VIEWER_SOURCES_BENCH_DRIVER_H

#include "core/module/module.h"

enum {
    LCDEMU_MAX_WRITES = 512,
    LCDEMU_ALL_CHIPS = (1 << LCDEMU_MAX_CHIPS) - 1,
    LCDEMU_INITIALISE = 0, /* the first two instructions of each family */
    LCDEMU_CLEAR = 1
};

typedef struct lcdemu_write {
    uint8_t chips; /* a bit for each */
    bool data;
    uint8_t value;
} lcdemu_write;

/* Each job adds to `writes`. */
typedef struct lcdemu_bench_driver {
    const lcdemu_module *module;
    const lcdemu_profile *profile;
    lcdemu_font font;
    lcdemu_write writes[LCDEMU_MAX_WRITES];
    size_t write_count;
    bool four_bit; /* the writes go as two nibbles */
    unsigned chip; /* HD44780: the one that has the cursor */
    unsigned x;    /* SED1520: where the next character goes, in dots and in pages */
    unsigned page;
} lcdemu_bench_driver;

typedef struct lcdemu_instruction {
    const char *label;
    void (*send)(lcdemu_bench_driver *driver, uint8_t argument);
    uint8_t argument;
} lcdemu_instruction;

typedef struct lcdemu_bench_family {
    const lcdemu_instruction *instructions;
    size_t instruction_count;
    uint64_t least_step_ns; /* from one pin change to the next: no write then meets a busy chip */
    void (*write_code)(lcdemu_bench_driver *driver, uint8_t code);
    void (*new_line)(lcdemu_bench_driver *driver);
    void (*erase)(lcdemu_bench_driver *driver);
    void (*ornament)(lcdemu_bench_driver *driver); /* something that the ROM could not show */
} lcdemu_bench_family;

extern const lcdemu_bench_family lcdemu_bench_hd44780;
extern const lcdemu_bench_family lcdemu_bench_sed1520;

static inline void lcdemu_bench_send(lcdemu_bench_driver *driver, unsigned chips, bool data,
                                     unsigned value)
{
    if (driver->write_count < LCDEMU_MAX_WRITES) {
        driver->writes[driver->write_count++] =
            (lcdemu_write){(uint8_t)chips, data, (uint8_t)value};
    }
}

#endif
