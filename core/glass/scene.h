/* A module at one size and in one light. All that does not move is painted once, so that a frame is
 * a copy, with one blend for each pixel among the dots. */
#ifndef LCDEMU_CORE_GLASS_SCENE_H
#define LCDEMU_CORE_GLASS_SCENE_H

#include "core/glass/canvas.h"
#include "core/profile/profile.h"

typedef struct lcdemu_scene lcdemu_scene;

/* Neither size may be 0. NULL if there is no memory. */
lcdemu_scene *lcdemu_scene_new(const lcdemu_profile *profile, unsigned width, unsigned height,
                               bool lit);

/* Takes NULL too. */
void lcdemu_scene_free(lcdemu_scene *scene);

bool lcdemu_scene_fits(const lcdemu_scene *scene, const lcdemu_canvas *canvas);

/* Onto a canvas that fits, with a shade for each dot, row by row. */
void lcdemu_scene_draw(lcdemu_scene *scene, const float *shades, const lcdemu_canvas *canvas);

#endif
