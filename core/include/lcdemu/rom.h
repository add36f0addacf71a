/* Character ROMs, for a program that takes the HD44780 alone. */
#ifndef LCDEMU_ROM_H
#define LCDEMU_ROM_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    LCDEMU_ROM_SIZE = 256 * 10
};

/* Reads a built-in ROM ("a00", "a02", "cyrillic") or a font sheet into the caller's `rom`: for each
 * code ten rows from the top, with bit 4 the left dot. Returns false on failure. */
bool lcdemu_rom_load(uint8_t rom[LCDEMU_ROM_SIZE], const char *name, lcdemu_error *error);

#ifdef __cplusplus
}
#endif

#endif
