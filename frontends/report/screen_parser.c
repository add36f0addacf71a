/* Reads what a user expects to see: rows of text, rows of '#' and '.', or a PBM picture. */
#include "frontends/report/screen_file.h"

#include "core/profile/error.h"
#include "core/profile/utf8.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_FILE_SIZE = 1 << 20,
    MAX_PBM_SIDE = 100000
};

typedef struct reader {
    const char *at;
    const char *end;
    const char *name;
    lcdemu_error *error;
} reader;

static bool opens_with(const reader *input, const char *prefix)
{
    size_t length = strlen(prefix);
    return (size_t)(input->end - input->at) >= length && memcmp(input->at, prefix, length) == 0;
}

static bool is_space(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

static bool start_blank(lcdemu_screen *screen, bool graphic, unsigned columns, unsigned rows,
                        const reader *input)
{
    if ((uint64_t)columns * rows > (graphic ? LCDEMU_MAX_GRAPHIC_DOTS : LCDEMU_MAX_CELLS)) {
        return lcdemu_fail(input->error, "%s: %u rows of %u %s are more than any panel has",
                           input->name, rows, columns, graphic ? "dots" : "characters");
    }
    memset(screen, 0, sizeof *screen);
    screen->graphic = graphic;
    screen->columns = columns;
    screen->rows = rows;
    for (unsigned i = 0; !graphic && i < columns * rows; i++) {
        screen->cells[i] = (lcdemu_cell){.character = ' ', .shown = true};
    }
    return true;
}

/* ---- PBM ---- */

static void skip_spaces_and_comments(reader *input)
{
    bool comment = false;
    for (; input->at < input->end; input->at++) {
        comment = *input->at == '#' || (comment && *input->at != '\n');
        if (!comment && !is_space(*input->at)) {
            return;
        }
    }
}

/* 0 if there is none. */
static unsigned read_side(reader *input)
{
    skip_spaces_and_comments(input);
    unsigned side = 0;
    for (; input->at < input->end && *input->at >= '0' && *input->at <= '9'; input->at++) {
        side = side * 10 + (unsigned)(*input->at - '0');
        if (side > MAX_PBM_SIDE) {
            return 0;
        }
    }
    return side;
}

static bool read_plain_pixels(lcdemu_screen *screen, reader *input)
{
    unsigned count = screen->columns * screen->rows;
    for (unsigned i = 0; i < count; i++) {
        skip_spaces_and_comments(input);
        if (input->at == input->end) {
            return lcdemu_fail(input->error, "%s: is cut short after %u of its %u pixels",
                               input->name, i, count);
        }
        char pixel = *input->at++;
        if (pixel != '0' && pixel != '1') {
            return lcdemu_fail(input->error, "%s: the pixel at x %u, y %u is neither 0 nor 1",
                               input->name, i % screen->columns, i / screen->columns);
        }
        screen->dots[i] = pixel == '1' ? LCDEMU_SCREEN_ON : LCDEMU_SCREEN_OFF;
    }
    skip_spaces_and_comments(input);
    return input->at == input->end ||
           lcdemu_fail(input->error, "%s: has more than the %u pixels that its header gives",
                       input->name, count);
}

/* One byte of white space, then each row in whole bytes with its first pixel in the top bit. */
static bool read_raw_pixels(lcdemu_screen *screen, const reader *input)
{
    size_t row_size = (screen->columns + 7) / 8;
    if ((size_t)(input->end - input->at) < 1 + row_size * screen->rows) {
        return lcdemu_fail(input->error, "%s: is cut short in its pixels", input->name);
    }
    const uint8_t *row = (const uint8_t *)input->at + 1;
    for (unsigned y = 0; y < screen->rows; y++, row += row_size) {
        for (unsigned x = 0; x < screen->columns; x++) {
            bool on = (row[x / 8] >> (7 - x % 8)) % 2 != 0;
            screen->dots[y * screen->columns + x] = on ? LCDEMU_SCREEN_ON : LCDEMU_SCREEN_OFF;
        }
    }
    return true;
}

static bool parse_pbm(lcdemu_screen *screen, reader *input)
{
    bool raw = opens_with(input, "P4");
    input->at += strlen("P1");
    unsigned width = read_side(input);
    unsigned height = read_side(input);
    if (width == 0 || height == 0) {
        return lcdemu_fail(input->error, "%s: its PBM header gives no usable width and height",
                           input->name);
    }
    return start_blank(screen, true, width, height, input) &&
           (raw ? read_raw_pixels(screen, input) : read_plain_pixels(screen, input));
}

/* ---- Rows of text ---- */

/* Takes the next line from `input`, without the white space at its end. */
static reader take_line(reader *input)
{
    reader line = *input;
    const char *newline = memchr(input->at, '\n', (size_t)(input->end - input->at));
    line.end = newline != NULL ? newline : input->end;
    input->at = newline != NULL ? newline + 1 : input->end;
    while (line.end > line.at && is_space(line.end[-1])) {
        line.end--;
    }
    return line;
}

static bool is_control(uint32_t character)
{
    return character < ' ' || (character >= 0x7F && character < 0xA0);
}

static bool take_character(reader *line, unsigned row, bool graphic, uint32_t *character)
{
    size_t length = lcdemu_utf8_decode(line->at, (size_t)(line->end - line->at), character);
    line->at += length;
    const char *fault = NULL;
    if (length == 0) {
        fault = "is not UTF-8 text";
    } else if (graphic && *character != '#' && *character != '.' && *character != ' ') {
        fault = "is not a row of '#' and '.': the panel is graphic, so give those or a .pbm file";
    } else if (is_control(*character)) {
        fault = "has a control character. CGRAM characters 0 to 7 are written ₀ to ₇.";
    }
    return fault == NULL || lcdemu_fail(line->error, "%s: line %u %s", line->name, row + 1, fault);
}

/* Checks the text, and grows the size to hold it. */
static bool measure_rows(reader input, bool graphic, unsigned *columns, unsigned *rows)
{
    for (unsigned row = 0; input.at < input.end; row++) {
        reader line = take_line(&input);
        for (unsigned column = 0; line.at < line.end; column++) {
            uint32_t character = 0;
            if (!take_character(&line, row, graphic, &character)) {
                return false;
            }
            *columns = column < *columns ? *columns : column + 1;
            *rows = row < *rows ? *rows : row + 1;
        }
    }
    return true;
}

static bool parse_rows(lcdemu_screen *screen, const lcdemu_screen *like, reader *input)
{
    bool graphic = like->graphic;
    unsigned columns = like->columns;
    unsigned rows = like->rows;
    if (!measure_rows(*input, graphic, &columns, &rows) ||
        !start_blank(screen, graphic, columns, rows, input)) {
        return false;
    }
    for (unsigned row = 0; input->at < input->end; row++) {
        reader line = take_line(input);
        for (unsigned i = row * columns; line.at < line.end; i++) {
            uint32_t character = 0;
            take_character(&line, row, graphic, &character);
            if (graphic) {
                screen->dots[i] = character == '#' ? LCDEMU_SCREEN_ON : LCDEMU_SCREEN_OFF;
            } else {
                screen->cells[i].character = character;
            }
        }
    }
    return true;
}

bool lcdemu_screen_parse(lcdemu_screen *expected, const lcdemu_screen *like, const char *text,
                         size_t size, const char *name, lcdemu_error *error)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    reader input = {text, text + size, name, error};
    if (opens_with(&input, byte_order_mark)) {
        input.at += strlen(byte_order_mark);
    }
    bool pbm = like->graphic && (opens_with(&input, "P1") || opens_with(&input, "P4"));
    return pbm ? parse_pbm(expected, &input) : parse_rows(expected, like, &input);
}

bool lcdemu_screen_load(lcdemu_screen *expected, const lcdemu_screen *like, const char *path,
                        lcdemu_error *error)
{
    FILE *file = fopen(path, "rb");
    char *text = file != NULL ? malloc(MAX_FILE_SIZE + 1) : NULL;
    size_t size = text != NULL ? fread(text, 1, MAX_FILE_SIZE + 1, file) : 0;
    bool loaded = false;
    if (text == NULL || ferror(file)) {
        lcdemu_fail(error, "%s: cannot be read: %s", path, strerror(errno));
    } else if (size > MAX_FILE_SIZE) {
        lcdemu_fail(error, "%s: is over 1 MB, so it is not a screen", path);
    } else {
        loaded = lcdemu_screen_parse(expected, like, text, size, path, error);
    }
    free(text);
    if (file != NULL) {
        fclose(file);
    }
    return loaded;
}
