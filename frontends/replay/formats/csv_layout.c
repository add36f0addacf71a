/* Works out a CSV's columns from what stands above its rows, and from the first of those. */
#include "frontends/replay/formats/csv.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_PREAMBLE_LINES = 1000,
    WAVEFORMS_SURVEY_BYTES = 16 << 20, /* a bus tells its width only by its values */
    FEWEST_PACKED_CHANNELS = 16
};

typedef struct column_census {
    uint64_t kinds[LCDEMU_CSV_TEXT + 1];
    uint64_t above_one;
    uint64_t all_bits;
} column_census;

typedef struct survey {
    lcdemu_reader *reader;
    lcdemu_csv *csv;
    bool from_sigrok;
    bool from_waveforms;
    double rate_hz;
    const char *channel_list; /* from sigrok's comment */
    char *header;
    uint64_t first_time; /* the first row's first cell, if that is a whole number */
    uint64_t row_count;
    column_census columns[LCDEMU_MAX_COLUMNS];
} survey;

static bool read_remark(survey *self, lcdemu_span line)
{
    lcdemu_span rest = line;
    self->from_sigrok |= lcdemu_span_has(line, "libsigrok") && !lcdemu_span_has(line, "DSL");
    self->from_waveforms |= lcdemu_span_has(line, "WaveForms");
    if (lcdemu_span_seek(&rest, "samplerate") || lcdemu_span_seek(&rest, "sample rate")) {
        while (rest.size > 0 && !lcdemu_is_digit(rest.text[0])) {
            rest = lcdemu_span_from(rest, 1);
        }
        lcdemu_parse_rate(rest, &self->rate_hz);
    } else if (lcdemu_span_seek(&rest, "Channels (") && lcdemu_span_seek(&rest, "):")) {
        self->channel_list =
            lcdemu_strings_keep(&self->reader->strings, rest, &self->reader->error);
        return self->channel_list != NULL;
    }
    return true;
}

/* Channels may be called 0, 1, 2, which no row of levels holds. */
static bool is_numbered_header(const lcdemu_row *row)
{
    uint64_t last = 0;
    for (size_t i = 0; i < row->count; i++) {
        uint64_t number;
        if (!lcdemu_span_number(row->cells[i], 10, &number) || (i > 0 && number <= last)) {
            return false;
        }
        last = number;
    }
    return last > 1 && last < LCDEMU_MAX_PROBES;
}

static bool is_first_row(const survey *self, const lcdemu_row *row)
{
    if (self->from_sigrok && row->count == 1) {
        return lcdemu_is_time(row->cells[0]);
    }
    return lcdemu_csv_is_data(row) && (self->header != NULL || !is_numbered_header(row));
}

/* The header is the last line above the rows that is no comment, unless an earlier names time. */
static bool read_preamble(survey *self)
{
    lcdemu_reader *reader = self->reader;
    lcdemu_row *row = &self->csv->row;
    bool header_names_time = false;
    for (int i = 0; i < MAX_PREAMBLE_LINES; i++) {
        reader->body = lcdemu_text_tell(&reader->text);
        if (!lcdemu_row_read(row, &reader->text, 0)) {
            return lcdemu_text_fail(&reader->text,
                                    "the file is cut short: it has a header, but no row of levels");
        }
        bool is_comment = lcdemu_csv_is_comment(row->line);
        if (!is_comment && is_first_row(self, row)) {
            self->csv->delimiter = row->delimiter;
            self->csv->column_count = row->count;
            lcdemu_span_number(row->cells[0], 10, &self->first_time);
            return true;
        }
        if (!read_remark(self, row->line)) {
            return false;
        }
        if (!is_comment && (lcdemu_csv_is_header(row) || !header_names_time)) {
            header_names_time = lcdemu_csv_is_header(row);
            free(self->header);
            self->header = strndup(row->line.text, row->line.size);
            if (self->header == NULL) {
                return lcdemu_out_of_memory(&reader->error);
            }
        }
    }
    return lcdemu_text_fail(&reader->text, "the lines above the rows pass the limit of %d",
                            MAX_PREAMBLE_LINES);
}

/* A spreadsheet may have put quotes and its own delimiter into the comment. */
static lcdemu_span take_listed_name(const char **list)
{
    *list += strspn(*list, "\",;\t ");
    lcdemu_span name = {*list, strcspn(*list, "\",;\t")};
    *list += name.size;
    return lcdemu_span_trim(name);
}

static bool name_columns(survey *self)
{
    lcdemu_csv *csv = self->csv;
    lcdemu_row *row = &csv->row;
    lcdemu_row_split(row, lcdemu_span_of(self->header != NULL ? self->header : ""), csv->delimiter);
    if (row->count == 1 && csv->column_count > 1) {
        row->count = 0; /* only a title */
    }
    if (row->count > csv->column_count && row->count <= LCDEMU_MAX_COLUMNS) {
        csv->column_count = row->count;
    } else if (row->count > 0 && row->count != csv->column_count) {
        return lcdemu_text_fail(&self->reader->text,
                                "the row has %zu cells, but the header has %zu", csv->column_count,
                                row->count);
    }
    const char *list = self->channel_list != NULL ? self->channel_list : "";
    for (size_t i = 0; i < csv->column_count; i++) {
        lcdemu_span name = lcdemu_row_cell(row, i);
        if (i > 0 || !lcdemu_csv_parse_time_name(name).is_time) {
            bool is_time = i == 0 && name.size == 0 && self->first_time > 1;
            lcdemu_span listed = is_time ? name : take_listed_name(&list);
            name = name.size == 0 || lcdemu_span_is(name, "logic") ? listed : name;
        }
        csv->columns[i].hexadecimal = lcdemu_span_has(name, "[hex]");
        csv->columns[i].name =
            lcdemu_strings_keep(&self->reader->strings, name, &self->reader->error);
        if (csv->columns[i].name == NULL) {
            return false;
        }
    }
    return true;
}

/* A fault stops the count; the stream will meet it again, and report it. */
static bool count_cells(survey *self)
{
    lcdemu_text *text = &self->reader->text;
    lcdemu_csv *csv = self->csv;
    uint64_t end = self->reader->body.offset +
                   (self->from_waveforms ? WAVEFORMS_SURVEY_BYTES : LCDEMU_SURVEY_BYTES);
    if (!lcdemu_text_seek(text, self->reader->body)) {
        return false;
    }
    while ((self->row_count == 0 || lcdemu_text_tell(text).offset < end) &&
           lcdemu_row_read(&csv->row, text, csv->delimiter)) {
        if (lcdemu_csv_is_comment(csv->row.line)) {
            continue;
        }
        self->row_count++;
        for (size_t i = 0; i < csv->column_count; i++) {
            lcdemu_csv_value value =
                lcdemu_csv_parse_value(lcdemu_row_cell(&csv->row, i), csv->columns[i].hexadecimal);
            self->columns[i].kinds[value.kind]++;
            self->columns[i].above_one += value.number > 1;
            self->columns[i].all_bits |= value.number;
        }
    }
    return true;
}

/* A stray cell is a fault in its line. Only many of them say what a column is. */
static bool are_many(const survey *self, uint64_t count)
{
    return count == self->row_count || (count > 1 && count >= self->row_count / 10);
}

static bool holds_levels(const survey *self, size_t column)
{
    const column_census *census = &self->columns[column];
    return !are_many(self, census->above_one + census->kinds[LCDEMU_CSV_ANALOG] +
                               census->kinds[LCDEMU_CSV_TEXT]);
}

static size_t find_time_column(const survey *self)
{
    const lcdemu_csv *csv = self->csv;
    size_t found = LCDEMU_CSV_NO_TIME;
    for (size_t i = 0; i < csv->column_count; i++) {
        lcdemu_csv_time_name name =
            lcdemu_csv_parse_time_name(lcdemu_span_of(csv->columns[i].name));
        if (name.is_time && (i == 0 || !holds_levels(self, i))) {
            if (!name.in_samples) {
                return i;
            }
            found = found != LCDEMU_CSV_NO_TIME ? found : i;
        }
    }
    return found == LCDEMU_CSV_NO_TIME && !holds_levels(self, 0) ? 0 : found;
}

/* sigrok counts time in the largest unit in which a sample is at least 1. Up to 0.5.2 it adds a
 * period that it has rounded down, 41 ns at 24 MHz, and begins with one period. */
static void set_sigrok_clock(survey *self, double units_per_second)
{
    lcdemu_reader *reader = self->reader;
    if (units_per_second == 0) {
        units_per_second = pow(1000, ceil(log10(self->rate_hz) / 3));
    }
    double period = floor(units_per_second / self->rate_hz);
    if (period > 0 && period == (double)self->first_time) {
        lcdemu_row_clock_in_samples(&self->csv->clock, reader, self->rate_hz * period);
    } else {
        lcdemu_row_clock_in_units(&self->csv->clock, reader, units_per_second);
    }
}

static void set_clock(survey *self)
{
    lcdemu_reader *reader = self->reader;
    lcdemu_csv *csv = self->csv;
    lcdemu_csv_time_name name = {.in_samples = true};
    if (csv->time_column != LCDEMU_CSV_NO_TIME) {
        name = lcdemu_csv_parse_time_name(lcdemu_span_of(csv->columns[csv->time_column].name));
        const column_census *census = &self->columns[csv->time_column];
        if (self->from_sigrok && census->all_bits == 0 && census->kinds[LCDEMU_CSV_ANALOG] == 0) {
            csv->time_column = LCDEMU_CSV_NO_TIME; /* it writes zeros when it has no rate */
            name.in_samples = true;
        }
    }
    if (name.in_samples) {
        lcdemu_row_clock_in_samples(&csv->clock, reader, self->rate_hz);
    } else if (self->from_sigrok && self->rate_hz > 0 &&
               self->columns[csv->time_column].kinds[LCDEMU_CSV_ANALOG] == 0) {
        set_sigrok_clock(self, name.units_per_second);
    } else {
        lcdemu_row_clock_in_units(&csv->clock, reader,
                                  name.units_per_second > 0 ? name.units_per_second : 1);
    }
    double rate_hz = self->rate_hz > 0 ? self->rate_hz : (double)reader->options.rate_hz;
    if (rate_hz > 0) {
        reader->info.resolution_ns = lcdemu_period_ns(rate_hz, reader->options.time_scale);
    }
}

/* 0 for a column that is not digital. */
static unsigned width_of(const survey *self, size_t column)
{
    const column_census *census = &self->columns[column];
    const lcdemu_csv_column *layout = &self->csv->columns[column];
    bool is_bus = (self->from_waveforms || layout->hexadecimal) && census->above_one > 0;
    if (census->kinds[LCDEMU_CSV_EMPTY] > self->row_count / 2 ||
        are_many(self, census->kinds[LCDEMU_CSV_ANALOG] + census->kinds[LCDEMU_CSV_TEXT])) {
        return 0;
    }
    bool is_unnamed = layout->name[0] == '\0';
    bool numbers_rows = is_unnamed && column == 0 && census->above_one > 0;
    if (!is_bus && !numbers_rows && holds_levels(self, column)) {
        return 1;
    }
    if (is_unnamed || lcdemu_csv_parse_time_name(lcdemu_span_of(layout->name)).is_time) {
        return 0;
    }
    unsigned width = 4;
    while (width < 64 && census->all_bits >> width != 0) {
        width *= 2;
    }
    return width;
}

/* A lone column of numbers has all of an analyser's pins. */
static bool add_packed_pins(survey *self, lcdemu_csv_column *column)
{
    column->width = column->width > FEWEST_PACKED_CHANNELS ? column->width : FEWEST_PACKED_CHANNELS;
    for (unsigned i = 0; i < column->width; i++) {
        char name[16];
        snprintf(name, sizeof name, "DIO %u", i);
        if (!lcdemu_reader_add_probe(self->reader, lcdemu_span_of(self->from_waveforms ? name : ""),
                                     i)) {
            return false;
        }
    }
    return true;
}

static bool add_signals(survey *self, size_t time_column)
{
    lcdemu_reader *reader = self->reader;
    lcdemu_csv *csv = self->csv;
    for (size_t i = 0; i < csv->column_count; i++) {
        lcdemu_csv_column *column = &csv->columns[i];
        column->width = i == time_column ? 0 : width_of(self, i);
        column->channel = reader->signals.channel_count;
        bool is_packed = csv->column_count == 2 && column->width > 0 &&
                         (column->width > 1 || column->hexadecimal);
        if (is_packed ? !add_packed_pins(self, column)
                      : column->width > 0 &&
                            !lcdemu_reader_add_bus(reader, lcdemu_span_of(column->name),
                                                   reader->signals.count, column->width)) {
            return false;
        }
    }
    return true;
}

bool lcdemu_csv_read_layout(lcdemu_reader *reader, lcdemu_csv *csv)
{
    survey *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return lcdemu_out_of_memory(&reader->error);
    }
    self->reader = reader;
    self->csv = csv;
    bool read = read_preamble(self) && name_columns(self) && count_cells(self);
    if (read) {
        csv->time_column = find_time_column(self);
        read = add_signals(self, csv->time_column);
        set_clock(self);
    }
    free(self->header);
    free(self);
    return read;
}
