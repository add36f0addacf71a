#include "frontends/replay/formats/table.h"

#include <string.h>

#define NO_BREAK_SPACE "\xc2\xa0"

static lcdemu_span trim_cell(lcdemu_span cell)
{
    size_t size;
    do {
        size = cell.size;
        cell = lcdemu_span_trim(cell);
        lcdemu_span_take(&cell, NO_BREAK_SPACE);
        if (cell.size >= 2 &&
            lcdemu_span_is(lcdemu_span_from(cell, cell.size - 2), NO_BREAK_SPACE)) {
            cell.size -= 2;
        }
    } while (cell.size != size);
    return cell;
}

static lcdemu_span skip_blanks(lcdemu_span text)
{
    while (text.size > 0 && text.text[0] == ' ') {
        text = lcdemu_span_from(text, 1);
    }
    return text;
}

/* Takes "text" or, as spreadsheets guard numbers, ="text". A quote with no partner is no quote. */
static bool take_quoted(lcdemu_span *rest, lcdemu_span *inside)
{
    lcdemu_span text = skip_blanks(*rest);
    if (!lcdemu_span_take(&text, "\"") && !lcdemu_span_take(&text, "=\"")) {
        return false;
    }
    for (size_t i = 0; i < text.size; i++) {
        if (lcdemu_span_starts(lcdemu_span_from(text, i), "\"\"")) {
            i++;
        } else if (text.text[i] == '"') {
            *inside = (lcdemu_span){text.text, i};
            *rest = lcdemu_span_from(text, i + 1);
            return true;
        }
    }
    return false;
}

/* Most cells are a few characters with nothing to strip. */
static bool take_bare_cell(lcdemu_span *rest, char delimiter, lcdemu_span *cell)
{
    size_t size = 0;
    for (; size < rest->size && rest->text[size] != delimiter; size++) {
        if (rest->text[size] <= '"' || rest->text[size] > '~') {
            return false;
        }
    }
    *cell = (lcdemu_span){rest->text, size};
    *rest = lcdemu_span_from(*rest, size + (size < rest->size));
    return true;
}

static lcdemu_span take_cell(lcdemu_span *rest, char delimiter)
{
    lcdemu_span after = *rest = skip_blanks(*rest);
    lcdemu_span inside;
    if (take_bare_cell(rest, delimiter, &inside)) {
        return inside;
    }
    if (take_quoted(&after, &inside) &&
        lcdemu_span_trim(lcdemu_span_split(&after, delimiter)).size == 0) {
        *rest = after;
        return trim_cell(inside);
    }
    return trim_cell(lcdemu_span_split(rest, delimiter));
}

static void split_by(lcdemu_row *row, lcdemu_span line, char delimiter)
{
    row->delimiter = delimiter;
    row->count = 0;
    for (size_t i = 0; line.size > 0; i += i < LCDEMU_MAX_COLUMNS) {
        row->cells[i] = take_cell(&line, delimiter);
        row->count = row->cells[i].size > 0 ? i + 1 : row->count;
    }
}

/* A comma is tried late, since beside another delimiter it is a decimal mark. */
static void split_by_best(lcdemu_row *row, lcdemu_span line)
{
    for (const char *delimiter = "\t;|, "; *delimiter != '\0'; delimiter++) {
        split_by(row, line, *delimiter);
        if (row->count > 1) {
            return;
        }
    }
    split_by(row, line, ',');
}

void lcdemu_row_split(lcdemu_row *row, lcdemu_span line, char delimiter)
{
    row->line = line;
    /* A spreadsheet that did not know the delimiter saves each line as one quoted cell. */
    lcdemu_span after = line;
    lcdemu_span inside;
    if (take_quoted(&after, &inside) && after.size == 0) {
        line = inside;
    }
    if (delimiter != 0) {
        split_by(row, line, delimiter);
    } else {
        split_by_best(row, line);
    }
}

lcdemu_span lcdemu_row_cell(const lcdemu_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : lcdemu_span_of("");
}

size_t lcdemu_row_find(const lcdemu_row *row, const char *prefix)
{
    for (size_t i = 0; i < row->count; i++) {
        if (lcdemu_span_starts(row->cells[i], prefix)) {
            return i;
        }
    }
    return SIZE_MAX;
}

static bool is_empty(lcdemu_span line)
{
    size_t i = 0;
    while (i < line.size && strchr(" \t,;|\"\x1a", line.text[i]) != NULL) {
        i++;
    }
    return i == line.size;
}

bool lcdemu_row_read(lcdemu_row *row, lcdemu_text *text, char delimiter)
{
    lcdemu_span line;
    while (lcdemu_text_line(text, &line)) {
        if (!is_empty(line)) {
            lcdemu_row_split(row, line, delimiter);
            return row->count <= LCDEMU_MAX_COLUMNS ||
                   lcdemu_text_fail(text, "the number of columns passes the limit of %d",
                                    LCDEMU_MAX_COLUMNS);
        }
    }
    return false;
}

bool lcdemu_next_line(lcdemu_span *rest, lcdemu_span *line)
{
    size_t size = 0;
    while (size < rest->size && rest->text[size] != '\n' && rest->text[size] != '\r') {
        size++;
    }
    bool found = rest->size > 0;
    *line = (lcdemu_span){rest->text, size};
    *rest = lcdemu_span_from(*rest, size + (size < rest->size));
    return found;
}
