#include "test/profile/soundness.h"

#include <string.h>

static bool lies_in(lcdemu_area inner, lcdemu_area outer)
{
    return inner.corner.x_um >= outer.corner.x_um && inner.corner.y_um >= outer.corner.y_um &&
           inner.corner.x_um + inner.size.width_um <= outer.corner.x_um + outer.size.width_um &&
           inner.corner.y_um + inner.size.height_um <= outer.corner.y_um + outer.size.height_um;
}

static const char *geometry_flaw(const lcdemu_profile *profile)
{
    const lcdemu_geometry *geometry = &profile->geometry;
    lcdemu_area board = {.size = geometry->board};
    if (geometry->dot.width_um <= 0 || geometry->dot.height_um <= 0 ||
        !lies_in((lcdemu_area){.size = geometry->dot},
                 (lcdemu_area){.size = geometry->dot_pitch})) {
        return "a dot is empty or larger than its pitch";
    }
    if (!lies_in(geometry->active, geometry->viewing) ||
        !lies_in(geometry->viewing, geometry->bezel) || !lies_in(geometry->bezel, board)) {
        return "an area leaves the one around it";
    }
    for (size_t i = 0; i < geometry->hole_count; i++) {
        if (!lies_in((lcdemu_area){.corner = geometry->holes[i]}, board)) {
            return "a hole is off the board";
        }
    }
    for (size_t i = 0; i < profile->connector_count; i++) {
        if (!lies_in((lcdemu_area){.corner = profile->connector[i].centre}, board)) {
            return "a pin is off the board";
        }
    }
    return NULL;
}

static const char *spans_flaw(const lcdemu_profile *profile, int rows, int longest)
{
    int drivers[LCDEMU_MAX_CELLS] = {0};
    if (rows * profile->columns > LCDEMU_MAX_CELLS) {
        return "too many cells";
    }
    for (size_t i = 0; i < profile->span_count; i++) {
        const lcdemu_span *span = &profile->spans[i];
        if (span->chip >= profile->chip_count || span->row >= rows || span->length > longest ||
            span->column + span->length > profile->columns || span->address + span->length > 0x68) {
            return "a span leaves the panel or its chip";
        }
        for (int x = 0; x < span->length; x++) {
            drivers[span->row * profile->columns + span->column + x]++;
        }
    }
    for (int cell = 0; cell < rows * profile->columns; cell++) {
        if (drivers[cell] != 1) {
            return "a cell is not in exactly one span";
        }
    }
    return NULL;
}

const char *profile_flaw(const lcdemu_profile *profile)
{
    bool graphic = profile->controller->family == LCDEMU_FAMILY_SED1520;
    int cell_dots = graphic ? 1 : LCDEMU_GLYPH_WIDTH * profile->cell_height;
    if (profile->columns * profile->rows * cell_dots > LCDEMU_MAX_DOTS) {
        return "too many dots";
    }
    if (profile->fosc_hz == 0 || profile->master >= profile->chip_count) {
        return "no clock";
    }
    const char *flaw =
        graphic ? spans_flaw(profile, 1, 61) : spans_flaw(profile, profile->rows, 80);
    return flaw != NULL ? flaw : geometry_flaw(profile);
}

const char *font_flaw(const lcdemu_font *font)
{
    if (font->variant_count > LCDEMU_MAX_GLYPH_VARIANTS) {
        return "too many variants";
    }
    for (size_t code = 0; code < 256; code++) {
        if (font->spellings[code][0] < ' ') {
            return "a code shows no printable character";
        }
        for (size_t row = 0; row < LCDEMU_GLYPH_ROWS; row++) {
            if (font->rows[code][row] >> LCDEMU_GLYPH_WIDTH != 0) {
                return "a row has more than five dots";
            }
        }
    }
    return NULL;
}

bool names_file(const lcdemu_error *error, const char *name)
{
    return strncmp(error->message, name, strlen(name)) == 0;
}
