/* What the parts of the CSV reader share: its layout, its rows, and their fast path. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_CSV_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_CSV_H

#include "frontends/replay/formats/row_clock.h"
#include "frontends/replay/formats/table.h"

#define LCDEMU_CSV_NO_TIME SIZE_MAX

enum {
    LCDEMU_CSV_PATTERN_WORDS = 32
};

typedef struct lcdemu_csv_column {
    const char *name;
    size_t channel;
    unsigned width; /* 0 if it is not read as levels */
    bool hexadecimal;
    size_t offset; /* in the pattern */
} lcdemu_csv_column;

/* A cell that is not a time. */
typedef struct lcdemu_csv_value {
    enum {
        LCDEMU_CSV_EMPTY,
        LCDEMU_CSV_NUMBER,
        LCDEMU_CSV_UNKNOWN,
        LCDEMU_CSV_UNDRIVEN,
        LCDEMU_CSV_ANALOG,
        LCDEMU_CSV_TEXT
    } kind;
    uint64_t number;
} lcdemu_csv_value;

/* One routed bit of a column. */
typedef struct lcdemu_csv_tap {
    uint64_t bits;
    size_t column;
    unsigned bit;
    size_t offset; /* in the pattern */
} lcdemu_csv_tap;

/* What follows the time in the last row. Later rows mostly differ from it in levels alone. */
typedef struct lcdemu_csv_pattern {
    size_t size; /* with the line's end; 0 if there is no pattern */
    uint64_t words[LCDEMU_CSV_PATTERN_WORDS];
    uint64_t fixed[LCDEMU_CSV_PATTERN_WORDS];  /* all bits but the lowest of each level */
    uint64_t routed[LCDEMU_CSV_PATTERN_WORDS]; /* the lowest bit of each routed level */
} lcdemu_csv_pattern;

typedef struct lcdemu_csv {
    char delimiter;
    size_t column_count;
    size_t time_column; /* with LCDEMU_CSV_NO_TIME, each row is a sample */
    lcdemu_csv_column columns[LCDEMU_MAX_COLUMNS];
    lcdemu_row_clock clock;

    lcdemu_row row;
    lcdemu_csv_value values[LCDEMU_MAX_COLUMNS]; /* of the last row */
    lcdemu_csv_tap *taps;
    size_t tap_count;
    lcdemu_csv_pattern pattern;
} lcdemu_csv;

/* What a name such as "Time [ms]" says. */
typedef struct lcdemu_csv_time_name {
    bool is_time;
    bool in_samples;
    double units_per_second; /* 0 if it does not tell */
} lcdemu_csv_time_name;

lcdemu_csv_time_name lcdemu_csv_parse_time_name(lcdemu_span name);
lcdemu_csv_value lcdemu_csv_parse_value(lcdemu_span cell, bool hexadecimal);
bool lcdemu_csv_is_comment(lcdemu_span line);

/* Whether the row has the look of levels and times, or of names with one for time. */
bool lcdemu_csv_is_data(const lcdemu_row *row);
bool lcdemu_csv_is_header(const lcdemu_row *row);

/* Reads the header and surveys the first rows; declares the signals and sets the clock. */
bool lcdemu_csv_read_layout(lcdemu_reader *reader, lcdemu_csv *csv);

/* Makes the pattern from the row that was just read, if it is plain enough. */
void lcdemu_csv_learn_pattern(const lcdemu_reader *reader, lcdemu_csv *csv);

/* Takes rows that fit the pattern and whose time rises, while the batch has room. It raises no
 * error: the cell-by-cell reader is its twin, and does that. */
void lcdemu_csv_read_fast(lcdemu_reader *reader, lcdemu_csv *csv);

#endif
