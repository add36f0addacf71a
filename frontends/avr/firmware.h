/* A firmware file, read and checked. libsimavr's own loaders trust their input: they take an ELF
 * file of any architecture, and abort on one that is too large. */
#ifndef LCDEMU_FRONTENDS_AVR_FIRMWARE_H
#define LCDEMU_FRONTENDS_AVR_FIRMWARE_H

#include "lcdemu/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    LCDEMU_MAX_FLASH = 256 * 1024,
    LCDEMU_MAX_EEPROM = 64 * 1024,
    LCDEMU_ERASED_BYTE = 0xFF
};

typedef struct lcdemu_firmware {
    const char *name; /* the path, or "standard input" */
    char mcu[32];     /* what it was built for; "" if the file does not tell */
    uint8_t flash[LCDEMU_MAX_FLASH];
    uint32_t flash_size;
    uint8_t eeprom[LCDEMU_MAX_EEPROM];
    uint32_t eeprom_size;
} lcdemu_firmware;

/* From an ELF or Intel HEX file, or "-". NULL on failure. The caller frees it with free. */
lcdemu_firmware *lcdemu_firmware_load(const char *path, lcdemu_error *error);

/* For the readers. `address` is as the AVR linker has it. False if no AVR has such memory. */
bool lcdemu_firmware_put(lcdemu_firmware *firmware, uint64_t address, const uint8_t *bytes,
                         size_t size);

bool lcdemu_firmware_read_elf(lcdemu_firmware *firmware, char *file, size_t size,
                              lcdemu_error *error);
bool lcdemu_firmware_read_hex(lcdemu_firmware *firmware, const char *text, size_t size,
                              lcdemu_error *error);

#endif
