/* The parts of a module that do not move, in the order in which they are painted. */
#ifndef LCDEMU_CORE_GLASS_PARTS_H
#define LCDEMU_CORE_GLASS_PARTS_H

#include "core/glass/layout.h"

/* How the panel looks in one light. */
typedef struct lcdemu_tones {
    bool lit;
    lcdemu_colour ground; /* where the crystal is at rest */
    lcdemu_colour ink;    /* what a dot of endless contrast would be */
    float bloom; /* how much a bright dot outshines its share, as it does in a photograph */
    /* Around each dot lies a soft copy: its shadow on the reflector, or its halo. */
    float echo_strength;
    float echo_blur_mm;
    lcdemu_spot echo_offset_mm;
} lcdemu_tones;

lcdemu_tones lcdemu_panel_tones(const lcdemu_optics *optics, bool lit);

void lcdemu_paint_board(const lcdemu_sheet *sheet, const lcdemu_layout *layout);
void lcdemu_paint_connector(const lcdemu_sheet *sheet, const lcdemu_layout *layout);
void lcdemu_paint_bezel_shadow(const lcdemu_sheet *sheet, const lcdemu_layout *layout);
void lcdemu_paint_pin_labels(const lcdemu_sheet *sheet, const lcdemu_layout *layout);
void lcdemu_paint_light_guide(const lcdemu_sheet *sheet, const lcdemu_layout *layout, bool lit);

/* The whole viewing area in one of its tones. */
void lcdemu_paint_panel(const lcdemu_sheet *sheet, const lcdemu_layout *layout, bool lit,
                        lcdemu_colour tone);
void lcdemu_paint_bezel(const lcdemu_sheet *sheet, const lcdemu_layout *layout);

/* Trims the sheet to the board's outline and drills the holes. */
void lcdemu_cut_board(const lcdemu_sheet *sheet, const lcdemu_layout *layout);

/* For the parts that stand on the board: copper under the solder mask, and copper left bare. */
void lcdemu_paint_track(const lcdemu_sheet *sheet, const lcdemu_layout *layout,
                        const lcdemu_spot *corners, size_t count);
void lcdemu_paint_plating(const lcdemu_sheet *sheet, const lcdemu_layout *layout, lcdemu_shape pad);

#endif
