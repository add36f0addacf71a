/* The fast path of a CSV: a plain time, and then the last row again but for its 0s and 1s. */
#include "frontends/replay/formats/csv.h"
#include "frontends/replay/formats/digits.h"

enum {
    WORD_BYTES = 8,
    MAX_TIME_DIGITS = 18
};

static bool is_plain(const lcdemu_csv *csv, size_t column)
{
    lcdemu_span cell = csv->row.cells[column];
    return csv->columns[column].width == 1 && cell.size == 1 &&
           (cell.text[0] == '0' || cell.text[0] == '1');
}

void lcdemu_csv_learn_pattern(const lcdemu_reader *reader, lcdemu_csv *csv)
{
    const lcdemu_row *row = &csv->row;
    lcdemu_csv_pattern *pattern = &csv->pattern;
    bool timed = csv->time_column == 0;
    const char *start = row->line.text + (timed ? row->cells[0].size : 0);
    size_t size = (size_t)(reader->text.at - start);
    pattern->size = 0;
    if ((timed && row->cells[0].text != row->line.text) || row->count != csv->column_count ||
        size >= sizeof pattern->words || reader->text.at[-1] != '\n') {
        return;
    }
    for (size_t word = 0; word * WORD_BYTES < size; word++) {
        size_t left = size - word * WORD_BYTES;
        pattern->words[word] = lcdemu_load_u64(start + word * WORD_BYTES);
        pattern->fixed[word] = left < WORD_BYTES ? (UINT64_C(1) << 8 * left) - 1 : UINT64_MAX;
        pattern->routed[word] = 0;
    }
    for (size_t i = timed; i < row->count; i++) {
        if (!is_plain(csv, i)) {
            return;
        }
        size_t offset = csv->columns[i].offset = (size_t)(row->cells[i].text - start);
        pattern->fixed[offset / WORD_BYTES] ^= UINT64_C(1) << 8 * (offset % WORD_BYTES);
    }
    for (size_t i = 0; i < csv->tap_count; i++) {
        size_t offset = csv->taps[i].offset = csv->columns[csv->taps[i].column].offset;
        pattern->routed[offset / WORD_BYTES] |= UINT64_C(1) << 8 * (offset % WORD_BYTES);
    }
    pattern->size = size;
}

/* Takes "-12.345". Returns what follows it, or NULL. */
static const char *take_time(const char *at, const lcdemu_csv *csv, int64_t *ticks)
{
    lcdemu_decimal time = {.negative = *at == '-'};
    at += time.negative;
    size_t whole = lcdemu_digits_count(at);
    bool has_point = at[whole] == '.' || (at[whole] == ',' && csv->delimiter != ',');
    size_t decimals = has_point ? lcdemu_digits_count(at + whole + 1) : 0;
    if (whole == 0 || whole + decimals > MAX_TIME_DIGITS ||
        (has_point && (decimals == 0 || csv->clock.units_per_second == 0))) {
        return NULL;
    }
    lcdemu_digits_read(at, whole, &time.digits);
    at += whole;
    if (has_point) {
        uint64_t fraction;
        lcdemu_digits_read(at + 1, decimals, &fraction);
        time.digits = time.digits * lcdemu_powers_of_ten[decimals] + fraction;
        time.exponent = -(int)decimals;
        at += 1 + decimals;
    }
    return lcdemu_decimal_round(time, csv->clock.shift, ticks) ? at : NULL;
}

/* Sets `changed` if a routed level differs from the row at `last`. */
static bool fits_pattern(const lcdemu_csv_pattern *pattern, const char *at, const char *last,
                         bool *changed)
{
    uint64_t faults = 0;
    uint64_t changes = 0;
    for (size_t word = 0; word * WORD_BYTES < pattern->size; word++) {
        uint64_t cells = lcdemu_load_u64(at + word * WORD_BYTES);
        faults |= (cells ^ pattern->words[word]) & pattern->fixed[word];
        changes |= (cells ^ lcdemu_load_u64(last + word * WORD_BYTES)) & pattern->routed[word];
    }
    *changed = changes != 0;
    return faults == 0;
}

static uint64_t routed_levels(const lcdemu_csv *csv, const char *at)
{
    uint64_t levels = 0;
    for (size_t i = 0; i < csv->tap_count; i++) {
        levels |= csv->taps[i].bits & -(uint64_t)(at[csv->taps[i].offset] & 1);
    }
    return levels;
}

void lcdemu_csv_read_fast(lcdemu_reader *reader, lcdemu_csv *csv)
{
    lcdemu_text *text = &reader->text;
    lcdemu_row_clock *clock = &csv->clock;
    const size_t size = csv->pattern.size;
    const char *last = NULL;
    while (size > 0 && lcdemu_batch_has_room(&reader->batch)) {
        int64_t ticks = clock->origin + (int64_t)clock->tick + 1;
        const char *at = csv->time_column == 0 ? take_time(text->at, csv, &ticks) : text->at;
        uint64_t tick = (uint64_t)(ticks - clock->origin);
        bool changed;
        if (at == NULL || (size_t)(text->end - at) < size || ticks < clock->origin ||
            tick <= clock->tick || tick > reader->timebase.last_tick ||
            !fits_pattern(&csv->pattern, at, last != NULL ? last : at, &changed)) {
            break;
        }
        if (changed || last == NULL) {
            lcdemu_change change = {.time_ns = lcdemu_timebase_ns(&reader->timebase, tick),
                                    .levels = routed_levels(csv, at)};
            lcdemu_batch_add(&reader->batch, change);
        }
        clock->tick = tick;
        text->at = at + size;
        text->line++;
        last = at;
    }
    for (size_t i = csv->time_column == 0; last != NULL && i < csv->column_count; i++) {
        csv->values[i].number = last[csv->columns[i].offset] == '1';
    }
}
