/* What the glass shows at one moment: as text for people, and as dots for the glass. */
#ifndef LCDEMU_CORE_MODULE_SCREEN_H
#define LCDEMU_CORE_MODULE_SCREEN_H

#include "core/profile/profile.h"
#include "lcdemu/module.h"

enum {
    LCDEMU_CGRAM_CHARACTER = 0x2080, /* CGRAM character n is written as this plus n */
    LCDEMU_MAX_GRAPHIC_DOTS = LCDEMU_MAX_DOTS
};

typedef struct lcdemu_cell {
    uint32_t character; /* Unicode; a space where nothing shows */
    uint8_t code;       /* in DDRAM, also where nothing shows */
    bool shown;         /* the display is on and this line is scanned */
    bool unknown;       /* the trace began after it was written */
    bool cursor;        /* an underline or a blinking block is here */
} lcdemu_cell;

typedef enum lcdemu_screen_dot {
    LCDEMU_SCREEN_OFF,
    LCDEMU_SCREEN_ON,
    LCDEMU_SCREEN_UNKNOWN
} lcdemu_screen_dot;

/* Cells or dots run row by row. */
typedef struct lcdemu_screen {
    bool graphic;
    unsigned columns;
    unsigned rows;
    union {
        lcdemu_cell cells[LCDEMU_MAX_CELLS];
        uint8_t dots[LCDEMU_MAX_GRAPHIC_DOTS];
    };
} lcdemu_screen;

/* It has a new start line at once, where the dots wait for the next frame. */
void lcdemu_module_screen(const lcdemu_module *module, lcdemu_screen *screen);

/* The screen had no write been lost. False if none was, or if it made no difference. */
bool lcdemu_module_meant_screen(const lcdemu_module *module, lcdemu_screen *screen);

/* Compares what can be seen, but for the cursor. */
bool lcdemu_screen_equal(const lcdemu_screen *a, const lcdemu_screen *b);

/* One row as lcdemu_module_text gives it, with no newline. Cuts and returns as snprintf does. */
size_t lcdemu_screen_row_text(const lcdemu_screen *screen, unsigned row, char *text, size_t size);

/* What a dot's two electrodes do. */
typedef enum lcdemu_drive {
    LCDEMU_DRIVE_NONE,      /* no voltage: no supply, no clock, or power save */
    LCDEMU_DRIVE_UNSCANNED, /* its common is never selected */
    LCDEMU_DRIVE_OFF,
    LCDEMU_DRIVE_ON,
    LCDEMU_DRIVE_STATIC /* selected all the time */
} lcdemu_drive;

typedef struct lcdemu_dot {
    uint8_t drive;
    uint8_t duty; /* of the chip that scans it: 16 for 1/16 */
} lcdemu_dot;

/* Every dot of the panel, row by row, with cursor and blink. */
typedef struct lcdemu_dots {
    unsigned width;
    unsigned height;
    lcdemu_dot dots[LCDEMU_MAX_DOTS];
} lcdemu_dots;

void lcdemu_module_dots(const lcdemu_module *module, lcdemu_dots *dots);

/* When the dots next change with no pin changing (blink, a new frame), or LCDEMU_NEVER. */
uint64_t lcdemu_module_next_dot_change_ns(const lcdemu_module *module);

/* Where the content of a cell, or of a graphic panel's dot, comes from. */
typedef struct lcdemu_source {
    uint8_t chip;
    uint8_t address; /* in DDRAM, or the SED1520's column */
    uint8_t page;    /* SED1520 */
    uint8_t bit;     /* SED1520 */
    uint8_t value;
    uint64_t written_ns; /* or LCDEMU_NEVER */
} lcdemu_source;

/* False outside the panel. */
bool lcdemu_module_source(const lcdemu_module *module, unsigned column, unsigned row,
                          lcdemu_source *source);

#endif
