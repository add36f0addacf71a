/* The interface's colours and measures. */
#ifndef LCDEMU_FRONTENDS_VIEWER_DRAWING_THEME_H
#define LCDEMU_FRONTENDS_VIEWER_DRAWING_THEME_H

#include "frontends/viewer/drawing/text.h"

#define LCDEMU_BACKDROP 0xFF101318U
#define LCDEMU_SURFACE 0xFF191D24U
#define LCDEMU_RAISED 0xFF262C36U
#define LCDEMU_HOVERED 0xFF343C4AU
#define LCDEMU_RULE 0xFF2A303BU
#define LCDEMU_INK 0xFFE8ECF2U
#define LCDEMU_SOFT_INK 0xFFB4BDCAU
#define LCDEMU_DIM_INK 0xFF8590A0U
#define LCDEMU_FAINT_INK 0xFF566070U
#define LCDEMU_ACCENT 0xFF62B4FFU /* the present: the playhead, the address counter */
#define LCDEMU_SIGNAL 0xFFA6DB6CU /* what is high, on or in view */
#define LCDEMU_AMBER 0xFFF4BC52U
#define LCDEMU_RED 0xFFFF6F6FU
#define LCDEMU_VIOLET 0xFFB4A2FFU

#define LCDEMU_PEN(face, colour, align)                                                            \
    ((lcdemu_pen){LCDEMU_FACE_##face, (colour), LCDEMU_ALIGN_##align})

/* In points. */
enum {
    LCDEMU_GAP = 10,
    LCDEMU_PADDING = 14,
    LCDEMU_CARD_RADIUS = 8,
    LCDEMU_BUTTON_RADIUS = 5,
    LCDEMU_BUTTON_HEIGHT = 28
};

#endif
