/* Any bytes, as an ELF and as an Intel HEX file, either fit an AVR's memory or get a message. */
#include "frontends/avr/firmware.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static lcdemu_firmware firmware = {.name = "fuzz.elf"};
    char *file = calloc(size + 1, 1);
    if (file == NULL) {
        abort();
    }
    memcpy(file, bytes, size);
    for (unsigned kind = 0; kind < 2; kind++) {
        lcdemu_error error = {""};
        firmware.flash_size = 0;
        firmware.eeprom_size = 0;
        bool read = kind == 0 ? lcdemu_firmware_read_hex(&firmware, file, size, &error)
                              : lcdemu_firmware_read_elf(&firmware, file, size, &error);
        bool fits = firmware.flash_size <= LCDEMU_MAX_FLASH &&
                    firmware.eeprom_size <= LCDEMU_MAX_EEPROM &&
                    memchr(firmware.mcu, '\0', sizeof firmware.mcu) != NULL;
        if (read ? !fits : strstr(error.message, firmware.name) == NULL) {
            abort();
        }
    }
    free(file);
    return 0;
}
