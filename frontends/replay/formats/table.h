/* Rows of cells, as analysers write them and as spreadsheets save them again. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_TABLE_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_TABLE_H

#include "frontends/replay/formats/reader.h"

enum {
    LCDEMU_SURVEY_BYTES = 1 << 20 /* of a table, read ahead to learn how it writes its cells */
};

typedef struct lcdemu_row {
    lcdemu_span line;
    char delimiter;
    size_t count; /* without empty cells at the end; one more than the limit if there are more */
    lcdemu_span cells[LCDEMU_MAX_COLUMNS + 1]; /* without quotes or the space around them */
} lcdemu_row;

/* A `delimiter` of 0 is found from the line. */
void lcdemu_row_split(lcdemu_row *row, lcdemu_span line, char delimiter);

/* Empty if the row has no such column. */
lcdemu_span lcdemu_row_cell(const lcdemu_row *row, size_t column);

/* The first column whose cell starts with `prefix`, or SIZE_MAX. */
size_t lcdemu_row_find(const lcdemu_row *row, const char *prefix);

/* Takes the next row that is not empty. False at the end or on failure. */
bool lcdemu_row_read(lcdemu_row *row, lcdemu_text *text, char delimiter);

/* Takes the next line of a text in memory. False at its end. */
bool lcdemu_next_line(lcdemu_span *rest, lcdemu_span *line);

#endif
