#include "frontends/avr/firmware.h"

#include "core/profile/error.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_FILE_MB = 64,
    MAX_FILE_SIZE = MAX_FILE_MB << 20,
    /* The linker's address space: flash from 0, then RAM, EEPROM, fuses, locks and signature. */
    RAM_START = 0x800000,
    EEPROM_START = 0x810000,
    FUSES_START = 0x820000,
    SPACE_END = 0x860000
};

static bool put_within(uint8_t *memory, uint32_t *used, size_t capacity, uint64_t offset,
                       const uint8_t *bytes, size_t size)
{
    if (offset + size > capacity) {
        return false;
    }
    memcpy(memory + offset, bytes, size);
    *used = offset + size > *used ? (uint32_t)(offset + size) : *used;
    return true;
}

bool lcdemu_firmware_put(lcdemu_firmware *firmware, uint64_t address, const uint8_t *bytes,
                         size_t size)
{
    if (size == 0) {
        return true;
    }
    if (address < RAM_START) {
        return put_within(firmware->flash, &firmware->flash_size, sizeof firmware->flash, address,
                          bytes, size);
    }
    if (address >= EEPROM_START && address < FUSES_START) {
        return put_within(firmware->eeprom, &firmware->eeprom_size, sizeof firmware->eeprom,
                          address - EEPROM_START, bytes, size);
    }
    return address < SPACE_END;
}

/* `file` has a NUL after its `size` bytes. */
static bool read_contents(lcdemu_firmware *firmware, char *file, size_t size, lcdemu_error *error)
{
    static const char elf_magic[] = "\177ELF";
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const char *name = firmware->name;
    if (size == 0) {
        return lcdemu_fail(error, "%s: is empty", name);
    }
    if (size > MAX_FILE_SIZE) {
        return lcdemu_fail(error, "%s: is over %d MB, so it is no AVR firmware", name, MAX_FILE_MB);
    }
    if (strncmp(file, elf_magic, strlen(elf_magic)) == 0) {
        return lcdemu_firmware_read_elf(firmware, file, size, error);
    }
    size_t mark_size =
        strncmp(file, byte_order_mark, strlen(byte_order_mark)) == 0 ? strlen(byte_order_mark) : 0;
    const char *text = file + mark_size;
    if (text[strspn(text, " \t\r\n")] == ':') {
        return lcdemu_firmware_read_hex(firmware, text, size - mark_size, error);
    }
    return lcdemu_fail(error,
                       "%s: is neither an ELF nor an Intel HEX file. Give the compiled firmware; "
                       "in the Arduino IDE, Sketch > Export Compiled Binary makes it.",
                       name);
}

static bool read_stream(lcdemu_firmware *firmware, FILE *stream, lcdemu_error *error)
{
    char *file = stream != NULL ? malloc(MAX_FILE_SIZE + 2) : NULL;
    size_t size = file != NULL ? fread(file, 1, MAX_FILE_SIZE + 1, stream) : 0;
    bool read = false;
    if (file == NULL || ferror(stream)) {
        lcdemu_fail(error, "%s: cannot be read: %s", firmware->name, strerror(errno));
    } else {
        file[size] = '\0';
        read = read_contents(firmware, file, size, error) &&
               (firmware->flash_size > 0 ||
                lcdemu_fail(error, "%s: holds no program", firmware->name));
    }
    free(file);
    return read;
}

lcdemu_firmware *lcdemu_firmware_load(const char *path, lcdemu_error *error)
{
    lcdemu_firmware *firmware = calloc(1, sizeof *firmware);
    if (firmware == NULL) {
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    bool piped = strcmp(path, "-") == 0;
    firmware->name = piped ? "standard input" : path;
    memset(firmware->flash, LCDEMU_ERASED_BYTE, sizeof firmware->flash);
    memset(firmware->eeprom, LCDEMU_ERASED_BYTE, sizeof firmware->eeprom);
    FILE *stream = piped ? stdin : fopen(path, "rb");
    bool read = read_stream(firmware, stream, error);
    if (stream != NULL && !piped) {
        fclose(stream);
    }
    if (!read) {
        free(firmware);
    }
    return read ? firmware : NULL;
}
