/* .screen and .pbm files, and comparing a screen with what was expected. */
#ifndef LCDEMU_FRONTENDS_REPORT_SCREEN_FILE_H
#define LCDEMU_FRONTENDS_REPORT_SCREEN_FILE_H

#include "core/module/screen.h"

#include <stdio.h>

enum {
    LCDEMU_ROW_TEXT_SIZE = 1024 /* holds lcdemu_screen_row_text of any panel */
};

/* As a .screen file, or on a graphic panel as a .pbm file. */
void lcdemu_screen_write(FILE *stream, const lcdemu_screen *screen);

/* As rows of text, which on a graphic panel are '#' and '.'. */
void lcdemu_screen_write_rows(FILE *stream, const lcdemu_screen *screen);

/* The dots of any panel as a graphic screen, without the gaps between characters. */
bool lcdemu_screen_of_dots(lcdemu_screen *screen, const lcdemu_module *module, lcdemu_error *error);

/* Reads an expected screen of the same kind as `like`: the text of a .screen file, or for a graphic
 * panel a .pbm file or rows of '#' and '.'. Short rows and missing rows are blank. `name` is for
 * messages. */
bool lcdemu_screen_parse(lcdemu_screen *expected, const lcdemu_screen *like, const char *text,
                         size_t size, const char *name, lcdemu_error *error);
bool lcdemu_screen_load(lcdemu_screen *expected, const lcdemu_screen *like, const char *path,
                        lcdemu_error *error);

/* Takes any spelling of a glyph. */
bool lcdemu_screen_matches(const lcdemu_screen *actual, const lcdemu_screen *expected,
                           const lcdemu_font *font);

/* Both screens, with the differences marked. */
void lcdemu_screen_write_difference(FILE *stream, const lcdemu_screen *actual,
                                    const lcdemu_screen *expected, const lcdemu_font *font);

#endif
