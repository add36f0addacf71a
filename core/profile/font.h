/* A character ROM, read from a font sheet. A plain struct: a copy is a font. */
#ifndef LCDEMU_CORE_PROFILE_FONT_H
#define LCDEMU_CORE_PROFILE_FONT_H

#include "core/chips/controllers.h"
#include "lcdemu/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    LCDEMU_GLYPH_WIDTH = 5,
    LCDEMU_GLYPH_ROWS = 10,
    LCDEMU_GLYPH_SPELLINGS = 4,
    LCDEMU_MAX_GLYPH_VARIANTS = 32,
    LCDEMU_NAME_SIZE = 64
};

/* A glyph that one controller's ROM draws in its own way. */
typedef struct lcdemu_glyph_variant {
    const lcdemu_controller *controller;
    uint8_t code;
    uint8_t rows[LCDEMU_GLYPH_ROWS];
} lcdemu_glyph_variant;

typedef struct lcdemu_font {
    char name[LCDEMU_NAME_SIZE];
    uint8_t rows[256][LCDEMU_GLYPH_ROWS]; /* from the top; bit 4 is the left dot */
    /* The Unicode character that a code shows, then others that look the same, then zeros. */
    uint32_t spellings[256][LCDEMU_GLYPH_SPELLINGS];
    lcdemu_glyph_variant variants[LCDEMU_MAX_GLYPH_VARIANTS];
    uint8_t variant_count;
} lcdemu_font;

/* From a built-in ROM's name or a sheet's path. Safe in any thread. Codes 00-0F select CGRAM: they
 * have no dots here, and show U+2080 to U+2087 twice over. */
bool lcdemu_font_load(lcdemu_font *font, const char *name, lcdemu_error *error);

/* From a sheet in memory. `name` stands for its path in messages. */
bool lcdemu_font_parse(lcdemu_font *font, const void *bytes, size_t size, const char *name,
                       lcdemu_error *error);

/* The built-in ROMs' names; NULL past the last. */
const char *lcdemu_font_builtin(size_t index);

/* Puts in the glyphs that `controller` draws in its own way. `rows` gets all 256. */
void lcdemu_font_rows_for(const lcdemu_font *font, const lcdemu_controller *controller,
                          uint8_t rows[256][LCDEMU_GLYPH_ROWS]);

/* Whether `character` is a spelling of what `code` shows. */
bool lcdemu_font_spells(const lcdemu_font *font, uint8_t code, uint32_t character);

/* The code that best shows `character`, or -1. */
int lcdemu_font_code_of(const lcdemu_font *font, uint32_t character);

#endif
