#include "test/viewer/eyes.h"

#include "core/profile/profile.h"
#include "frontends/viewer/drawing/theme.h"
#include "test/support/testing.h"
#include "test/viewer/desk.h"

#include <stdlib.h>

enum {
    RGB = 0xFFFFFF,
    READ_ROWS = 7, /* of a character: the eighth is the cursor's */
    GRAPHIC_PITCH = 6,
    CLEAR_STEP = 40, /* in brightness */
    MAX_PROBES = 32768
};

static uint32_t pixel_at(const lcdemu_bitmap *picture, int x, int y)
{
    bool inside = x >= 0 && y >= 0 && x < picture->width && y < picture->height;
    return (inside ? picture->pixels[y * picture->width + x] : LCDEMU_BACKDROP) & RGB;
}

static int brightness(uint32_t pixel)
{
    return (int)((pixel >> 16 & 0xFF) * 3 + (pixel >> 8 & 0xFF) * 6 + (pixel & 0xFF)) / 10;
}

typedef struct board {
    const lcdemu_bitmap *picture;
    lcdemu_profile profile;
    bool graphic;
    double left;
    double middle_y;
    double pixels_per_um;
} board;

static int run_length(const lcdemu_bitmap *picture, int x, int y, int step_x, int step_y)
{
    int length = 0;
    while (pixel_at(picture, x + length * step_x, y + length * step_y) != (LCDEMU_BACKDROP & RGB)) {
        length++;
    }
    return length;
}

/* The board's length along `step`, where no hole is in the way; `from` moves to its middle. */
static int measure_across(const lcdemu_bitmap *picture, place *from, place step, double *start)
{
    int longest = 0;
    for (int aside = 0; aside < picture->height / 20; aside++) {
        int x = from->x + aside * step.y;
        int y = from->y + aside * step.x;
        int before = run_length(picture, x, y, -step.x, -step.y) - 1;
        int length = before + run_length(picture, x, y, step.x, step.y);
        if (length > longest) {
            longest = length;
            *start = (step.x != 0 ? x : y) - before;
        }
    }
    *(step.x != 0 ? &from->x : &from->y) = (int)*start + longest / 2;
    return longest;
}

/* The board is the first tall thing on the way down from the top, left of the window's middle. */
static void find_board(board *found, const char *module)
{
    const lcdemu_bitmap *picture = desk_screenshot();
    *found = (board){.picture = picture};
    assert_true(lcdemu_profile_load(&found->profile, module, NULL));
    found->graphic = found->profile.controller->family == LCDEMU_FAMILY_SED1520;
    place at = {picture->width * 3 / 8, 0};
    while (at.y < picture->height && run_length(picture, at.x, at.y, 0, 1) < picture->height / 10) {
        at.y++;
    }
    at.y += picture->height / 20;
    double top = 0;
    int height = measure_across(picture, &at, (place){0, 1}, &top);
    int width = measure_across(picture, &at, (place){1, 0}, &found->left);
    found->middle_y = top + height / 2.0;
    found->pixels_per_um = (double)width / found->profile.geometry.board.width_um;
}

static place place_of(const board *on, double x_um, double y_um)
{
    double from_middle_um = y_um - on->profile.geometry.board.height_um / 2.0;
    return (place){(int)(on->left + x_um * on->pixels_per_um),
                   (int)(on->middle_y + from_middle_um * on->pixels_per_um)};
}

static place dot_place(const board *on, unsigned column, unsigned row, unsigned x, unsigned y)
{
    const lcdemu_geometry *size = &on->profile.geometry;
    lcdemu_size pitch = size->character_pitch;
    if (on->graphic) {
        pitch = (lcdemu_size){GRAPHIC_PITCH * size->dot_pitch.width_um,
                              (READ_ROWS + 1) * size->dot_pitch.height_um};
        x++;
    }
    return place_of(on,
                    size->active.corner.x_um + (double)column * pitch.width_um +
                        (double)x * size->dot_pitch.width_um + size->dot.width_um / 2.0,
                    size->active.corner.y_um + (double)row * pitch.height_um +
                        (double)y * size->dot_pitch.height_um + size->dot.height_um / 2.0);
}

/* No ASCII character covers its whole cell, so the dot that is least on gives the ground. */
static char read_cell(const board *on, const lcdemu_font *font, unsigned column, unsigned row)
{
    int ink[READ_ROWS][LCDEMU_GLYPH_WIDTH];
    int ground = INT32_MAX;
    for (unsigned i = 0; i < READ_ROWS * LCDEMU_GLYPH_WIDTH; i++) {
        place at = dot_place(on, column, row, i % LCDEMU_GLYPH_WIDTH, i / LCDEMU_GLYPH_WIDTH);
        int value = brightness(pixel_at(on->picture, at.x, at.y));
        value = on->profile.optics.negative ? value : -value;
        ink[i / LCDEMU_GLYPH_WIDTH][i % LCDEMU_GLYPH_WIDTH] = value;
        ground = value < ground ? value : ground;
    }
    uint8_t rows[READ_ROWS] = {0};
    for (unsigned y = 0; y < READ_ROWS; y++) {
        for (unsigned x = 0; x < LCDEMU_GLYPH_WIDTH; x++) {
            rows[y] = (uint8_t)(rows[y] << 1 | (ink[y][x] > ground + CLEAR_STEP));
        }
    }
    for (int code = ' '; code <= 'z'; code++) {
        if (memcmp(rows, font->rows[code], sizeof rows) == 0) {
            return (char)code;
        }
    }
    return '~';
}

static size_t trimmed(const char *text, size_t length, char what)
{
    while (length > 0 && text[length - 1] == what) {
        length--;
    }
    return length;
}

static const char *read_glass(const char *module)
{
    static char text[256];
    board on;
    find_board(&on, module);
    unsigned columns = on.profile.columns / (on.graphic ? GRAPHIC_PITCH : 1U);
    unsigned rows = on.profile.rows / (on.graphic ? READ_ROWS + 1U : 1U);
    lcdemu_font font = on.profile.font;
    assert_true(!on.graphic || lcdemu_font_load(&font, "a00", NULL));
    lcdemu_font drawn = font;
    lcdemu_font_rows_for(&font, on.profile.controller, drawn.rows);
    size_t length = 0;
    for (unsigned row = 0; row < rows; row++) {
        for (unsigned column = 0; column < columns; column++) {
            text[length++] = read_cell(&on, &drawn, column, row);
        }
        length = trimmed(text, length, ' ');
        text[length++] = '\n';
    }
    text[trimmed(text, length, '\n')] = '\0';
    return text;
}

void await_glass(const char *module, const char *text)
{
    AWAIT(strcmp(read_glass(module), text) == 0, "the glass reads\n%s\nand not\n%s",
          read_glass(module), text);
}

place cell_place(const char *module, unsigned column, unsigned row)
{
    board on;
    find_board(&on, module);
    return dot_place(&on, column, row, 2, 3);
}

double glass_brightness(const char *module)
{
    board on;
    find_board(&on, module);
    lcdemu_area area = on.profile.geometry.viewing;
    place from = place_of(&on, area.corner.x_um, area.corner.y_um);
    place to = place_of(&on, area.corner.x_um + area.size.width_um,
                        area.corner.y_um + area.size.height_um);
    double sum = 0;
    for (int y = from.y; y < to.y; y++) {
        for (int x = from.x; x < to.x; x++) {
            sum += brightness(pixel_at(on.picture, x, y));
        }
    }
    return sum / ((to.x - from.x) * (to.y - from.y));
}

/* The pixels that some words surely ink, and those that they leave alone. */
typedef struct stencil {
    int width;
    int height;
    place inked[MAX_PROBES];
    size_t inked_count;
    place blank[MAX_PROBES];
    size_t blank_count;
} stencil;

static void cut_stencil(stencil *shape, const char *words, lcdemu_face face)
{
    lcdemu_painter painter = {.scale = desk_density(), .type = lcdemu_type_case_new()};
    lcdemu_box box = {0, 0, lcdemu_text_width(&painter, face, words), 10};
    shape->width = lcdemu_painter_pixels(&painter, box.width);
    shape->height = lcdemu_painter_pixels(&painter, box.height);
    shape->inked_count = shape->blank_count = 0;
    assert_true(shape->width * shape->height <= MAX_PROBES);
    assert_true(lcdemu_bitmap_resize(&painter.bitmap, shape->width, shape->height));
    lcdemu_fill(&painter, box, 0xFF000000);
    lcdemu_text(&painter, box, (lcdemu_pen){face, UINT32_MAX, LCDEMU_ALIGN_LEFT}, words);
    for (int x = 1; x < shape->width - 1; x++) {
        for (int y = 0; y < shape->height; y++) {
            int value = brightness(pixel_at(&painter.bitmap, x, y));
            if (value > 200) {
                shape->inked[shape->inked_count++] = (place){x, y};
            } else if (value == 0) {
                shape->blank[shape->blank_count++] = (place){x, y};
            }
        }
    }
    assert_true(shape->inked_count > 0);
    lcdemu_type_case_free(painter.type);
    free(painter.bitmap.pixels);
}

static bool stencil_fits(const stencil *shape, const uint32_t *corner, int stride)
{
    uint32_t ground = corner[shape->blank[0].y * stride + shape->blank[0].x];
    for (size_t i = 0; i < shape->inked_count; i++) {
        uint32_t pixel = corner[shape->inked[i].y * stride + shape->inked[i].x];
        if (pixel == ground || abs(brightness(pixel) - brightness(ground)) < CLEAR_STEP) {
            return false;
        }
    }
    for (size_t i = 0; i < shape->blank_count; i++) {
        if (corner[shape->blank[i].y * stride + shape->blank[i].x] != ground) {
            return false;
        }
    }
    return true;
}

bool sees_words(const char *words, place *middle)
{
    static stencil shape;
    const lcdemu_bitmap *picture = desk_screenshot();
    *middle = (place){-1, -1};
    for (lcdemu_face face = 0; face < LCDEMU_FACE_COUNT; face++) {
        cut_stencil(&shape, words, face);
        for (int y = picture->height - shape.height; y >= 0 && y > middle->y; y--) {
            for (int x = 0; x + shape.width <= picture->width; x++) {
                if (stencil_fits(&shape, &picture->pixels[y * picture->width + x],
                                 picture->width)) {
                    *middle = (place){x + shape.width / 2, y + shape.height / 2};
                }
            }
        }
    }
    return middle->x >= 0;
}

place await_words(const char *words)
{
    place middle;
    AWAIT(sees_words(words, &middle), "the window does not show \"%s\"", words);
    return middle;
}

void click_words(const char *words)
{
    place middle = await_words(words);
    desk_click(middle.x, middle.y);
}
