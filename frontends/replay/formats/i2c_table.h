/* What the readers of decoded I2C tables share. Each turns its rows into bytes on the bus, and
 * from those SCL and SDA are made again, so that a table replays like any other trace. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_I2C_TABLE_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_I2C_TABLE_H

#include "frontends/replay/formats/i2c_wave.h"
#include "frontends/replay/formats/row_clock.h"
#include "frontends/replay/formats/table.h"

enum {
    LCDEMU_I2C_MAX_COLUMNS = 8
};

typedef struct lcdemu_i2c_table lcdemu_i2c_table;

typedef struct lcdemu_i2c_dialect {
    /* How the header's cells start; the first is the time. None for a table with no header. */
    const char *columns[LCDEMU_I2C_MAX_COLUMNS];
    /* Puts what the row holds on the bus. A row gives at most one address and one data byte. */
    bool (*read_row)(lcdemu_i2c_table *table);
} lcdemu_i2c_dialect;

/* The state of every such format. */
struct lcdemu_i2c_table {
    lcdemu_reader *reader;
    const lcdemu_i2c_dialect *dialect;
    lcdemu_row row;
    char delimiter;
    size_t columns[LCDEMU_I2C_MAX_COLUMNS];
    lcdemu_row_clock clock;

    /* Learnt from the first rows. */
    bool surveying;
    unsigned bare_radix; /* of a number with no prefix; 0 if it is an ASCII character */
    bool addresses_have_8_bits;
    bool written[256]; /* by address as the table gives it */
    bool read[256];

    lcdemu_i2c_wave wave;
    bool has_address;
    uint8_t address_byte; /* the last on the bus */
    uint64_t transaction; /* for the dialect's use */
    uint64_t scl_bits;
    uint64_t sda_bits;
};

bool lcdemu_i2c_table_recognises(const lcdemu_reader *reader, const lcdemu_i2c_dialect *dialect);
bool lcdemu_i2c_table_open(lcdemu_reader *reader, const lcdemu_i2c_dialect *dialect);
bool lcdemu_i2c_table_start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count);
bool lcdemu_i2c_table_read(lcdemu_reader *reader);

#define LCDEMU_I2C_FORMAT(format_name, recogniser, opener)                                         \
    {                                                                                              \
        .name = (format_name), .state_size = sizeof(lcdemu_i2c_table), .recognises = (recogniser), \
        .open = (opener), .start = lcdemu_i2c_table_start, .read = lcdemu_i2c_table_read           \
    }

/* The row's cell in the dialect's column of that index. */
lcdemu_span lcdemu_i2c_cell(const lcdemu_i2c_table *table, size_t index);

/* Each of these three fails with the line. A byte may be in any radix that Saleae shows. A flag is
 * ACK or NAK, or true or false. */
bool lcdemu_i2c_parse_byte(lcdemu_i2c_table *table, lcdemu_span cell, uint8_t *byte);
bool lcdemu_i2c_parse_flag(lcdemu_i2c_table *table, lcdemu_span cell, bool *flag);
bool lcdemu_i2c_set_time(lcdemu_i2c_table *table, lcdemu_span cell);

typedef enum lcdemu_i2c_byte_kind {
    LCDEMU_I2C_DATA,
    LCDEMU_I2C_WRITE_ADDRESS,
    LCDEMU_I2C_READ_ADDRESS
} lcdemu_i2c_byte_kind;

static inline lcdemu_i2c_byte_kind lcdemu_i2c_address_kind(bool reading)
{
    return reading ? LCDEMU_I2C_READ_ADDRESS : LCDEMU_I2C_WRITE_ADDRESS;
}

/* An address is as the table gives it, in 7 bits or 8. */
void lcdemu_i2c_put(lcdemu_i2c_table *table, lcdemu_i2c_byte_kind kind, uint8_t byte);

#endif
