/* What the panels of both chip families are made of. */
#ifndef LCDEMU_FRONTENDS_VIEWER_PANELS_REGISTERS_H
#define LCDEMU_FRONTENDS_VIEWER_PANELS_REGISTERS_H

#include "frontends/viewer/sight.h"

enum {
    LCDEMU_FIELD_HEIGHT = 41,
    LCDEMU_RULER_HEIGHT = 16
};

typedef struct lcdemu_field {
    const char *name;
    double characters; /* that it has room for, so that the row stands still */
    const char *value;
    lcdemu_argb colour;
} lcdemu_field;

/* A flag that reads "on" or "off". */
lcdemu_field lcdemu_flag_field(const char *name, bool on);

/* Spreads the fields along `row`, each value under its name. */
void lcdemu_fields_draw(lcdemu_ui *ui, lcdemu_box row, const lcdemu_field *fields, size_t count);

/* The chip's name, and how long it will yet be busy. */
void lcdemu_chip_heading_draw(lcdemu_ui *ui, lcdemu_box row, const lcdemu_sight *sight,
                              unsigned chip);

#endif
