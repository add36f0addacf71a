/* The colours of a GIF, chosen by cutting the colours of a sample into ever smaller groups. */
#ifndef LCDEMU_FRONTENDS_REPORT_PALETTE_H
#define LCDEMU_FRONTENDS_REPORT_PALETTE_H

#include "core/glass/canvas.h"

enum {
    LCDEMU_PALETTE_SIZE = 255, /* the last index is for pixels that stay as they were */
    LCDEMU_PALETTE_CHANNELS = 3,
    LCDEMU_PALETTE_KEY_BITS = 7 /* of each channel */
};

typedef struct lcdemu_palette {
    uint8_t colours[LCDEMU_PALETTE_SIZE][LCDEMU_PALETTE_CHANNELS];
    /* By a colour's top bits: one more than the nearest colour's index, once that is known. */
    uint8_t nearest[1 << LCDEMU_PALETTE_CHANNELS * LCDEMU_PALETTE_KEY_BITS];
} lcdemu_palette;

/* NULL if there is no memory. The caller frees it with free(). In both functions, what is clear
 * counts as white, and the canvas has no pixels between its rows. */
lcdemu_palette *lcdemu_palette_new(const lcdemu_canvas *sample);

/* Gives each pixel the index of its nearest colour. */
void lcdemu_palette_map(lcdemu_palette *palette, const lcdemu_canvas *canvas, uint8_t *indices);

#endif
