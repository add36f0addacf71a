/* The module itself, with its knobs, and what pointing at its glass tells. */
#ifndef LCDEMU_FRONTENDS_VIEWER_PANELS_STAGE_H
#define LCDEMU_FRONTENDS_VIEWER_PANELS_STAGE_H

#include "frontends/viewer/sight.h"

typedef struct lcdemu_stage {
    double contrast;
    lcdemu_backlight backlight;
    lcdemu_glass *glass; /* made at the first tick with a module */
    unsigned module_serial;
    lcdemu_bitmap picture;
    bool picture_stale;
    uint64_t tick_wall_ns;
    uint64_t tick_ns;
} lcdemu_stage;

/* Lets go of the module, and keeps the knobs as they are. */
void lcdemu_stage_clear(lcdemu_stage *stage);

void lcdemu_stage_set_contrast(lcdemu_stage *stage, double contrast);
bool lcdemu_stage_lit(const lcdemu_stage *stage, const lcdemu_sight *sight);
void lcdemu_stage_toggle_backlight(lcdemu_stage *stage, const lcdemu_sight *sight);

/* Moves the crystal on, as a source's tick does its sight. */
bool lcdemu_stage_tick(lcdemu_stage *stage, const lcdemu_sight *sight, uint64_t wall_ns,
                       uint64_t *wake_ns);

void lcdemu_stage_draw(lcdemu_stage *stage, lcdemu_ui *ui, lcdemu_box box,
                       const lcdemu_sight *sight);

/* Sets the tip for a byte of display RAM. In a trace, a click in `box` then goes to its write. */
void lcdemu_tell_of_byte(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight,
                         const lcdemu_source *byte);

#endif
