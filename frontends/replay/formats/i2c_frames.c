/* The data table of Saleae Logic 2: a row for each start, address, data byte and stop.
 *
 *     name,type,start_time,duration,"ack","address","read","data"
 *     "I2C","address",0.892855167,8.67916667e-05,true,0x27,false,
 */
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/i2c_table.h"

enum {
    TIME,
    ADDRESS,
    TYPE,
    ACK,
    READ,
    DATA
};

static bool read_row(lcdemu_i2c_table *table)
{
    lcdemu_span type = lcdemu_i2c_cell(table, TYPE);
    bool is_address = lcdemu_span_is(type, "address");
    if (lcdemu_span_is(type, "stop")) {
        lcdemu_i2c_wave_stop(&table->wave);
        return true;
    }
    /* Other analysers share the table, and some have "data" rows too, but none has an ACK. */
    if ((!is_address && !lcdemu_span_is(type, "data")) || lcdemu_i2c_cell(table, ACK).size == 0) {
        return !table->reader->text.unterminated;
    }
    bool acknowledged;
    bool reading = false;
    uint8_t byte;
    if (!lcdemu_i2c_parse_byte(table, lcdemu_i2c_cell(table, is_address ? ADDRESS : DATA), &byte) ||
        !lcdemu_i2c_parse_flag(table, lcdemu_i2c_cell(table, ACK), &acknowledged) ||
        (is_address && !lcdemu_i2c_parse_flag(table, lcdemu_i2c_cell(table, READ), &reading)) ||
        !lcdemu_i2c_set_time(table, lcdemu_i2c_cell(table, TIME))) {
        return false;
    }
    lcdemu_i2c_put(table, is_address ? lcdemu_i2c_address_kind(reading) : LCDEMU_I2C_DATA, byte);
    lcdemu_i2c_wave_ack(&table->wave, acknowledged);
    return true;
}

static const lcdemu_i2c_dialect DIALECT = {
    .columns = {"start_time", "address", "type", "ack", "read", "data"},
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

const lcdemu_format lcdemu_format_i2c_frames =
    LCDEMU_I2C_FORMAT("Saleae I2C data table", recognises, open_table);
