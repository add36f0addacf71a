/* The annotations of sigrok's I2C decoder, from sigrok-cli or PulseView, with or without the
 * numbers of their samples.
 *
 *     1161832-1162532 i2c-1: Address write: 27
 *     1162632-1162732 i2c-1: ACK
 */
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/i2c_table.h"

/* Leaves what follows the decoder's name. */
static bool seek_annotation(lcdemu_span *line)
{
    return lcdemu_span_seek(line, "i2c-1: ") || lcdemu_span_seek(line, "i2c: ") ||
           lcdemu_span_seek(line, "I²C: ");
}

static bool recognises(const lcdemu_reader *reader)
{
    lcdemu_span head = reader->head;
    return seek_annotation(&head) &&
           (lcdemu_span_has(head, "Start") || lcdemu_span_has(head, " write: ") ||
            lcdemu_span_has(head, " read: "));
}

static bool read_byte(lcdemu_i2c_table *table, lcdemu_span digits, lcdemu_i2c_byte_kind kind)
{
    lcdemu_span line = lcdemu_span_trim(table->row.line);
    uint64_t byte;
    if (digits.size != 2 || !lcdemu_span_number(digits, 16, &byte)) {
        return lcdemu_text_fail(&table->reader->text, "\"%.*s\" is not a byte in hexadecimal",
                                LCDEMU_QUOTE(digits));
    }
    if (lcdemu_is_digit(line.text[0]) &&
        !lcdemu_i2c_set_time(table, lcdemu_span_split(&line, '-'))) {
        return false;
    }
    lcdemu_i2c_put(table, kind, (uint8_t)byte);
    return true;
}

static bool read_row(lcdemu_i2c_table *table)
{
    static const struct {
        const char *label;
        lcdemu_i2c_byte_kind kind;
    } BYTES[] = {{"Address write:", LCDEMU_I2C_WRITE_ADDRESS},
                 {"Address read:", LCDEMU_I2C_READ_ADDRESS},
                 {"Data write:", LCDEMU_I2C_DATA},
                 {"Data read:", LCDEMU_I2C_DATA}};

    lcdemu_span text = table->row.line;
    bool may_be_cut = table->reader->text.unterminated;
    if (!seek_annotation(&text)) {
        return !may_be_cut;
    }
    lcdemu_span_take(&text, "Address/data: "); /* PulseView names the row */
    text = lcdemu_span_trim(text);
    for (size_t i = 0; i < sizeof BYTES / sizeof BYTES[0]; i++) {
        if (lcdemu_span_take(&text, BYTES[i].label)) {
            return read_byte(table, lcdemu_span_trim(text), BYTES[i].kind);
        }
    }
    if (lcdemu_span_is(text, "ACK") || lcdemu_span_is(text, "NACK")) {
        lcdemu_i2c_wave_ack(&table->wave, lcdemu_span_is(text, "ACK"));
        return true;
    }

    if (lcdemu_span_is(text, "Stop")) {
        lcdemu_i2c_wave_stop(&table->wave);
        return true;
    }
    return !may_be_cut;
}

static const lcdemu_i2c_dialect DIALECT = {.read_row = read_row};

static bool open_table(lcdemu_reader *reader)
{
    return lcdemu_i2c_table_open(reader, &DIALECT);
}

const lcdemu_format lcdemu_format_i2c_sigrok =
    LCDEMU_I2C_FORMAT("sigrok I2C annotation list", recognises, open_table);
