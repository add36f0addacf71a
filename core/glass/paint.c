#include "core/glass/paint.h"

#include "core/glass/lettering.h"

static const lcdemu_spot to_light = {-0.5F, -0.866F};
static const uint32_t silkscreen_argb = 0xF0F2F4EC;

lcdemu_shape lcdemu_disc(lcdemu_spot centre, float radius)
{
    return (lcdemu_shape){centre, radius, radius, radius};
}

lcdemu_shape lcdemu_grown(lcdemu_shape shape, float margin)
{
    return (lcdemu_shape){shape.centre, shape.half_width + margin, shape.half_height + margin,
                          lcdemu_most(shape.radius + margin, 0)};
}

lcdemu_shape lcdemu_shadow_of(lcdemu_shape shape, float height)
{
    shape.centre = lcdemu_step(shape.centre, to_light, -height);
    return shape;
}

float lcdemu_facing(const lcdemu_shape *shape, lcdemu_spot at)
{
    const float step_mm = 0.02F;
    float nearer = lcdemu_distance(shape, lcdemu_step(at, to_light, step_mm));
    return (nearer - lcdemu_distance(shape, at)) / step_mm;
}

static float lattice_value(int32_t x, int32_t y)
{
    uint32_t hash = (uint32_t)x * 0x9E3779B1U + (uint32_t)y * 0x85EBCA77U;
    hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
    return (float)(hash >> 16) * (2.0F / UINT16_MAX) - 1;
}

float lcdemu_speckle(float x, float y)
{
    return lattice_value((int32_t)x, (int32_t)y);
}

float lcdemu_mottle(float x, float y)
{
    int32_t left = (int32_t)x;
    int32_t top = (int32_t)y;
    float right = x - (float)left;
    float above = lattice_value(left, top) * (1 - right) + lattice_value(left + 1, top) * right;
    float below =
        lattice_value(left, top + 1) * (1 - right) + lattice_value(left + 1, top + 1) * right;
    return above + (below - above) * (y - (float)top);
}

/* Changes one pixel, whose centre is `at`. */
typedef void pixel_action(const void *context, uint32_t *pixel, lcdemu_spot at, float pixel_mm);

static lcdemu_range pixels_of(double origin, double scale, float centre, float half, unsigned size)
{
    return lcdemu_range_of(origin + (centre - half) * scale, origin + (centre + half) * scale,
                           size);
}

static void visit(const lcdemu_sheet *sheet, lcdemu_shape bounds, const lcdemu_shape *hidden,
                  pixel_action *action, const void *context)
{
    const lcdemu_canvas *canvas = &sheet->canvas;
    const lcdemu_placement *place = &sheet->placement;
    double scale = place->pixels_per_mm;
    float pixel_mm = (float)(1 / scale);
    lcdemu_range columns =
        pixels_of(place->left, scale, bounds.centre.x, bounds.half_width, canvas->width);
    lcdemu_range rows =
        pixels_of(place->top, scale, bounds.centre.y, bounds.half_height, canvas->height);
    for (unsigned y = rows.first; y < rows.end; y++) {
        for (unsigned x = columns.first; x < columns.end; x++) {
            lcdemu_spot at = {(float)(x + 0.5 - place->left) * pixel_mm,
                              (float)(y + 0.5 - place->top) * pixel_mm};
            float depth = hidden != NULL ? -lcdemu_distance(hidden, at) / pixel_mm : 0;
            if (depth > 1) {
                x += (unsigned)lcdemu_least(depth - 1, (float)canvas->width);
            } else {
                action(context, &canvas->pixels[y * canvas->stride + x], at, pixel_mm);
            }
        }
    }
}

typedef struct shading {
    lcdemu_shader *shader;
    const void *context;
} shading;

static void shade_pixel(const void *context, uint32_t *pixel, lcdemu_spot at, float pixel_mm)
{
    const shading *with = context;
    lcdemu_blend(pixel, with->shader(with->context, at, pixel_mm));
}

void lcdemu_paint(const lcdemu_sheet *sheet, lcdemu_shape bounds, const lcdemu_shape *hidden,
                  lcdemu_shader *shader, const void *context)
{
    visit(sheet, bounds, hidden, shade_pixel, &(shading){shader, context});
}

typedef struct patch {
    lcdemu_shape shape;
    float edge_mm;
    lcdemu_colour colour;
} patch;

static lcdemu_colour shade_flat(const void *context, lcdemu_spot at, float pixel_mm)
{
    const patch *flat = context;
    float cover = lcdemu_cover(lcdemu_distance(&flat->shape, at), pixel_mm);
    return lcdemu_with_alpha(flat->colour, flat->colour.alpha * cover);
}

void lcdemu_paint_shape(const lcdemu_sheet *sheet, lcdemu_shape shape, lcdemu_colour colour)
{
    lcdemu_paint(sheet, shape, NULL, shade_flat, &(patch){shape, 0, colour});
}

static lcdemu_colour shade_haze(const void *context, lcdemu_spot at, float pixel_mm)
{
    const patch *haze = context;
    float near = lcdemu_fade(lcdemu_distance(&haze->shape, at), haze->edge_mm + pixel_mm);
    return lcdemu_with_alpha(haze->colour, haze->colour.alpha * near * near);
}

void lcdemu_paint_haze(const lcdemu_sheet *sheet, lcdemu_shape shape, float reach,
                       lcdemu_colour colour)
{
    lcdemu_shape core = lcdemu_grown(shape, -reach);
    lcdemu_paint(sheet, lcdemu_grown(shape, reach), &core, shade_haze,
                 &(patch){shape, reach, colour});
}

static lcdemu_colour shade_metal(const void *context, lcdemu_spot at, float pixel_mm)
{
    const patch *metal = context;
    float distance = lcdemu_distance(&metal->shape, at);
    float slope = lcdemu_fade(-distance, metal->edge_mm);
    float tilt = slope * lcdemu_facing(&metal->shape, at);
    float glint = lcdemu_most(tilt, 0);
    float light = 1 + 0.3F * tilt - 0.2F * slope + 0.04F * lcdemu_mottle(at.x * 2, at.y * 2);
    return lcdemu_with_alpha(lcdemu_lit(metal->colour, light, 0.22F * glint * glint),
                             lcdemu_cover(distance, pixel_mm));
}

void lcdemu_paint_metal(const lcdemu_sheet *sheet, lcdemu_shape shape, float bevel,
                        lcdemu_colour colour)
{
    lcdemu_paint(sheet, shape, NULL, shade_metal, &(patch){shape, bevel, colour});
}

typedef struct line {
    lcdemu_spot from;
    lcdemu_spot to;
    float radius;
    lcdemu_colour colour;
} line;

static lcdemu_colour shade_line(const void *context, lcdemu_spot at, float pixel_mm)
{
    const line *drawn = context;
    float distance = lcdemu_distance_to_line(at, drawn->from, drawn->to) - drawn->radius;
    return lcdemu_with_alpha(drawn->colour, drawn->colour.alpha * lcdemu_cover(distance, pixel_mm));
}

void lcdemu_paint_line(const lcdemu_sheet *sheet, lcdemu_spot from, lcdemu_spot to, float width,
                       lcdemu_colour colour)
{
    lcdemu_shape box = {{(from.x + to.x) / 2, (from.y + to.y) / 2},
                        fabsf(to.x - from.x) / 2,
                        fabsf(to.y - from.y) / 2,
                        0};
    lcdemu_paint(sheet, lcdemu_grown(box, width), NULL, shade_line,
                 &(line){from, to, width / 2, colour});
}

void lcdemu_paint_silkscreen(const lcdemu_sheet *sheet, lcdemu_spot centre, float height,
                             bool upwards, const char *text)
{
    const lcdemu_placement *place = &sheet->placement;
    lcdemu_lettering style = {.height = height * place->pixels_per_mm,
                              .argb = silkscreen_argb,
                              .bold = true,
                              .upwards = upwards};
    double length = lcdemu_lettering_width(text, style.height);
    double x = place->left + centre.x * place->pixels_per_mm;
    double y = place->top + centre.y * place->pixels_per_mm;
    lcdemu_lettering_draw(&sheet->canvas, &style, x + (upwards ? style.height : -length) / 2,
                          y + (upwards ? length : style.height) / 2, text);
}

static void keep_share(uint32_t *pixel, float share)
{
    lcdemu_colour colour = lcdemu_unpack(*pixel);
    *pixel = share > 0 ? lcdemu_pack(lcdemu_with_alpha(colour, colour.alpha * share)) : 0;
}

static void keep_outside(const void *shape, uint32_t *pixel, lcdemu_spot at, float pixel_mm)
{
    keep_share(pixel, 1 - lcdemu_cover(lcdemu_distance(shape, at), pixel_mm));
}

static void keep_inside(const void *shape, uint32_t *pixel, lcdemu_spot at, float pixel_mm)
{
    keep_share(pixel, lcdemu_cover(lcdemu_distance(shape, at), pixel_mm));
}

void lcdemu_cut_out(const lcdemu_sheet *sheet, lcdemu_shape shape)
{
    visit(sheet, shape, NULL, keep_outside, &shape);
}

void lcdemu_cut_around(const lcdemu_sheet *sheet, lcdemu_shape shape)
{
    lcdemu_shape everywhere = {shape.centre, INFINITY, INFINITY, 0};
    visit(sheet, everywhere, &shape, keep_inside, &shape);
}
