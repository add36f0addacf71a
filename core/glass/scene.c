#include "core/glass/scene.h"

#include "core/glass/parts.h"
#include "core/glass/spread.h"

#include <stdlib.h>
#include <string.h>

enum {
    WHOLE_SHIFT = 8,
    WHOLE = 1 << WHOLE_SHIFT, /* of a blend */
    EVEN_BYTES = 0x00FF00FF,
    EVEN_HALVES = 0x00800080
};

/* The dots, or their echo, on the way from shades to pixels. */
typedef struct imprint {
    lcdemu_spread across;
    lcdemu_spread down;
    float *lines; /* one of pixels for each row of dots */
    float *row;
} imprint;

struct lcdemu_scene {
    lcdemu_canvas ground; /* the whole picture, with no dots */
    lcdemu_canvas ink;    /* the part that dots can reach, as if it were all one dot */
    unsigned ink_left;
    unsigned ink_top;
    imprint dots;
    imprint echo;
    float echo_strength;
    float bloom;
    float shades[LCDEMU_MAX_DOTS]; /* with the bloom */
};

static bool make_canvas(lcdemu_canvas *canvas, unsigned width, unsigned height)
{
    *canvas = (lcdemu_canvas){calloc((size_t)width * height + 1, sizeof *canvas->pixels), width,
                              height, width};
    return canvas->pixels != NULL;
}

static bool plan_imprint(imprint *print, const lcdemu_sheet *ink, const lcdemu_profile *profile,
                         lcdemu_spot offset_mm, float blur_mm)
{
    lcdemu_grid grid = lcdemu_place_dots(profile, ink->placement);
    double scale = ink->placement.pixels_per_mm;
    size_t width = (size_t)ink->canvas.width + 1;
    print->lines = calloc(width * grid.down.count, sizeof *print->lines);
    print->row = calloc(width, sizeof *print->row);
    return print->lines != NULL && print->row != NULL &&
           lcdemu_spread_plan(&print->across, &grid.across, offset_mm.x * scale, blur_mm * scale,
                              ink->canvas.width) &&
           lcdemu_spread_plan(&print->down, &grid.down, offset_mm.y * scale, blur_mm * scale,
                              ink->canvas.height);
}

static void release_imprint(imprint *print)
{
    lcdemu_spread_release(&print->across);
    lcdemu_spread_release(&print->down);
    free(print->lines);
    free(print->row);
}

static void paint_module(const lcdemu_sheet *sheet, const lcdemu_layout *layout, bool lit,
                         lcdemu_colour tone)
{
    lcdemu_paint_board(sheet, layout);
    lcdemu_paint_connector(sheet, layout);
    lcdemu_paint_bezel_shadow(sheet, layout);
    lcdemu_paint_pin_labels(sheet, layout);
    lcdemu_paint_light_guide(sheet, layout, lit);
    lcdemu_paint_panel(sheet, layout, lit, tone);
    lcdemu_paint_bezel(sheet, layout);
    lcdemu_cut_board(sheet, layout);
}

static lcdemu_range reach_of(const lcdemu_axis *axis, double margin, unsigned size)
{
    return lcdemu_range_of(axis->origin - margin,
                           lcdemu_axis_start(axis, axis->count - 1) + axis->size + margin, size);
}

static bool build(lcdemu_scene *scene, const lcdemu_profile *profile, unsigned width,
                  unsigned height, bool lit)
{
    lcdemu_tones tones = lcdemu_panel_tones(&profile->optics, lit);
    lcdemu_placement place = lcdemu_place_board(&profile->geometry, width, height);
    lcdemu_grid grid = lcdemu_place_dots(profile, place);
    double margin = (tones.echo_blur_mm / 2 + tones.echo_offset_mm.y) * place.pixels_per_mm;
    lcdemu_range columns = reach_of(&grid.across, margin, width);
    lcdemu_range rows = reach_of(&grid.down, margin, height);
    if (!make_canvas(&scene->ground, width, height) ||
        !make_canvas(&scene->ink, columns.end - columns.first, rows.end - rows.first)) {
        return false;
    }
    scene->ink_left = columns.first;
    scene->ink_top = rows.first;
    scene->echo_strength = tones.echo_strength;
    scene->bloom = tones.bloom;

    lcdemu_layout layout;
    lcdemu_layout_plan(&layout, profile);
    lcdemu_sheet ink = {scene->ink,
                        {place.left - columns.first, place.top - rows.first, place.pixels_per_mm}};
    paint_module(&(lcdemu_sheet){scene->ground, place}, &layout, lit, tones.ground);
    paint_module(&ink, &layout, lit, tones.ink);
    return plan_imprint(&scene->dots, &ink, profile, (lcdemu_spot){0, 0}, 0) &&
           plan_imprint(&scene->echo, &ink, profile, tones.echo_offset_mm, tones.echo_blur_mm);
}

lcdemu_scene *lcdemu_scene_new(const lcdemu_profile *profile, unsigned width, unsigned height,
                               bool lit)
{
    lcdemu_scene *scene = calloc(1, sizeof *scene);
    if (scene != NULL && !build(scene, profile, width, height, lit)) {
        lcdemu_scene_free(scene);
        return NULL;
    }
    return scene;
}

void lcdemu_scene_free(lcdemu_scene *scene)
{
    if (scene != NULL) {
        free(scene->ground.pixels);
        free(scene->ink.pixels);
        release_imprint(&scene->dots);
        release_imprint(&scene->echo);
        free(scene);
    }
}

bool lcdemu_scene_fits(const lcdemu_scene *scene, const lcdemu_canvas *canvas)
{
    return scene->ground.width == canvas->width && scene->ground.height == canvas->height;
}

static void spread_rows(imprint *print, const float *shades, unsigned width)
{
    for (size_t row = 0; row < print->down.count; row++) {
        lcdemu_spread_across(&print->across, shades + row * print->across.count,
                             print->lines + row * width, width);
    }
}

/* Two channels at a time: those in the even bytes. */
static uint32_t blend_pair(uint32_t ground, uint32_t ink, uint32_t share)
{
    uint32_t sum = (ground & EVEN_BYTES) * (WHOLE - share) + (ink & EVEN_BYTES) * share;
    return (sum + EVEN_HALVES) >> WHOLE_SHIFT & EVEN_BYTES;
}

static void blend_row(const lcdemu_scene *scene, uint32_t *restrict pixels, const uint32_t *ink)
{
    const float *dots = scene->dots.row;
    const float *echo = scene->echo.row;
    float strength = scene->echo_strength;
    size_t width = scene->ink.width;
    for (size_t x = 0; x < width; x++) {
        float shade = dots[x] + (1 - dots[x]) * echo[x] * strength;
        uint32_t share = (uint32_t)(int32_t)(shade * WHOLE);
        pixels[x] = blend_pair(pixels[x], ink[x], share) |
                    blend_pair(pixels[x] >> WHOLE_SHIFT, ink[x] >> WHOLE_SHIFT, share)
                        << WHOLE_SHIFT;
    }
}

void lcdemu_scene_draw(lcdemu_scene *scene, const float *shades, const lcdemu_canvas *canvas)
{
    const lcdemu_canvas *ink = &scene->ink;
    for (unsigned i = 0; i < scene->dots.across.count * scene->dots.down.count; i++) {
        scene->shades[i] = shades[i] + scene->bloom * shades[i] * shades[i] * (1 - shades[i]);
    }
    spread_rows(&scene->dots, scene->shades, ink->width);
    spread_rows(&scene->echo, scene->shades, ink->width);
    for (unsigned y = 0; y < canvas->height; y++) {
        uint32_t *pixels = canvas->pixels + y * canvas->stride;
        memcpy(pixels, scene->ground.pixels + y * scene->ground.stride,
               canvas->width * sizeof *pixels);
        if (y >= scene->ink_top && y - scene->ink_top < ink->height) {
            unsigned row = y - scene->ink_top;
            lcdemu_spread_down(&scene->dots.down, row, scene->dots.lines, scene->dots.row,
                               ink->width);
            lcdemu_spread_down(&scene->echo.down, row, scene->echo.lines, scene->echo.row,
                               ink->width);
            blend_row(scene, pixels + scene->ink_left, ink->pixels + row * ink->stride);
        }
    }
}
