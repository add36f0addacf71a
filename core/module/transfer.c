#include "core/module/transfer.h"

#include "core/module/state.h"
#include "core/profile/error.h"
#include "core/profile/utf8.h"

#include <stdarg.h>
#include <stdio.h>

lcdemu_transfer lcdemu_transfer_of(const lcdemu_strobe *strobe, unsigned index, uint64_t time_ns)
{
    return (lcdemu_transfer){.time_ns = time_ns,
                             .kind = (lcdemu_transfer_kind)strobe->kind,
                             .part = (lcdemu_transfer_part)strobe->part,
                             .chip = (uint8_t)index,
                             .value = strobe->value,
                             .address = strobe->address,
                             .page = strobe->page,
                             .cgram = strobe->cgram,
                             .lost = strobe->lost};
}

void lcdemu_tell_transfer(const lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe)
{
    lcdemu_transfer transfer = lcdemu_transfer_of(strobe, index, module->now_ns);
    module->observer.transfer(module->observer.context, &transfer);
}

LCDEMU_PRINTF(1) static lcdemu_words say(const char *format, ...)
{
    lcdemu_words words;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words.text, sizeof words.text, format, arguments);
    va_end(arguments);
    return words;
}

lcdemu_words lcdemu_code_name(uint8_t code, const lcdemu_profile *profile)
{
    uint32_t character = profile->font.spellings[code][0];
    if (code < HD44780_CGRAM_CODES) {
        return say("custom character %u", code % 8U);
    }
    if (character <= ' ' && code != ' ') {
        return say("0x%02X", code);
    }
    char text[LCDEMU_UTF8_MAX + 1] = {0};
    lcdemu_utf8_encode(character, text);
    return say("'%s'", text);
}

static const char *on_off(unsigned bit)
{
    return bit != 0 ? "on" : "off";
}

static lcdemu_words function_set_meaning(uint8_t code)
{
    bool two_lines = (code & HD44780_TWO_LINES) != 0;
    return say("Function set: %d-bit, %s, 5x%d", (code & HD44780_EIGHT_BIT) != 0 ? 8 : 4,
               two_lines ? "2 lines" : "1 line",
               (code & HD44780_TALL_FONT) != 0 && !two_lines ? 10 : 8);
}

static lcdemu_words instruction_meaning(uint8_t code)
{
    switch (lcdemu_hd44780_decode(code)) {
    case HD44780_CLEAR:
        return say("Clear display");
    case HD44780_HOME:
        return say("Return home");
    case HD44780_ENTRY_MODE:
        return say("Entry mode: %s%s",
                   (code & HD44780_ENTRY_INCREMENT) != 0 ? "increment" : "decrement",
                   (code & HD44780_ENTRY_SHIFT) != 0 ? ", shift the display" : "");
    case HD44780_DISPLAY_CONTROL:
        return say("Display %s, cursor %s, blink %s", on_off(code & HD44780_DISPLAY_ON),
                   on_off(code & HD44780_CURSOR_ON), on_off(code & HD44780_BLINK_ON));
    case HD44780_SHIFT:
        return say("Shift %s %s", (code & HD44780_SHIFT_DISPLAY) != 0 ? "display" : "cursor",
                   (code & HD44780_SHIFT_RIGHT) != 0 ? "right" : "left");
    case HD44780_FUNCTION_SET:
        return function_set_meaning(code);
    case HD44780_SET_CGRAM:
        return say("Set CGRAM address 0x%02X", code & HD44780_CGRAM_ADDRESS);
    case HD44780_SET_DDRAM:
        return say("Set DDRAM address 0x%02X", code & HD44780_DDRAM_ADDRESS);
    case HD44780_UNDEFINED:
        break;
    }
    return say("undefined instruction 0x00");
}

static lcdemu_words hd44780_meaning(const lcdemu_transfer *transfer, const lcdemu_profile *profile)
{
    static const char *const kinds[] = {"an instruction", "data", "the status", "a data read"};
    uint8_t value = transfer->value;
    if (transfer->part == LCDEMU_PART_HIGH_NIBBLE) {
        return say("%snibble %X of %s", transfer->lost ? "" : "high ", value >> 4U,
                   kinds[transfer->kind]);
    }
    if (transfer->kind == LCDEMU_TRANSFER_INSTRUCTION) {
        return instruction_meaning(value);
    }
    if (transfer->kind == LCDEMU_TRANSFER_STATUS_READ) {
        return say("status: %s, address 0x%02X",
                   (value & HD44780_BUSY_FLAG) != 0 ? "busy" : "ready",
                   value & HD44780_DDRAM_ADDRESS);
    }
    lcdemu_words what = transfer->cgram ? say("0x%02X", value) : lcdemu_code_name(value, profile);
    return say(transfer->kind == LCDEMU_TRANSFER_DATA_WRITE ? "write %s to %s 0x%02X"
                                                            : "read %s from %s 0x%02X",
               what.text, transfer->cgram ? "CGRAM" : "DDRAM", transfer->address);
}

static lcdemu_words command_meaning(uint8_t code)
{
    uint8_t argument = 0;
    switch (lcdemu_sed1520_decode(code, &argument)) {
    case SED1520_SET_COLUMN:
        return say("Set column %u", argument);
    case SED1520_SELECT_ADC:
        return say("Select ADC: %s", argument != 0 ? "reversed" : "forward");
    case SED1520_STATIC_DRIVE:
        return say("Static drive %s", on_off(argument));
    case SED1520_SELECT_DUTY:
        return say("Select duty 1/%d", argument != 0 ? 32 : 16);
    case SED1520_DISPLAY:
        return say("Display %s", on_off(argument));
    case SED1520_SET_PAGE:
        return say("Set page %u", argument);
    case SED1520_START_LINE:
        return say("Start line %u", argument);
    case SED1520_READ_MODIFY_WRITE:
        return say("Read-modify-write");
    case SED1520_RESET:
        return say("Reset");
    case SED1520_END:
        return say("End read-modify-write");
    case SED1520_UNDEFINED:
        break;
    }
    return say("undefined command 0x%02X", code);
}

static lcdemu_words sed1520_meaning(const lcdemu_transfer *transfer)
{
    uint8_t value = transfer->value;
    if (transfer->kind == LCDEMU_TRANSFER_INSTRUCTION) {
        return command_meaning(value);
    }
    if (transfer->kind == LCDEMU_TRANSFER_STATUS_READ) {
        return say("status: %s%s, ADC %s, display %s",
                   (value & SED1520_STATUS_BUSY) != 0 ? "busy" : "ready",
                   (value & SED1520_STATUS_RESET) != 0 ? ", resetting" : "",
                   (value & SED1520_STATUS_FORWARD) != 0 ? "forward" : "reversed",
                   on_off(~(unsigned)value & SED1520_STATUS_OFF));
    }
    return say(transfer->kind == LCDEMU_TRANSFER_DATA_WRITE
                   ? "write 0x%02X to page %u, column %u"
                   : "read 0x%02X; fetch page %u, column %u",
               value, transfer->page, transfer->address);
}

lcdemu_words lcdemu_transfer_meaning(const lcdemu_transfer *transfer, const lcdemu_profile *profile)
{
    return lcdemu_is_graphic(profile) ? sed1520_meaning(transfer)
                                      : hd44780_meaning(transfer, profile);
}
