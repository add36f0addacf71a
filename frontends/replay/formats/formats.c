#include "frontends/replay/formats/formats.h"

#include <string.h>
#include <strings.h>

enum {
    HEAD_BYTES = 64 << 10
};

/* The first that recognises a file has it. */
static const lcdemu_format *const FORMATS[] = {
    &lcdemu_format_sigrok,        &lcdemu_format_dsview,     &lcdemu_format_saleae_capture,
    &lcdemu_format_saleae_export, &lcdemu_format_vcd,        &lcdemu_format_i2c_bytes,
    &lcdemu_format_i2c_results,   &lcdemu_format_i2c_frames, &lcdemu_format_i2c_sigrok,
    &lcdemu_format_csv,
};

/* Something that people will try, and that is not read. Any one of its marks names it. */
typedef struct foreign_format {
    const char *name;
    const char *advice;
    lcdemu_span magic;
    const char *phrase;    /* anywhere near the start */
    const char *member;    /* of a ZIP archive */
    const char *extension; /* the last resort, for formats with no known mark */
} foreign_format;

#define MAGIC(bytes) .magic = {bytes, sizeof(bytes) - 1}
#define UNPACK "Unpack it first, or pipe it to \"lcdemu replay -\"."
#define SAVE_AS_CSV "Save the sheet as CSV, with all the decimals of its times."
#define CONVERT_FST "Convert it: fst2vcd FILE | lcdemu replay -"
#define DUMP_VCD "Have the simulator write a VCD file."

static const foreign_format FOREIGN_FORMATS[] = {
    {"an FST waveform", CONVERT_FST, MAGIC("\0\0\0\0\0\0\0\x01\x49"), .extension = ".fst"},
    {"an FST waveform", CONVERT_FST, MAGIC("\xfe\0\0\0\0")},
    {"a GHDL waveform (GHW)", "Run GHDL with --vcd=FILE.", MAGIC("GHDLwave")},
    {"an LXT waveform", DUMP_VCD, MAGIC("\x01\x38\0"), .extension = ".lxt"},
    {"an LXT2 waveform", "Convert it with lxt2vcd.", MAGIC("\x13\x80\0"), .extension = ".lxt2"},
    {"a ModelSim waveform (WLF)", "Convert it with wlf2vcd.", .extension = ".wlf"},
    {"a Verdi waveform (FSDB)", "Convert it with fsdb2vcd.", .extension = ".fsdb"},
    {"a Vivado waveform (WDB)", DUMP_VCD, .extension = ".wdb"},
    {"a Kingst VIS capture (.kvdat)", "In KingstVIS, choose Export Data and save as CSV.",
     .phrase = "kvdat", .extension = ".kvdat"},
    {"a Saleae Logic 1 capture (.logicdata)", "In Logic, choose Export Data, as CSV or VCD.",
     .phrase = "Data save2", .extension = ".logicdata"},
    {"a WaveForms workspace", "In its Logic window, export the acquisition as CSV.",
     .extension = ".dwf3work"},
    {"an Excel workbook", SAVE_AS_CSV, MAGIC("\xd0\xcf\x11\xe0"), .member = "xl/workbook.xml"},
    {"an OpenDocument file", SAVE_AS_CSV, .member = "content.xml"},
    {"packed with xz", UNPACK, MAGIC("\xfd\x37zXZ")},
    {"packed with bzip2", UNPACK, MAGIC("BZh")},
    {"packed with zstd", UNPACK, MAGIC("\x28\xb5\x2f\xfd")},
    {"a 7-Zip archive", UNPACK, MAGIC("7z\xbc\xaf")},
    {"gzipped twice", UNPACK, MAGIC("\x1f\x8b")},
    {"a program (ELF)", "To run AVR firmware, use lcdemu-avr.", MAGIC("\177ELF")},
    {"a PNG picture", "Export the capture's data, as VCD or CSV.", MAGIC("\x89PNG")},
};

static bool is_foreign(const lcdemu_reader *reader, const foreign_format *format)
{
    lcdemu_span head = reader->head;
    const char *extension = strrchr(reader->info.name, '.');
    return (format->magic.size > 0 && head.size >= format->magic.size &&
            memcmp(head.text, format->magic.text, format->magic.size) == 0) ||
           (format->phrase != NULL && lcdemu_span_has(head, format->phrase)) ||
           (format->member != NULL && reader->archive != NULL &&
            lcdemu_archive_has(reader->archive, format->member)) ||
           (format->extension != NULL && extension != NULL &&
            strcasecmp(extension, format->extension) == 0);
}

static bool refuse(lcdemu_reader *reader)
{
    lcdemu_error *error = &reader->error;
    if (reader->input == NULL) {
        return lcdemu_fail(error, "this is a folder, and holds no digital_N.bin of a Saleae "
                                  "binary export. Name the trace itself.");
    }
    if (lcdemu_span_trim(reader->head).size == 0 && reader->text.exhausted) {
        return lcdemu_fail(error, "the file is empty");
    }
    for (size_t i = 0; i < sizeof FOREIGN_FORMATS / sizeof FOREIGN_FORMATS[0]; i++) {
        const foreign_format *format = &FOREIGN_FORMATS[i];
        if (is_foreign(reader, format)) {
            return lcdemu_fail(error, "this is %s, which lcdemu does not read. %s", format->name,
                               format->advice);
        }
    }
    if (reader->archive != NULL) {
        return lcdemu_fail(error, "this is a ZIP archive, but not a capture of sigrok, Saleae or "
                                  "DSView. If it holds a trace, unpack it first.");
    }
    return lcdemu_fail(error, "this is not a trace in a known format (VCD, CSV, sigrok .sr, "
                              "Saleae .sal or binary export, DSView .dsl, a decoded I2C table). "
                              "Export the capture as VCD or CSV.");
}

const lcdemu_format *lcdemu_format_identify(lcdemu_reader *reader)
{
    /* A simulator that is still running may take long to write a whole head. */
    if (reader->input != NULL && reader->archive == NULL &&
        !(reader->options.live && lcdemu_format_vcd.recognises(reader))) {
        reader->head = lcdemu_text_peek(&reader->text, HEAD_BYTES);
    }
    if (reader->text.failed) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof FORMATS / sizeof FORMATS[0]; i++) {
        if (FORMATS[i]->recognises(reader)) {
            return FORMATS[i];
        }
    }
    refuse(reader);
    return NULL;
}
