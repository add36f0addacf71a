/* A screen as a person sees it on a terminal or in a log. */
#ifndef LCDEMU_FRONTENDS_REPORT_TERMINAL_SCREEN_H
#define LCDEMU_FRONTENDS_REPORT_TERMINAL_SCREEN_H

#include "core/module/screen.h"

#include <stdio.h>

/* All zeros: no colour, and any width. */
typedef struct lcdemu_terminal_style {
    bool colour;
    bool negative; /* light dots on blue glass */
    bool unlit;    /* the backlight is off */
    unsigned
        columns; /* of the terminal: a graphic panel that is wider is drawn at half its width */
} lcdemu_terminal_style;

/* Whether `stream` is a terminal on which the user wants colour. */
bool lcdemu_terminal_has_colour(FILE *stream);

/* How many of a terminal's columns a character takes: 1 or 2. */
unsigned lcdemu_terminal_width(uint32_t character);

/* In a frame, with dots as block characters, and with what the trace never wrote shaded. */
void lcdemu_screen_write_framed(FILE *stream, const lcdemu_screen *screen,
                                const lcdemu_terminal_style *style);

/* Indented and between bars, to stand in a message. */
void lcdemu_screen_write_quoted(FILE *stream, const lcdemu_screen *screen);
void lcdemu_screen_write_quoted_row(FILE *stream, const lcdemu_screen *screen, unsigned row);

#endif
