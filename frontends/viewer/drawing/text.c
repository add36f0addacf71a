#include "frontends/viewer/drawing/text.h"

#include "core/glass/letter_paths.h"
#include "core/glass/lettering.h"
#include "core/profile/utf8.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SLOTS = 256, /* a face's letters share these by their low byte */
    LEAST_ADVANCE = 4,
    ROM_ROWS = 8,
    UNKNOWN_CHARACTER = 0xFFFD,
    ELLIPSIS = 0x2026
};

static const struct {
    double advance; /* in points */
    double line_height;
    bool bold;
} faces[LCDEMU_FACE_COUNT] = {[LCDEMU_FACE_SMALL] = {7, 16, false},
                              [LCDEMU_FACE_BODY] = {8, 19, false},
                              [LCDEMU_FACE_STRONG] = {8, 19, true},
                              [LCDEMU_FACE_HEADING] = {10, 23, true}};

/* A face at the present scale, in pixels. */
typedef struct metrics {
    int advance;
    double capital;
    int margin; /* by which a letter may overhang its neighbours */
    int baseline;
    int width;
    int height;
} metrics;

typedef struct letter {
    uint32_t character;
    int advance;
    uint8_t *coverage;
} letter;

struct lcdemu_type_case {
    letter letters[LCDEMU_FACE_COUNT][SLOTS];
    const lcdemu_font *rom;
};

lcdemu_type_case *lcdemu_type_case_new(void)
{
    return calloc(1, sizeof(lcdemu_type_case));
}

void lcdemu_type_case_free(lcdemu_type_case *type)
{
    for (size_t face = 0; type != NULL && face < LCDEMU_FACE_COUNT; face++) {
        for (size_t slot = 0; slot < SLOTS; slot++) {
            free(type->letters[face][slot].coverage);
        }
    }
    free(type);
}

void lcdemu_type_case_borrow(lcdemu_type_case *type, const lcdemu_font *rom)
{
    type->rom = rom;
}

/* The advance is whole pixels, so that every letter of a line is as sharp as the first. */
static metrics metrics_of(const lcdemu_painter *painter, lcdemu_face face)
{
    metrics size = {.advance =
                        (int)fmax(LEAST_ADVANCE, faces[face].advance * painter->scale + 0.3)};
    size.capital = size.advance / LCDEMU_LETTER_ADVANCE;
    size.margin = size.advance / 4 + 1;
    size.baseline = (int)ceil(size.capital * LCDEMU_LETTER_ASCENT);
    size.width = size.advance + 2 * size.margin;
    size.height = size.baseline + (int)ceil(size.capital * LCDEMU_LETTER_DESCENT);
    return size;
}

static uint8_t *cast_letter(uint32_t character, metrics size, bool bold)
{
    size_t area = (size_t)size.width * (size_t)size.height;
    lcdemu_canvas canvas = {calloc(area, sizeof(uint32_t)), (unsigned)size.width,
                            (unsigned)size.height, (size_t)size.width};
    uint8_t *coverage = canvas.pixels != NULL ? malloc(area) : NULL;
    if (coverage != NULL) {
        char text[LCDEMU_UTF8_MAX + 1] = "";
        lcdemu_utf8_encode(character, text);
        lcdemu_lettering style = {
            .height = size.capital, .argb = UINT32_MAX, .bold = bold, .crisp = true};
        lcdemu_lettering_draw(&canvas, &style, size.margin, size.baseline, text);
        for (size_t i = 0; i < area; i++) {
            /* Light strokes on a dark ground look thinner than they are. */
            coverage[i] = (uint8_t)(UINT8_MAX * powf(lcdemu_unpack(canvas.pixels[i]).alpha, 0.8F));
        }
    }
    free(canvas.pixels);
    return coverage;
}

static bool draw_from_rom(lcdemu_painter *painter, int x, int baseline, metrics size,
                          lcdemu_argb colour, uint32_t character)
{
    const lcdemu_font *rom = painter->type->rom;
    if (rom == NULL || lcdemu_letter_path(character) != lcdemu_letter_path(UNKNOWN_CHARACTER)) {
        return false;
    }
    int code = lcdemu_font_code_of(rom, character);
    if (code < 0) {
        return false;
    }
    double dot = fmax(1, floor((double)size.advance / (LCDEMU_GLYPH_WIDTH + 1)));
    lcdemu_box box = {x / painter->scale, (baseline - size.capital) / painter->scale,
                      size.advance / painter->scale, size.capital / painter->scale};
    lcdemu_paint_glyph(painter, box, dot / painter->scale, rom->rows[code], ROM_ROWS, colour);
    return true;
}

static void draw_letter(lcdemu_painter *painter, int x, int baseline, metrics size, lcdemu_pen pen,
                        uint32_t character)
{
    if (character == ' ' ||
        (character > '~' && draw_from_rom(painter, x, baseline, size, pen.colour, character))) {
        return;
    }
    letter *slot = &painter->type->letters[pen.face][character % SLOTS];
    if (slot->character != character || slot->advance != size.advance) {
        free(slot->coverage);
        slot->character = character;
        slot->advance = size.advance;
        slot->coverage = cast_letter(character, size, faces[pen.face].bold);
    }
    if (slot->coverage != NULL) {
        lcdemu_paint_mask(painter, x - size.margin, baseline - size.baseline, slot->coverage,
                          size.width, size.height, pen.colour);
    }
}

static uint32_t take_character(const char **text)
{
    uint32_t character = 0;
    size_t size = lcdemu_utf8_decode(*text, strnlen(*text, LCDEMU_UTF8_MAX), &character);
    *text += size > 0 ? size : 1;
    return size > 0 ? character : UNKNOWN_CHARACTER;
}

static int count_characters(const char *text, const char *end)
{
    int count = 0;
    for (; text < end; count++) {
        take_character(&text);
    }
    return count;
}

static int room_in(const lcdemu_painter *painter, lcdemu_box box, lcdemu_face face)
{
    return lcdemu_painter_pixels(painter, box.width) / metrics_of(painter, face).advance;
}

double lcdemu_text_width(lcdemu_painter *painter, lcdemu_face face, const char *text)
{
    int count = count_characters(text, text + strlen(text));
    return count * metrics_of(painter, face).advance / painter->scale;
}

static void draw_line(lcdemu_painter *painter, lcdemu_box box, lcdemu_pen pen, const char *text,
                      const char *end)
{
    metrics size = metrics_of(painter, pen.face);
    int count = count_characters(text, end);
    int room = room_in(painter, box, pen.face);
    int shown = count < room ? count : room;
    double spare = box.width - shown * size.advance / painter->scale;
    int x =
        lcdemu_painter_pixels(painter, box.x + spare * (int)pen.align / (int)LCDEMU_ALIGN_RIGHT);
    int baseline = (int)floor((box.y + box.height / 2) * painter->scale + size.capital / 2 + 0.4);
    for (int i = 0; i < shown; i++) {
        uint32_t character = take_character(&text);
        bool cut = i == shown - 1 && shown < count;
        draw_letter(painter, x + i * size.advance, baseline, size, pen, cut ? ELLIPSIS : character);
    }
}

void lcdemu_text(lcdemu_painter *painter, lcdemu_box box, lcdemu_pen pen, const char *text)
{
    draw_line(painter, box, pen, text, text + strlen(text));
}

void lcdemu_text_run(lcdemu_painter *painter, lcdemu_box *line, lcdemu_pen pen, const char *text,
                     double gap)
{
    lcdemu_side side = pen.align == LCDEMU_ALIGN_RIGHT ? LCDEMU_RIGHT : LCDEMU_LEFT;
    lcdemu_text(painter, *line, pen, text);
    lcdemu_cut(line, side, lcdemu_text_width(painter, pen.face, text) + gap);
}

/* Where the line that starts at `text` ends: at a newline, or at the last space that fits and
 * does not part a number from its unit. */
static const char *line_end(const char *text, int room)
{
    const char *space = NULL;
    for (int count = 0; *text != '\0' && *text != '\n'; count++) {
        if (*text == ' ' && (count == 0 || !isdigit((unsigned char)text[-1]))) {
            space = text;
        }
        if (count >= room && count > 0) {
            return space != NULL ? space : text;
        }
        take_character(&text);
    }
    return text;
}

void lcdemu_paragraph(lcdemu_painter *painter, lcdemu_box *box, lcdemu_pen pen, const char *text)
{
    double line_height = faces[pen.face].line_height;
    while (*text != '\0' && box->height >= line_height - 0.5) {
        const char *end = line_end(text, room_in(painter, *box, pen.face));
        lcdemu_box line = lcdemu_cut(box, LCDEMU_TOP, line_height);
        if (pen.colour != 0) {
            draw_line(painter, line, pen, text, end);
        }
        text = end + (*end == ' ' || *end == '\n');
    }
}
