/* What the cells and rows of a CSV look like. */
#include "frontends/replay/formats/csv.h"

static lcdemu_csv_value number_value(uint64_t number)
{
    return (lcdemu_csv_value){LCDEMU_CSV_NUMBER, number};
}

static lcdemu_csv_value parse_word(lcdemu_span cell)
{
    static const struct {
        const char *word;
        lcdemu_csv_value value;
    } WORDS[] = {
        {"", {LCDEMU_CSV_EMPTY, 0}},      {"x", {LCDEMU_CSV_UNKNOWN, 0}},
        {"z", {LCDEMU_CSV_UNDRIVEN, 0}},  {"false", {LCDEMU_CSV_NUMBER, 0}},
        {"true", {LCDEMU_CSV_NUMBER, 1}}, {"l", {LCDEMU_CSV_NUMBER, 0}},
        {"h", {LCDEMU_CSV_NUMBER, 1}},    {"low", {LCDEMU_CSV_NUMBER, 0}},
        {"high", {LCDEMU_CSV_NUMBER, 1}},
    };

    for (size_t i = 0; i < sizeof WORDS / sizeof WORDS[0]; i++) {
        if (lcdemu_span_is(cell, WORDS[i].word)) {
            return WORDS[i].value;
        }
    }
    return (lcdemu_csv_value){LCDEMU_CSV_TEXT, 0};
}

static bool parse_after(lcdemu_span cell, const char *prefix, unsigned radix, uint64_t *number)
{
    return lcdemu_span_take(&cell, prefix) && lcdemu_span_number(cell, radix, number);
}

lcdemu_csv_value lcdemu_csv_parse_value(lcdemu_span cell, bool hexadecimal)
{
    lcdemu_decimal decimal;
    uint64_t number;
    int64_t whole;
    if (lcdemu_span_number(cell, hexadecimal ? 16 : 10, &number) ||
        parse_after(cell, "0x", 16, &number) || parse_after(cell, "h", 16, &number) ||
        parse_after(cell, "0b", 2, &number) || parse_after(cell, "b", 2, &number)) {
        return number_value(number);
    }
    if (!lcdemu_decimal_parse(cell, &decimal)) {
        return parse_word(cell);
    }
    if (lcdemu_decimal_is_whole(decimal) && lcdemu_decimal_round(decimal, 0, &whole) &&
        whole >= 0) {
        return number_value((uint64_t)whole); /* a spreadsheet's "1.00" */
    }
    return (lcdemu_csv_value){LCDEMU_CSV_ANALOG, 0};
}

bool lcdemu_csv_is_comment(lcdemu_span line)
{
    lcdemu_span_take(&line, "\"");
    return lcdemu_span_starts(line, "; ") || lcdemu_span_starts(line, "#") ||
           lcdemu_span_starts(line, "META ") || lcdemu_span_starts(line, "FRAME-");
}

lcdemu_csv_time_name lcdemu_csv_parse_time_name(lcdemu_span name)
{
    static const char *const TIME_WORDS[] = {"time", "timestamp", "t", "sample", "samples"};

    lcdemu_csv_time_name result = {0};
    for (bool first = true; name.size > 0; first = false) {
        size_t size = 0;
        while (size < name.size && ((uint8_t)name.text[size] >= 'A') && name.text[size] != '[' &&
               name.text[size] != ']' && name.text[size] != '_') {
            size++;
        }
        lcdemu_span word = {name.text, size};
        name = lcdemu_span_from(name, size + (size < name.size));
        for (size_t i = 0; first && i < sizeof TIME_WORDS / sizeof TIME_WORDS[0]; i++) {
            result.is_time |= lcdemu_span_is(word, TIME_WORDS[i]);
        }
        result.is_time |= first && lcdemu_span_has(word, "seconds");
        result.in_samples |= lcdemu_span_starts(word, "sample");
        if (lcdemu_units_per_second(word) > 0) {
            result.units_per_second = lcdemu_units_per_second(word);
        }
    }
    result.in_samples &= result.units_per_second == 0;
    return result;
}

bool lcdemu_csv_is_header(const lcdemu_row *row)
{
    for (size_t i = 0; i < row->count && row->delimiter != ' '; i++) {
        if (lcdemu_csv_parse_time_name(row->cells[i]).is_time) {
            return row->count > 1;
        }
    }
    return false;
}

bool lcdemu_csv_is_data(const lcdemu_row *row)
{
    size_t values = 0;
    size_t others = 0;
    bool has_number = false;
    for (size_t i = 0; i < row->count; i++) {
        lcdemu_csv_value value = lcdemu_csv_parse_value(row->cells[i], false);
        bool is_number = lcdemu_is_time(row->cells[i]);
        has_number |= is_number;
        if (is_number || value.kind != LCDEMU_CSV_TEXT) {
            values += value.kind != LCDEMU_CSV_EMPTY;
        } else {
            others++;
        }
    }
    /* A column of remarks may stand beside the levels, but prose has no such order. */
    size_t allowed = row->delimiter == ' ' ? 0 : (values - 1) / 2;
    return has_number && values >= 2 && others <= allowed && !lcdemu_csv_is_header(row);
}
