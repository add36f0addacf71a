/* The decoded protocols list of Saleae Logic 1.
 *
 *     Time [s], Analyzer Name, Decoded Protocol Result
 *     0.448409,I2C,Setup Write to [0x4E] + ACK
 *     0.448499,I2C,0x08 + ACK
 */
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/i2c_table.h"

enum {
    TIME,
    RESULT
};

static bool read_row(lcdemu_i2c_table *table)
{
    lcdemu_span value = lcdemu_i2c_cell(table, RESULT);
    lcdemu_span answer = value;
    if (!lcdemu_span_seek(&answer, " + ")) {
        return !table->reader->text.unterminated; /* another analyser's row, unless it is cut */
    }
    value.size = (size_t)(answer.text - value.text) - (sizeof " + " - 1);
    bool reading = lcdemu_span_take(&value, "Setup Read to [");
    bool is_address = reading || lcdemu_span_take(&value, "Setup Write to [");
    value.size -= is_address && value.size > 0;
    bool acknowledged;
    uint8_t byte;
    if (!lcdemu_i2c_parse_byte(table, value, &byte) ||
        !lcdemu_i2c_parse_flag(table, answer, &acknowledged) ||
        !lcdemu_i2c_set_time(table, lcdemu_i2c_cell(table, TIME))) {
        return false;
    }
    lcdemu_i2c_put(table, is_address ? lcdemu_i2c_address_kind(reading) : LCDEMU_I2C_DATA, byte);
    lcdemu_i2c_wave_ack(&table->wave, acknowledged);
    return true;
}

static const lcdemu_i2c_dialect DIALECT = {
    .columns = {"Time", "Decoded Protocol Result"},
    .read_row = read_row,
};

static bool recognises(const lcdemu_reader *reader)
{
    return lcdemu_i2c_table_recognises(reader, &DIALECT);
}

static bool open_table(lcdemu_reader *reader)
{
    return lcdemu_i2c_table_open(reader, &DIALECT);
}

const lcdemu_format lcdemu_format_i2c_results =
    LCDEMU_I2C_FORMAT("Saleae I2C protocol list", recognises, open_table);
