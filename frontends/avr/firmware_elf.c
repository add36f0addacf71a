/* Reads what a programmer would flash from an ELF file: its segments, at their load addresses. */
#include "frontends/avr/firmware.h"

#include "core/profile/error.h"

#include <gelf.h>
#include <stdio.h>
#include <string.h>

static bool is_linked_for_avr(const lcdemu_firmware *firmware, const GElf_Ehdr *header,
                              lcdemu_error *error)
{
    static const struct {
        unsigned machine;
        const char *name;
    } others[] = {{EM_386, "x86"},       {EM_X86_64, "x86-64"}, {EM_ARM, "ARM"},
                  {EM_AARCH64, "ARM64"}, {EM_RISCV, "RISC-V"},  {EM_XTENSA, "Xtensa (ESP32)"},
                  {EM_MSP430, "MSP430"}, {EM_MIPS, "MIPS"}};
    if (header->e_machine != EM_AVR) {
        const char *architecture = "unknown";
        for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
            architecture = others[i].machine == header->e_machine ? others[i].name : architecture;
        }
        return lcdemu_fail(error, "%s: is built for another architecture (%s), not for an AVR",
                           firmware->name, architecture);
    }
    return header->e_type == ET_EXEC ||
           lcdemu_fail(error, "%s: is an object file that has yet to be linked", firmware->name);
}

static bool refuse_as_damaged(const lcdemu_firmware *firmware, lcdemu_error *error)
{
    return lcdemu_fail(error, "%s: the ELF file is cut short or damaged", firmware->name);
}

static bool read_segments(lcdemu_firmware *firmware, Elf *elf, int count, const char *file,
                          size_t size, lcdemu_error *error)
{
    for (int i = 0; i < count; i++) {
        GElf_Phdr segment;
        if (gelf_getphdr(elf, i, &segment) == NULL) {
            return refuse_as_damaged(firmware, error);
        }
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0) {
            continue;
        }
        if (segment.p_offset > size || segment.p_filesz > size - segment.p_offset) {
            return refuse_as_damaged(firmware, error);
        }
        if (!lcdemu_firmware_put(firmware, segment.p_paddr,
                                 (const uint8_t *)file + segment.p_offset, segment.p_filesz)) {
            return lcdemu_fail(error, "%s: has data at 0x%llx, beyond the memory of any AVR",
                               firmware->name, (unsigned long long)segment.p_paddr);
        }
    }
    return true;
}

/* avr-libc's start-up code leaves a note: six words of memory sizes, a table of two words whose
 * second is the offset of the device's name, and then the strings. */
static void read_device_note(lcdemu_firmware *firmware, Elf_Data *data)
{
    enum {
        NAME_OFFSET_AT = 28,
        STRINGS_AT = 32
    };
    GElf_Nhdr note;
    size_t owner_at = 0;
    size_t body_at = 0;
    if (data == NULL || gelf_getnote(data, 0, &note, &owner_at, &body_at) == 0 ||
        note.n_namesz != sizeof "AVR" || note.n_descsz <= STRINGS_AT ||
        memcmp((const char *)data->d_buf + owner_at, "AVR", sizeof "AVR") != 0) {
        return;
    }
    const char *body = (const char *)data->d_buf + body_at;
    size_t name_at = STRINGS_AT + (size_t)(uint8_t)body[NAME_OFFSET_AT];
    if (name_at < note.n_descsz) {
        snprintf(firmware->mcu, sizeof firmware->mcu, "%.*s", (int)(note.n_descsz - name_at),
                 body + name_at);
    }
}

static void read_notes(lcdemu_firmware *firmware, Elf *elf)
{
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        GElf_Shdr header;
        if (gelf_getshdr(section, &header) != NULL && header.sh_type == SHT_NOTE) {
            read_device_note(firmware, elf_getdata(section, NULL));
        }
    }
}

/* The table of sections is last in the file. */
static bool is_whole(const GElf_Ehdr *header, size_t size)
{
    return header->e_shoff <= size &&
           (uint64_t)header->e_shnum * header->e_shentsize <= size - header->e_shoff;
}

bool lcdemu_firmware_read_elf(lcdemu_firmware *firmware, char *file, size_t size,
                              lcdemu_error *error)
{
    elf_version(EV_CURRENT);
    Elf *elf = elf_memory(file, size);
    GElf_Ehdr header;
    bool read = false;
    if (elf == NULL || gelf_getehdr(elf, &header) == NULL || !is_whole(&header, size)) {
        refuse_as_damaged(firmware, error);
    } else if (is_linked_for_avr(firmware, &header, error)) {
        read_notes(firmware, elf);
        read = read_segments(firmware, elf, header.e_phnum, file, size, error);
    }
    elf_end(elf);
    return read;
}
