#include "core/profile/font.h"

#include "core/profile/catalogue.h"
#include "core/profile/font_sheet.h"
#include "core/profile/text_file.h"

#include <stdlib.h>
#include <string.h>

static bool load_sheet(void *font, const char *text, const char *name, lcdemu_error *error)
{
    return lcdemu_font_sheet_read(font, text, name, error);
}

bool lcdemu_font_load(lcdemu_font *font, const char *name, lcdemu_error *error)
{
    return lcdemu_catalogue_load(&lcdemu_builtin_fonts, name, load_sheet, font, error);
}

bool lcdemu_font_parse(lcdemu_font *font, const void *bytes, size_t size, const char *name,
                       lcdemu_error *error)
{
    char *text = lcdemu_text_decode(bytes, size, name, error);
    bool ok = text != NULL && lcdemu_font_sheet_read(font, text, name, error);
    free(text);
    return ok;
}

const char *lcdemu_font_builtin(size_t index)
{
    return index < lcdemu_builtin_fonts.count ? lcdemu_builtin_fonts.entries[index].name : NULL;
}

void lcdemu_font_rows_for(const lcdemu_font *font, const lcdemu_controller *controller,
                          uint8_t rows[256][LCDEMU_GLYPH_ROWS])
{
    memmove(rows, font->rows, sizeof font->rows);
    for (size_t i = 0; i < font->variant_count; i++) {
        const lcdemu_glyph_variant *variant = &font->variants[i];
        if (variant->controller == controller) {
            memcpy(rows[variant->code], variant->rows, sizeof variant->rows);
        }
    }
}

bool lcdemu_font_spells(const lcdemu_font *font, uint8_t code, uint32_t character)
{
    for (size_t i = 0; i < LCDEMU_GLYPH_SPELLINGS && character != 0; i++) {
        if (font->spellings[code][i] == character) {
            return true;
        }
    }
    return false;
}

int lcdemu_font_code_of(const lcdemu_font *font, uint32_t character)
{
    if (character == 0 || character == LCDEMU_UNNAMED_GLYPH) {
        return -1;
    }
    /* ROMs have many blanks, and A00 has some letters twice: ASCII's own code comes first. */
    if (character <= UINT8_MAX && font->spellings[character][0] == character) {
        return (int)character;
    }
    for (size_t i = 0; i < LCDEMU_GLYPH_SPELLINGS; i++) {
        for (int code = 0; code <= UINT8_MAX; code++) {
            if (font->spellings[code][i] == character) {
                return code;
            }
        }
    }
    return -1;
}
