#include "lcdemu/rom.h"

#include "core/profile/font.h"

#include <string.h>

bool lcdemu_rom_load(uint8_t rom[LCDEMU_ROM_SIZE], const char *name, lcdemu_error *error)
{
    lcdemu_font font;
    uint8_t rows[256][LCDEMU_GLYPH_ROWS];
    if (!lcdemu_font_load(&font, name, error)) {
        return false;
    }
    lcdemu_font_rows_for(&font, lcdemu_controller_at(0), rows);
    memcpy(rom, rows, LCDEMU_ROM_SIZE);
    return true;
}
