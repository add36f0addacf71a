#include "core/glass/spread.h"

#include <stdlib.h>
#include <string.h>

bool lcdemu_spread_plan(lcdemu_spread *spread, const lcdemu_axis *axis, double offset, double blur,
                        unsigned size)
{
    spread->count = axis->count;
    spread->reach = (unsigned)fmin(axis->size + blur, size) + 2;
    spread->pixels = calloc(axis->count, sizeof *spread->pixels);
    spread->shares = calloc((size_t)axis->count * spread->reach, sizeof *spread->shares);
    if (spread->pixels == NULL || spread->shares == NULL) {
        return false;
    }
    for (unsigned dot = 0; dot < axis->count; dot++) {
        double start = lcdemu_axis_start(axis, dot) + offset;
        double end = start + axis->size;
        lcdemu_range pixels = lcdemu_range_of(start - blur / 2, end + blur / 2, size);
        float *share = &spread->shares[dot * spread->reach];
        for (unsigned pixel = pixels.first; pixel < pixels.end; pixel++) {
            double overlap = fmin(end, pixel + 1 + blur / 2) - fmax(start, pixel - blur / 2);
            *share++ = (float)(overlap / (1 + blur));
        }
        spread->pixels[dot] = pixels;
    }
    return true;
}

void lcdemu_spread_release(lcdemu_spread *spread)
{
    free(spread->pixels);
    free(spread->shares);
}

static void add_scaled(float *restrict sums, const float *restrict values, size_t count,
                       float scale)
{
    for (size_t i = 0; i < count; i++) {
        sums[i] += values[i] * scale;
    }
}

void lcdemu_spread_across(const lcdemu_spread *spread, const float *shades, float *line,
                          unsigned width)
{
    memset(line, 0, width * sizeof *line);
    for (unsigned dot = 0; dot < spread->count; dot++) {
        lcdemu_range pixels = spread->pixels[dot];
        add_scaled(line + pixels.first, &spread->shares[dot * spread->reach],
                   pixels.end - pixels.first, shades[dot]);
    }
}

void lcdemu_spread_down(const lcdemu_spread *spread, unsigned y, const float *lines, float *row,
                        unsigned width)
{
    memset(row, 0, width * sizeof *row);
    for (unsigned dot = 0; dot < spread->count; dot++) {
        lcdemu_range pixels = spread->pixels[dot];
        if (y >= pixels.first && y < pixels.end) {
            add_scaled(row, lines + (size_t)dot * width, width,
                       spread->shares[dot * spread->reach + y - pixels.first]);
        }
    }
}
