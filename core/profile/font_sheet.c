#include "core/profile/font_sheet.h"

#include "core/profile/catalogue.h"
#include "core/profile/error.h"
#include "core/profile/nearest.h"
#include "core/profile/text_file.h"
#include "core/profile/utf8.h"
#include "core/profile/value.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_STRIP_GLYPHS = 16,
    WORD_SIZE = 32,
    SHORT_GLYPH_ROWS = 8,
    FIRST_ROM_CODE = 0x10,
    CGRAM_CHARACTERS = 8,
    SUBSCRIPT_ZERO = 0x2080
};

/* Glyphs side by side: a line of codes, a line that says what they are, then rows of dots. */
typedef struct glyph_strip {
    unsigned line;
    size_t count; /* 0 between strips */
    uint8_t codes[MAX_STRIP_GLYPHS];
    uint8_t *glyphs[MAX_STRIP_GLYPHS]; /* where the rows go; NULL until the second line */
    size_t rows_read;
} glyph_strip;

typedef struct font_sheet {
    lcdemu_font *font;
    const char *name;
    lcdemu_error *error;
    unsigned line;
    unsigned statements; /* lines so far that were neither blank nor comments */
    char words[1 + MAX_STRIP_GLYPHS][WORD_SIZE];
    size_t word_count;
    glyph_strip strip;
    unsigned drawn_on_line[256];
} font_sheet;

static LCDEMU_PRINTF(2) bool fail(const font_sheet *sheet, const char *format, ...)
{
    char cause[sizeof sheet->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    lcdemu_fail(sheet->error, "%s:%u: %s", sheet->name, sheet->line, cause);
    return false;
}

static bool is_hexadecimal(const char *word, size_t least_digits, size_t most_digits)
{
    size_t digits = strspn(word, LCDEMU_HEX_DIGITS);
    return word[digits] == '\0' && digits >= least_digits && digits <= most_digits;
}

static bool read_code(const font_sheet *sheet, const char *word, uint8_t *code)
{
    if (!is_hexadecimal(word, 2, 2)) {
        return fail(sheet, "%s: '%s' is not a code: write two hexadecimal digits, such as 4F",
                    sheet->words[0], word);
    }
    *code = (uint8_t)strtoul(word, NULL, 16);
    return *code >= FIRST_ROM_CODE ||
           fail(sheet, "%s: %s selects CGRAM; the ROM's codes are 10 to FF", sheet->words[0], word);
}

static bool read_character(const font_sheet *sheet, const char *word, uint32_t *character)
{
    char text[LCDEMU_UTF8_MAX + 1] = {0};
    const char *spelled = word;
    if (strncmp(word, "U+", 2) == 0 && is_hexadecimal(word + 2, 4, 5)) {
        lcdemu_utf8_encode((uint32_t)strtoul(word + 2, NULL, 16), text);
        spelled = text;
    }
    char printable[WORD_SIZE];
    lcdemu_printable(printable, sizeof printable, spelled);
    size_t length = lcdemu_utf8_decode(printable, strlen(printable), character);
    return (length > 0 && printable[length] == '\0' && *character >= ' ') ||
           fail(sheet, "%s: '%s' is not one printable character: write it, or its number as U+00B5",
                sheet->words[0], word);
}

static bool read_format(font_sheet *sheet)
{
    if (sheet->statements > 0) {
        return fail(sheet, "format: it is given twice");
    }
    return (sheet->word_count == 2 && strcmp(sheet->words[1], "1") == 0) ||
           fail(sheet, "format: this version of lcdemu reads only 'format 1'");
}

static bool read_extends(font_sheet *sheet)
{
    if (sheet->statements != 1 || sheet->word_count != 2) {
        return fail(sheet, "extends: it names one built-in ROM, on the line after 'format'");
    }
    lcdemu_error cause;
    return (lcdemu_catalogue_find(&lcdemu_builtin_fonts, sheet->words[1], &cause) != NULL &&
            lcdemu_font_load(sheet->font, sheet->words[1], &cause)) ||
           fail(sheet, "extends: %s", cause.message);
}

static bool read_codes(font_sheet *sheet)
{
    sheet->strip = (glyph_strip){.line = sheet->line, .count = sheet->word_count - 1};
    for (size_t i = 0; i < sheet->strip.count; i++) {
        if (!read_code(sheet, sheet->words[1 + i], &sheet->strip.codes[i])) {
            return false;
        }
    }
    return true;
}

static bool follows_codes(const font_sheet *sheet)
{
    return (sheet->strip.count > 0 && sheet->strip.glyphs[0] == NULL) ||
           fail(sheet, "%s: it belongs right after a line of codes", sheet->words[0]);
}

/* Of one controller, or of all if it is NULL. */
static void drop_variants(lcdemu_font *font, uint8_t code, const lcdemu_controller *controller)
{
    uint8_t kept = 0;
    for (size_t i = 0; i < font->variant_count; i++) {
        lcdemu_glyph_variant variant = font->variants[i];
        if (variant.code != code || (controller != NULL && variant.controller != controller)) {
            font->variants[kept++] = variant;
        }
    }
    font->variant_count = kept;
}

static bool read_shows(font_sheet *sheet)
{
    glyph_strip *strip = &sheet->strip;
    lcdemu_font *font = sheet->font;
    if (!follows_codes(sheet)) {
        return false;
    }
    if (sheet->word_count - 1 != strip->count) {
        return fail(sheet, "shows: %zu characters for %zu codes (a space is U+0020)",
                    sheet->word_count - 1, strip->count);
    }
    for (size_t i = 0; i < strip->count; i++) {
        uint8_t code = strip->codes[i];
        if (sheet->drawn_on_line[code] != 0) {
            return fail(sheet, "code %02X is drawn twice; the first is on line %u", code,
                        sheet->drawn_on_line[code]);
        }
        sheet->drawn_on_line[code] = strip->line;
        drop_variants(font, code, NULL);
        memset(font->spellings[code], 0, sizeof font->spellings[code]);
        strip->glyphs[i] = memset(font->rows[code], 0, sizeof font->rows[code]);
        if (!read_character(sheet, sheet->words[1 + i], &font->spellings[code][0])) {
            return false;
        }
    }
    return true;
}

static bool read_only(font_sheet *sheet)
{
    glyph_strip *strip = &sheet->strip;
    lcdemu_font *font = sheet->font;
    lcdemu_error cause;
    int32_t index = 0;
    if (!follows_codes(sheet)) {
        return false;
    }
    if (sheet->word_count != 2) {
        return fail(sheet, "only: it names one controller");
    }
    if (!lcdemu_value_controller(sheet->words[1], &index, &cause)) {
        return fail(sheet, "only: %s", cause.message);
    }
    const lcdemu_controller *controller = lcdemu_controller_at((size_t)index);
    for (size_t i = 0; i < strip->count; i++) {
        drop_variants(font, strip->codes[i], controller);
    }
    if (font->variant_count + strip->count > LCDEMU_MAX_GLYPH_VARIANTS) {
        return fail(sheet, "only: the limit is %d such glyphs in a font",
                    LCDEMU_MAX_GLYPH_VARIANTS);
    }
    for (size_t i = 0; i < strip->count; i++) {
        lcdemu_glyph_variant *variant = &font->variants[font->variant_count++];
        *variant = (lcdemu_glyph_variant){.controller = controller, .code = strip->codes[i]};
        strip->glyphs[i] = variant->rows;
    }
    return true;
}

static bool read_also(font_sheet *sheet)
{
    uint8_t code = 0;
    if (!read_code(sheet, sheet->words[1], &code)) {
        return false;
    }
    uint32_t *spellings = sheet->font->spellings[code];
    if (spellings[0] == ' ' && sheet->drawn_on_line[code] == 0) {
        return fail(sheet, "also: code %02X has no glyph above this line", code);
    }
    size_t used = 1;
    while (used < LCDEMU_GLYPH_SPELLINGS && spellings[used] != 0) {
        used++;
    }
    if (sheet->word_count < 3 || used + sheet->word_count - 2 > LCDEMU_GLYPH_SPELLINGS) {
        return fail(sheet, "also: a code takes 1 to %d more spellings", LCDEMU_GLYPH_SPELLINGS - 1);
    }
    for (size_t i = 2; i < sheet->word_count; i++) {
        if (!read_character(sheet, sheet->words[i], &spellings[used++])) {
            return false;
        }
    }
    return true;
}

static bool read_dots(font_sheet *sheet)
{
    glyph_strip *strip = &sheet->strip;
    if (strip->glyphs[0] == NULL) {
        return fail(sheet, "dots need a line of 'codes' and a line of 'shows' above them "
                           "(a comment starts with ';')");
    }
    if (strip->rows_read == LCDEMU_GLYPH_ROWS) {
        return fail(sheet, "a glyph has at most %d rows of dots", LCDEMU_GLYPH_ROWS);
    }
    if (sheet->word_count != strip->count) {
        return fail(sheet, "%zu groups of dots for the %zu codes on line %u", sheet->word_count,
                    strip->count, strip->line);
    }
    for (size_t i = 0; i < strip->count; i++) {
        const char *dots = sheet->words[i];
        if (strspn(dots, ".#") != LCDEMU_GLYPH_WIDTH || dots[LCDEMU_GLYPH_WIDTH] != '\0') {
            return fail(sheet, "code %02X: '%s' is not a row of %d dots, each '#' (on) or '.'",
                        strip->codes[i], dots, LCDEMU_GLYPH_WIDTH);
        }
        uint8_t *row = &strip->glyphs[i][strip->rows_read];
        for (size_t x = 0; x < LCDEMU_GLYPH_WIDTH; x++) {
            *row = (uint8_t)(*row << 1 | (dots[x] == '#'));
        }
    }
    strip->rows_read++;
    return true;
}

static bool end_strip(font_sheet *sheet)
{
    glyph_strip strip = sheet->strip;
    sheet->strip = (glyph_strip){0};
    if (strip.count == 0 || strip.rows_read == SHORT_GLYPH_ROWS ||
        strip.rows_read == LCDEMU_GLYPH_ROWS) {
        return true;
    }
    sheet->line = strip.line;
    return fail(sheet, "codes: these glyphs have %zu rows of dots, and need %d or %d",
                strip.rows_read, SHORT_GLYPH_ROWS, LCDEMU_GLYPH_ROWS);
}

static const struct {
    const char *word;
    bool (*read)(font_sheet *sheet);
    bool within_strip;
} keywords[] = {
    {"format", read_format, false}, {"extends", read_extends, false}, {"codes", read_codes, false},
    {"shows", read_shows, true},    {"only", read_only, true},        {"also", read_also, false},
};

enum {
    KEYWORD_COUNT = sizeof keywords / sizeof keywords[0]
};

static bool read_statement(font_sheet *sheet)
{
    const char *first = sheet->words[0];
    if (sheet->statements == 0 && !lcdemu_same_word(first, "format")) {
        return fail(sheet, "a font sheet opens with 'format 1', not with '%s'", first);
    }
    if (strpbrk(first, ".#") != NULL) {
        return read_dots(sheet);
    }
    const char *words[KEYWORD_COUNT];
    for (size_t i = 0; i < KEYWORD_COUNT; i++) {
        words[i] = keywords[i].word;
        if (lcdemu_same_word(first, words[i])) {
            return (sheet->word_count > 1 || fail(sheet, "%s: it has no value", first)) &&
                   (keywords[i].within_strip || end_strip(sheet)) && keywords[i].read(sheet);
        }
    }
    return fail(sheet, "unknown keyword '%s'; %s", first,
                lcdemu_suggest(first, words, KEYWORD_COUNT).text);
}

/* A comment has no words. */
static bool split_line(font_sheet *sheet, const char *line)
{
    sheet->word_count = 0;
    line += strspn(line, " \t");
    if (*line == ';') {
        return true;
    }
    for (; *line != '\n' && *line != '\0'; line += strspn(line, " \t")) {
        size_t length = strcspn(line, " \t\n");
        if (sheet->word_count > MAX_STRIP_GLYPHS || length >= WORD_SIZE) {
            return fail(sheet, "the line passes the limit of %d glyphs, or of %d bytes in a word",
                        MAX_STRIP_GLYPHS, WORD_SIZE - 1);
        }
        char *word = memcpy(sheet->words[sheet->word_count++], line, length);
        word[length] = '\0';
        line += length;
    }
    return true;
}

static void make_blank(lcdemu_font *font)
{
    memset(font, 0, sizeof *font);
    for (uint32_t code = 0; code <= UINT8_MAX; code++) {
        font->spellings[code][0] =
            code < FIRST_ROM_CODE ? SUBSCRIPT_ZERO + code % CGRAM_CHARACTERS : ' ';
    }
}

bool lcdemu_font_sheet_read(lcdemu_font *font, const char *text, const char *name,
                            lcdemu_error *error)
{
    font_sheet sheet = {.font = font, .name = name, .error = error};
    make_blank(font);
    while (*text != '\0') {
        sheet.line++;
        if (!split_line(&sheet, text) || (sheet.word_count > 0 && !read_statement(&sheet))) {
            return false;
        }
        sheet.statements += sheet.word_count > 0;
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    if (sheet.statements < 2) {
        return lcdemu_fail(error, "%s: the font sheet is empty: it has no glyphs", name);
    }
    lcdemu_file_stem(font->name, sizeof font->name, name);
    return end_strip(&sheet);
}
