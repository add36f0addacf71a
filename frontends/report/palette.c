#include "frontends/report/palette.h"

#include <limits.h>
#include <stdlib.h>

enum {
    CHANNELS = LCDEMU_PALETTE_CHANNELS,
    DROPPED_BITS = CHAR_BIT - LCDEMU_PALETTE_KEY_BITS,
    MOST_SAMPLES = 60000
};

static const uint32_t opaque = 0xFF000000;
static const uint32_t white = 0xFFFFFFFF;

typedef struct rgb {
    uint8_t channels[CHANNELS];
} rgb;

/* Samples that will share one colour. */
typedef struct group {
    rgb *samples;
    size_t count;
    double mean[CHANNELS];
    size_t widest; /* the channel in which they differ most */
    double error;  /* what a cut there would gain */
} group;

static rgb on_white(uint32_t pixel)
{
    if (pixel < opaque) {
        uint32_t backdrop = white;
        lcdemu_blend(&backdrop, lcdemu_unpack(pixel));
        pixel = backdrop;
    }
    return (rgb){{(uint8_t)(pixel >> 2 * CHAR_BIT), (uint8_t)(pixel >> CHAR_BIT), (uint8_t)pixel}};
}

static group group_of(rgb *samples, size_t count)
{
    group made = {.samples = samples, .count = count};
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        double sum = 0;
        double squares = 0;
        for (size_t i = 0; i < count; i++) {
            double value = samples[i].channels[channel];
            sum += value;
            squares += value * value;
        }
        made.mean[channel] = sum / (double)count;
        double error = squares - sum * made.mean[channel];
        if (error > made.error) {
            made.error = error;
            made.widest = channel;
        }
    }
    return made;
}

/* Leaves the samples up to the mean in `whole`, and returns the rest. */
static group cut(group *whole)
{
    rgb *samples = whole->samples;
    size_t lower = 0;
    for (size_t i = 0; i < whole->count; i++) {
        rgb sample = samples[i];
        if (sample.channels[whole->widest] <= whole->mean[whole->widest]) {
            samples[i] = samples[lower];
            samples[lower++] = sample;
        }
    }
    group upper = group_of(samples + lower, whole->count - lower);
    *whole = group_of(samples, lower);
    return upper;
}

static void choose_colours(lcdemu_palette *palette, rgb *samples, size_t sample_count)
{
    group groups[LCDEMU_PALETTE_SIZE] = {group_of(samples, sample_count)};
    for (size_t count = 1; count < LCDEMU_PALETTE_SIZE; count++) {
        group *worst = groups;
        for (size_t i = 1; i < count; i++) {
            worst = groups[i].error > worst->error ? &groups[i] : worst;
        }
        if (worst->error < 1) {
            break;
        }
        groups[count] = cut(worst);
    }
    for (size_t i = 0; i < LCDEMU_PALETTE_SIZE; i++) {
        for (size_t channel = 0; channel < CHANNELS; channel++) {
            palette->colours[i][channel] = (uint8_t)lround(groups[i].mean[channel]);
        }
    }
}

lcdemu_palette *lcdemu_palette_new(const lcdemu_canvas *sample)
{
    lcdemu_palette *palette = calloc(1, sizeof *palette);
    rgb *samples = calloc(MOST_SAMPLES, sizeof *samples);
    if (palette == NULL || samples == NULL) {
        free(palette);
        free(samples);
        return NULL;
    }
    /* Steps of the golden ratio fall evenly, and never in time with the dots. */
    const double golden = 0.6180339887498949;
    double pixel_count = (double)sample->width * sample->height;
    for (size_t i = 0; i < MOST_SAMPLES; i++) {
        samples[i] = on_white(sample->pixels[(size_t)(fmod((double)i * golden, 1) * pixel_count)]);
    }
    choose_colours(palette, samples, MOST_SAMPLES);
    free(samples);
    return palette;
}

static uint8_t search_nearest(const lcdemu_palette *palette, rgb colour)
{
    size_t nearest = 0;
    int least = INT_MAX;
    for (size_t i = 0; i < LCDEMU_PALETTE_SIZE; i++) {
        int distance = 0;
        for (size_t channel = 0; channel < CHANNELS; channel++) {
            int difference = palette->colours[i][channel] - colour.channels[channel];
            distance += difference * difference;
        }
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return (uint8_t)nearest;
}

void lcdemu_palette_map(lcdemu_palette *palette, const lcdemu_canvas *canvas, uint8_t *indices)
{
    size_t count = (size_t)canvas->width * canvas->height;
    for (size_t i = 0; i < count; i++) {
        rgb colour = on_white(canvas->pixels[i]);
        size_t key = 0;
        for (size_t channel = 0; channel < CHANNELS; channel++) {
            key = key << LCDEMU_PALETTE_KEY_BITS | (size_t)colour.channels[channel] >> DROPPED_BITS;
        }
        if (palette->nearest[key] == 0) {
            palette->nearest[key] = (uint8_t)(search_nearest(palette, colour) + 1);
        }
        indices[i] = (uint8_t)(palette->nearest[key] - 1);
    }
}
