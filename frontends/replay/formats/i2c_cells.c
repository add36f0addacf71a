/* Bytes and acknowledgements, as Saleae and Kingst spell them. */
#include "frontends/replay/formats/i2c_table.h"

#include <string.h>

static bool parse_binary(lcdemu_span digits, uint64_t *number)
{
    *number = 0;
    for (size_t i = 0; i < digits.size && *number <= UINT8_MAX; i++) {
        if (digits.text[i] == '0' || digits.text[i] == '1') {
            *number = *number << 1 | (digits.text[i] == '1');
        } else if (digits.text[i] != ' ') {
            return false;
        }
    }
    return digits.size > 0;
}

/* "0x34", "0b0011 0100", and "4 (0x34)". */
static bool parse_prefixed(lcdemu_span cell, uint64_t *number)
{
    if (lcdemu_span_seek(&cell, "(0x")) {
        return lcdemu_span_number(lcdemu_span_split(&cell, ')'), 16, number);
    }
    if (lcdemu_span_take(&cell, "0x")) {
        return lcdemu_span_number(cell, 16, number);
    }
    return lcdemu_span_take(&cell, "0b") && parse_binary(cell, number);
}

/* Whatever only the ASCII radix writes: all but a bare digit. */
static bool parse_character(lcdemu_span cell, uint64_t *number)
{
    static const struct {
        const char *spelling;
        char character;
    } NAMED[] = {{"' '", ' '},  {"COMMA", ','}, {"\\0", '\0'}, {"\\t", '\t'},
                 {"\\n", '\n'}, {"\\r", '\r'},  {"\"\"", '"'}};

    for (size_t i = 0; i < sizeof NAMED / sizeof NAMED[0]; i++) {
        if (lcdemu_span_is(cell, NAMED[i].spelling)) {
            *number = (uint8_t)NAMED[i].character;
            return true;
        }
    }
    if (cell.size == 1) {
        *number = (uint8_t)cell.text[0];
        return !lcdemu_is_digit(cell.text[0]);
    }
    if (lcdemu_span_take(&cell, "\\x")) {
        return lcdemu_span_number(cell, 16, number);
    }
    return lcdemu_span_take(&cell, "'") && cell.size > 1 && cell.text[--cell.size] == '\'' &&
           lcdemu_span_number(cell, 10, number);
}

/* A bare "4" is 4 or 0x34, and "10" is 10 or 0x10: the other cells of the file decide. */
static bool parse_number(lcdemu_i2c_table *table, lcdemu_span cell, uint64_t *number)
{
    if (parse_prefixed(cell, number)) {
        return true;
    }
    if (table->surveying && table->bare_radix == 10 && parse_character(cell, number)) {
        table->bare_radix = 0;
    } else if (table->surveying && table->bare_radix == 10 && cell.size == 2 &&
               !lcdemu_span_number(cell, 10, number) && lcdemu_span_number(cell, 16, number)) {
        table->bare_radix = 16;
    }
    if (table->bare_radix != 0) {
        return lcdemu_span_number(cell, table->bare_radix, number);
    }
    *number = cell.size > 0 ? (uint8_t)cell.text[0] : ' ';
    return cell.size <= 1 || parse_character(cell, number);
}

bool lcdemu_i2c_parse_byte(lcdemu_i2c_table *table, lcdemu_span cell, uint8_t *byte)
{
    uint64_t number = 0;
    bool parsed = parse_number(table, cell, &number) && number <= UINT8_MAX;
    /* A number that ends the file may have lost digits. */
    bool may_be_cut = table->reader->text.unterminated && table->bare_radix != 0 &&
                      cell.text + cell.size == table->reader->text.end &&
                      cell.size < (lcdemu_span_starts(cell, "0x") ? strlen("0x00") : strlen("255"));
    *byte = (uint8_t)number;
    return (parsed && !may_be_cut) ||
           lcdemu_text_fail(&table->reader->text,
                            "\"%.*s\" is not a byte. Export the table in hexadecimal.",
                            LCDEMU_QUOTE(cell));
}

bool lcdemu_i2c_parse_flag(lcdemu_i2c_table *table, lcdemu_span cell, bool *flag)
{
    static const struct {
        const char *word;
        bool flag;
    } WORDS[] = {{"ACK", true},  {"NAK", false},   {"NACK", false}, {"Missing ACK/NAK", false},
                 {"true", true}, {"false", false}, {"1", true},     {"0", false}};

    for (size_t i = 0; i < sizeof WORDS / sizeof WORDS[0]; i++) {
        if (lcdemu_span_is(cell, WORDS[i].word)) {
            *flag = WORDS[i].flag;
            return true;
        }
    }
    return lcdemu_text_fail(&table->reader->text, "\"%.*s\" is not ACK, NAK, true or false",
                            LCDEMU_QUOTE(cell));
}
