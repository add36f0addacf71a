#include "frontends/replay/formats/i2c_table.h"

#include <string.h>

enum {
    SCL_CHANNEL,
    SDA_CHANNEL,
    /* A table has the times of bytes, not of bits. A clock faster than any real one puts each byte
     * at its time, with room before it for an address that has none. */
    TIMED_QUARTER_NS = 125,
    UNTIMED_QUARTER_NS = 2500,
    ROWS_PER_READ = 1024,
    USUAL_ADDRESS = 0x27,
    FIRST_8_BIT_ADDRESS = 0x80,
    PCF8574_ADDRESS = 0x20,
    PCF8574A_ADDRESS = 0x38,
    ADDRESSES_PER_CHIP = 8
};

static bool find_columns(const lcdemu_i2c_dialect *dialect, const lcdemu_row *row, size_t *columns)
{
    for (size_t i = 0; dialect->columns[i] != NULL; i++) {
        columns[i] = lcdemu_row_find(row, dialect->columns[i]);
        if (columns[i] == SIZE_MAX) {
            return false;
        }
    }
    return true;
}

bool lcdemu_i2c_table_recognises(const lcdemu_reader *reader, const lcdemu_i2c_dialect *dialect)
{
    lcdemu_span rest = reader->head;
    lcdemu_span line;
    lcdemu_row row;
    size_t columns[LCDEMU_I2C_MAX_COLUMNS];
    while (lcdemu_next_line(&rest, &line)) {
        if (lcdemu_span_has(line, dialect->columns[1])) {
            lcdemu_row_split(&row, line, 0);
            if (find_columns(dialect, &row, columns)) {
                return true;
            }
        }
    }
    return false;
}

static bool read_header(lcdemu_i2c_table *table)
{
    lcdemu_reader *reader = table->reader;
    do {
        if (!lcdemu_row_read(&table->row, &reader->text, 0)) {
            return lcdemu_text_fail(&reader->text, "the file is cut short inside its header");
        }
    } while (!find_columns(table->dialect, &table->row, table->columns));
    table->delimiter = table->row.delimiter;
    lcdemu_row_clock_in_units(&table->clock, reader, 1);
    return true;
}

static bool rewind_rows(lcdemu_i2c_table *table)
{
    bool timed = table->clock.has_origin && !table->reader->info.untimed;
    lcdemu_i2c_wave_reset(&table->wave, timed ? TIMED_QUARTER_NS : UNTIMED_QUARTER_NS);
    lcdemu_row_clock_rewind(&table->clock);
    table->has_address = false;
    return lcdemu_text_seek(&table->reader->text, table->reader->body);
}

static bool next_row(lcdemu_i2c_table *table)
{
    table->wave.count = table->wave.taken = 0;
    return lcdemu_row_read(&table->row, &table->reader->text, table->delimiter);
}

/* A fault stops it; the stream will meet that again, and report it. */
static bool survey(lcdemu_i2c_table *table)
{
    lcdemu_reader *reader = table->reader;
    uint64_t end = reader->body.offset + LCDEMU_SURVEY_BYTES;
    memset(table->written, 0, sizeof table->written);
    memset(table->read, 0, sizeof table->read);
    if (!rewind_rows(table)) {
        return false;
    }
    while (lcdemu_text_tell(&reader->text).offset < end && next_row(table) &&
           table->dialect->read_row(table)) {
    }
    return table->has_address ||
           lcdemu_text_fail(&reader->text, "the I2C table ends before its first byte");
}

static bool is_backpack(unsigned address)
{
    return address - PCF8574_ADDRESS < ADDRESSES_PER_CHIP ||
           address - PCF8574A_ADDRESS < ADDRESSES_PER_CHIP;
}

/* An 8-bit address is even for a write. Where that proves nothing, a backpack's address tells. */
static bool addresses_have_8_bits(const lcdemu_i2c_table *table)
{
    bool odd_write = false;
    bool backpack_in_7_bits = false;
    bool backpack_in_8_bits = false;
    for (unsigned address = 0; address < 256; address++) {
        bool written = table->written[address];
        if (address >= FIRST_8_BIT_ADDRESS && (written || table->read[address])) {
            return true;
        }
        odd_write |= written && address % 2 != 0;
        backpack_in_7_bits |= written && is_backpack(address);
        backpack_in_8_bits |= written && is_backpack(address / 2);
    }
    return backpack_in_8_bits && !backpack_in_7_bits && !odd_write;
}

bool lcdemu_i2c_table_open(lcdemu_reader *reader, const lcdemu_i2c_dialect *dialect)
{
    lcdemu_i2c_table *table = reader->state;
    table->reader = reader;
    table->dialect = dialect;
    table->bare_radix = 10;
    if (dialect->columns[0] == NULL) {
        table->delimiter = '\t';
        lcdemu_row_clock_in_samples(&table->clock, reader, 0);
    } else if (!read_header(table)) {
        return false;
    }
    reader->body = lcdemu_text_tell(&reader->text);
    /* The first survey learns the radix, without which the second could not read addresses. */
    table->surveying = true;
    survey(table);
    table->surveying = false;
    if (!survey(table)) {
        return false;
    }
    table->addresses_have_8_bits = addresses_have_8_bits(table);
    reader->info.untimed |= !table->clock.has_origin;
    lcdemu_row_clock_judge(&table->clock, reader, true);
    return lcdemu_reader_add_probe(reader, lcdemu_span_of("SCL"), SCL_CHANNEL) &&
           lcdemu_reader_add_probe(reader, lcdemu_span_of("SDA"), SDA_CHANNEL);
}

bool lcdemu_i2c_table_start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count)
{
    lcdemu_i2c_table *table = reader->state;
    table->scl_bits = table->sda_bits = 0;
    for (size_t i = 0; i < count; i++) {
        *(routes[i].channel == SCL_CHANNEL ? &table->scl_bits : &table->sda_bits) |= routes[i].bits;
    }
    return rewind_rows(table);
}

/* False if the batch is full first. */
static bool send_steps(lcdemu_i2c_table *table)
{
    lcdemu_i2c_wave *wave = &table->wave;
    lcdemu_batch *batch = &table->reader->batch;
    while (wave->taken < wave->count && lcdemu_batch_has_room(batch)) {
        lcdemu_i2c_step step = wave->steps[wave->taken++];
        uint64_t levels = (step.scl ? table->scl_bits : 0) | (step.sda ? table->sda_bits : 0);
        lcdemu_batch_add(batch, (lcdemu_change){.time_ns = step.time_ns, .levels = levels});
    }
    return wave->taken == wave->count;
}

bool lcdemu_i2c_table_read(lcdemu_reader *reader)
{
    lcdemu_i2c_table *table = reader->state;
    for (int i = 0; i < ROWS_PER_READ && !reader->ended && send_steps(table); i++) {
        if (next_row(table)) {
            if (!table->dialect->read_row(table) && !lcdemu_reader_excuse_as_cut(reader)) {
                return false;
            }
        } else if (reader->text.failed) {
            return false;
        } else {
            lcdemu_i2c_wave_stop(&table->wave);
            lcdemu_row_clock_judge(&table->clock, reader, false);
            reader->ended = table->wave.count == 0;
        }
    }
    const lcdemu_i2c_wave *wave = &table->wave;
    lcdemu_reader_report_text(reader, wave->taken < wave->count ? wave->steps[wave->taken].time_ns
                                                                : wave->now.time_ns);
    return true;
}

lcdemu_span lcdemu_i2c_cell(const lcdemu_i2c_table *table, size_t index)
{
    return lcdemu_row_cell(&table->row, table->columns[index]);
}

bool lcdemu_i2c_set_time(lcdemu_i2c_table *table, lcdemu_span cell)
{
    if (!lcdemu_row_clock_advance(&table->clock, table->reader, cell, true)) {
        return false;
    }
    table->wave.byte_ns = lcdemu_timebase_ns(&table->reader->timebase, table->clock.tick);
    return true;
}

static void put_address(lcdemu_i2c_table *table, uint8_t address, bool reading)
{
    (reading ? table->read : table->written)[address] = true;
    unsigned seven_bits = table->addresses_have_8_bits ? address / 2U : address;
    table->address_byte = (uint8_t)(seven_bits << 1 | reading);
    lcdemu_i2c_wave_address(&table->wave, table->address_byte);
    table->has_address = true;
}

static void put_data(lcdemu_i2c_table *table, uint8_t byte)
{
    if (!table->has_address) {
        lcdemu_reader_note(table->reader, "its first bytes have no address, so 0x%02X is assumed",
                           USUAL_ADDRESS);
        table->address_byte = USUAL_ADDRESS << 1;
        table->has_address = true;
    }
    if (!table->wave.in_transaction) {
        lcdemu_i2c_wave_address(&table->wave, table->address_byte);
    }
    lcdemu_i2c_wave_data(&table->wave, byte);
}

void lcdemu_i2c_put(lcdemu_i2c_table *table, lcdemu_i2c_byte_kind kind, uint8_t byte)
{
    if (kind == LCDEMU_I2C_DATA) {
        put_data(table, byte);
    } else {
        put_address(table, byte, kind == LCDEMU_I2C_READ_ADDRESS);
    }
}
