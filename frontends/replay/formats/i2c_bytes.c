/* The export of Saleae's and Kingst's I2C analyser: a row for each data byte.
 *
 *     Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
 *     0.448499000000000,0,0x27,0x08,Write,ACK
 */
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/i2c_table.h"

enum {
    TIME,
    PACKET,
    ADDRESS,
    DATA,
    DIRECTION,
    ACK
};

static bool read_row(lcdemu_i2c_table *table)
{
    lcdemu_span direction = lcdemu_i2c_cell(table, DIRECTION);
    lcdemu_span data = lcdemu_i2c_cell(table, DATA);
    bool reading = lcdemu_span_is(direction, "Read");
    bool acknowledged;
    uint8_t address;
    uint8_t byte = 0;
    if (!reading && !lcdemu_span_is(direction, "Write")) {
        return lcdemu_text_fail(&table->reader->text, "\"%.*s\" is neither Read nor Write",
                                LCDEMU_QUOTE(direction));
    }
    if (!lcdemu_i2c_parse_byte(table, lcdemu_i2c_cell(table, ADDRESS), &address) ||
        (data.size > 0 && !lcdemu_i2c_parse_byte(table, data, &byte)) ||
        !lcdemu_i2c_parse_flag(table, lcdemu_i2c_cell(table, ACK), &acknowledged) ||
        !lcdemu_i2c_set_time(table, lcdemu_i2c_cell(table, TIME))) {
        return false;
    }
    /* No row marks a start. The packet, the address or the direction changes, or a NAK came. */
    uint64_t packet = 0;
    lcdemu_span_number(lcdemu_i2c_cell(table, PACKET), 10, &packet);
    uint64_t transaction = (packet << 8 | address) << 1 | reading;
    if (!table->wave.in_transaction || transaction != table->transaction || data.size == 0) {
        lcdemu_i2c_put(table, lcdemu_i2c_address_kind(reading), address);
    }
    table->transaction = transaction;
    if (data.size > 0) {
        lcdemu_i2c_put(table, LCDEMU_I2C_DATA, byte);
    }
    lcdemu_i2c_wave_ack(&table->wave, acknowledged);
    if (!acknowledged) {
        lcdemu_i2c_wave_stop(&table->wave);
    }
    return true;
}

static const lcdemu_i2c_dialect DIALECT = {
    .columns = {"Time", "Packet ID", "Address", "Data", "Read/Write", "ACK"},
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

const lcdemu_format lcdemu_format_i2c_bytes =
    LCDEMU_I2C_FORMAT("I2C analyser export", recognises, open_table);
