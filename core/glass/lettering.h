/* Smooth monospaced lettering at any size, for the board's silkscreen and the window's text. */
#ifndef LCDEMU_CORE_GLASS_LETTERING_H
#define LCDEMU_CORE_GLASS_LETTERING_H

#include "core/glass/canvas.h"

#include <stdbool.h>

/* In heights of a capital: from one letter to the next, and how far any letter reaches above and
 * below the baseline. */
#define LCDEMU_LETTER_ADVANCE 0.8
#define LCDEMU_LETTER_ASCENT 1.2
#define LCDEMU_LETTER_DESCENT 0.4

typedef struct lcdemu_lettering {
    double height; /* of a capital, in pixels */
    uint32_t argb;
    bool bold;
    bool crisp;   /* moves the stems onto whole pixels, which small text on a screen needs */
    bool upwards; /* turned a quarter, to be read from bottom to top */
} lcdemu_lettering;

/* The length of a line of UTF-8 text, in the unit of `height`. */
double lcdemu_lettering_width(const char *text, double height);

/* Lays a line of UTF-8 text over the canvas, clipped to it, with its baseline starting at x, y.
 * There are letters for printable ASCII and for µ ° ± × · … – ← ↑ → ↓; others show as a box. */
void lcdemu_lettering_draw(const lcdemu_canvas *canvas, const lcdemu_lettering *style, double x,
                           double y, const char *text);

#endif
