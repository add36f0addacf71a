/* The text form of a character ROM, which docs/profiles.md describes. */
#ifndef LCDEMU_CORE_PROFILE_FONT_SHEET_H
#define LCDEMU_CORE_PROFILE_FONT_SHEET_H

#include "core/profile/font.h"

enum {
    LCDEMU_UNNAMED_GLYPH = 0xFFFD /* what a glyph shows that Unicode does not have */
};

/* `text` is plain, as text_file.h makes it. */
bool lcdemu_font_sheet_read(lcdemu_font *font, const char *text, const char *name,
                            lcdemu_error *error);

#endif
