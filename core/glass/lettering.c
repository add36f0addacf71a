#include "core/glass/lettering.h"

#include "core/glass/letter_paths.h"
#include "core/profile/utf8.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    ARC_STEPS = 5,
    MAX_STROKES = 64,
    REPLACEMENT_CHARACTER = 0xFFFD
};

/* In heights of a capital. */
static const float plain_pen = 0.105F;
static const float bold_pen = 0.15F;
static const float body_width = 0.51F;

static const float dot_swell = 1.5F;

typedef struct stroke {
    lcdemu_spot from;
    lcdemu_spot to;
    float radius;
} stroke;

/* One letter in the canvas's pixels. */
typedef struct letter {
    lcdemu_spot origin; /* where the grid's 0,0 is */
    float width;        /* of the grid, as are these heights */
    float small_height;
    float capital_height;
    float radius;
    bool upwards;
    stroke strokes[MAX_STROKES];
    size_t count;
} letter;

static lcdemu_spot place(const letter *shape, lcdemu_spot grid)
{
    const float small = LCDEMU_PATH_SMALL_HEIGHT;
    float along = grid.x / LCDEMU_PATH_WIDTH * shape->width;
    float up = lcdemu_least(grid.y, small) / small * shape->small_height +
               lcdemu_most(grid.y - small, 0) / (LCDEMU_PATH_CAPITAL_HEIGHT - small) *
                   (shape->capital_height - shape->small_height);
    return shape->upwards ? (lcdemu_spot){shape->origin.x - up, shape->origin.y - along}
                          : (lcdemu_spot){shape->origin.x + along, shape->origin.y - up};
}

static void add_stroke(letter *shape, lcdemu_spot from, lcdemu_spot to, float swell)
{
    if (shape->count < MAX_STROKES) {
        shape->strokes[shape->count++] =
            (stroke){place(shape, from), place(shape, to), shape->radius * swell};
    }
}

static void add_arc(letter *shape, lcdemu_spot from, lcdemu_spot to, bool horizontal_first)
{
    lcdemu_spot last = from;
    for (int step = 1; step <= ARC_STEPS; step++) {
        float angle = (float)M_PI_2 * (float)step / ARC_STEPS;
        float early = sinf(angle);
        float late = 1 - cosf(angle);
        lcdemu_spot next = {from.x + (to.x - from.x) * (horizontal_first ? early : late),
                            from.y + (to.y - from.y) * (horizontal_first ? late : early)};
        add_stroke(shape, last, next, 1);
        last = next;
    }
}

static void trace_path(letter *shape, const char *path)
{
    lcdemu_spot pen = {0, 0};
    while (*path != '\0') {
        char step = *path;
        char *end = NULL;
        lcdemu_spot to;
        to.x = (float)strtol(path + 1, &end, 10);
        to.y = (float)strtol(end + 1, &end, 10);
        if (step == 'L') {
            add_stroke(shape, pen, to, 1);
        } else if (step == 'D') {
            add_stroke(shape, to, to, dot_swell);
        } else if (step != 'M') {
            add_arc(shape, pen, to, step == 'H');
        }
        pen = to;
        path = end + strspn(end, " ");
    }
}

/* How much of the pixel with this centre the stroke inks. */
static float stroke_cover(const stroke *line, lcdemu_spot at)
{
    float distance = lcdemu_distance_to_line(at, line->from, line->to);
    return lcdemu_saturate(lcdemu_least(line->radius + 0.5F - distance, 2 * line->radius));
}

static void ink_letter(const lcdemu_canvas *canvas, const letter *shape, lcdemu_colour ink)
{
    lcdemu_spot low = shape->origin;
    lcdemu_spot high = shape->origin;
    for (const stroke *line = shape->strokes; line < shape->strokes + shape->count; line++) {
        low.x = lcdemu_least(low.x, lcdemu_least(line->from.x, line->to.x));
        low.y = lcdemu_least(low.y, lcdemu_least(line->from.y, line->to.y));
        high.x = lcdemu_most(high.x, lcdemu_most(line->from.x, line->to.x));
        high.y = lcdemu_most(high.y, lcdemu_most(line->from.y, line->to.y));
    }
    float reach = shape->radius * dot_swell;
    lcdemu_range columns = lcdemu_range_of(low.x - reach, high.x + reach, canvas->width);
    lcdemu_range rows = lcdemu_range_of(low.y - reach, high.y + reach, canvas->height);
    for (unsigned y = rows.first; y < rows.end; y++) {
        for (unsigned x = columns.first; x < columns.end; x++) {
            lcdemu_spot centre = {(float)x + 0.5F, (float)y + 0.5F};
            float cover = 0;
            for (size_t i = 0; i < shape->count; i++) {
                cover = lcdemu_most(cover, stroke_cover(&shape->strokes[i], centre));
            }
            lcdemu_blend(&canvas->pixels[y * canvas->stride + x],
                         lcdemu_with_alpha(ink, ink.alpha * cover));
        }
    }
}

/* Makes the pen and the grid whole pixels, so that stems and bars fill theirs. */
static void make_crisp(letter *shape)
{
    float pen = lcdemu_most(roundf(2 * shape->radius), 1);
    float centre = fmodf(pen, 2) / 2;
    shape->radius = lcdemu_most(shape->radius, pen / 2);
    shape->origin.x = roundf(shape->origin.x - centre) + centre;
    shape->origin.y = roundf(shape->origin.y - centre) + centre;
    shape->width = roundf(shape->width);
    shape->small_height = roundf(shape->small_height);
    shape->capital_height = roundf(shape->capital_height);
}

static void set_up_letter(letter *shape, const lcdemu_lettering *style, lcdemu_spot start,
                          size_t index)
{
    float height = (float)style->height;
    float advance = height * (float)LCDEMU_LETTER_ADVANCE;
    shape->radius = height * (style->bold ? bold_pen : plain_pen) / 2;
    shape->width = height * body_width;
    shape->capital_height = height - 2 * shape->radius;
    shape->small_height =
        shape->capital_height * LCDEMU_PATH_SMALL_HEIGHT / LCDEMU_PATH_CAPITAL_HEIGHT;
    shape->upwards = style->upwards;
    shape->count = 0;
    float along = advance * (float)index + (advance - shape->width) / 2;
    shape->origin = style->upwards ? (lcdemu_spot){start.x - shape->radius, start.y - along}
                                   : (lcdemu_spot){start.x + along, start.y - shape->radius};
    if (style->crisp) {
        make_crisp(shape);
    }
}

static uint32_t take_character(const char **text)
{
    uint32_t character = 0;
    size_t length = lcdemu_utf8_decode(*text, strnlen(*text, LCDEMU_UTF8_MAX), &character);
    *text += length > 0 ? length : 1;
    return length > 0 ? character : REPLACEMENT_CHARACTER;
}

double lcdemu_lettering_width(const char *text, double height)
{
    unsigned count = 0;
    for (; *text != '\0'; count++) {
        take_character(&text);
    }
    return count * height * LCDEMU_LETTER_ADVANCE;
}

void lcdemu_lettering_draw(const lcdemu_canvas *canvas, const lcdemu_lettering *style, double x,
                           double y, const char *text)
{
    for (size_t index = 0; *text != '\0'; index++) {
        letter shape;
        set_up_letter(&shape, style, (lcdemu_spot){(float)x, (float)y}, index);
        trace_path(&shape, lcdemu_letter_path(take_character(&text)));
        ink_letter(canvas, &shape, lcdemu_unpack(style->argb));
    }
}
