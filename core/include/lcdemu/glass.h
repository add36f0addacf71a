/* The glass: draws a module as it looks, into the caller's pixel buffer. It keeps the state of the
 * liquid crystal, which follows the dots slowly. */
#ifndef LCDEMU_GLASS_H
#define LCDEMU_GLASS_H

#include "lcdemu/module.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdemu_glass lcdemu_glass;

/* Starts with the crystal settled on what `module` shows now. The module must outlive the glass.
 * Returns NULL if there is no memory. The caller frees the glass. */
lcdemu_glass *lcdemu_glass_new(const lcdemu_module *module);

/* Takes NULL too. */
void lcdemu_glass_free(lcdemu_glass *glass);

/* Turns the contrast knob, from 0 to 1. It starts at 0.5: the drive voltage of the datasheet. */
void lcdemu_glass_set_contrast(lcdemu_glass *glass, double contrast);

/* The height of a picture that is `width` pixels wide and has the module's proportions. */
unsigned lcdemu_glass_height(const lcdemu_glass *glass, unsigned width);

/* Moves the crystal on to the module's time: call it once a frame, or more often. Returns whether
 * the picture has changed since it was last drawn. What was written to the module is taken to have
 * come straight after the previous call. */
bool lcdemu_glass_update(lcdemu_glass *glass);

/* Draws the module as large as fits, centred. A pixel is 0xAARRGGBB, clear around the board;
 * `stride` is the number of pixels from one row to the next. Returns false if there is no memory.
 */
bool lcdemu_glass_draw(lcdemu_glass *glass, uint32_t *pixels, unsigned width, unsigned height,
                       size_t stride);

#ifdef __cplusplus
}
#endif

#endif
