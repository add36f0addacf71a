/* The interface's text. */
#ifndef LCDEMU_FRONTENDS_VIEWER_DRAWING_TEXT_H
#define LCDEMU_FRONTENDS_VIEWER_DRAWING_TEXT_H

#include "core/profile/font.h"
#include "frontends/viewer/drawing/painter.h"

typedef struct lcdemu_type_case lcdemu_type_case;

typedef enum lcdemu_face {
    LCDEMU_FACE_SMALL,
    LCDEMU_FACE_BODY,
    LCDEMU_FACE_STRONG,
    LCDEMU_FACE_HEADING,
    LCDEMU_FACE_COUNT
} lcdemu_face;

typedef enum lcdemu_align {
    LCDEMU_ALIGN_LEFT,
    LCDEMU_ALIGN_CENTRE,
    LCDEMU_ALIGN_RIGHT
} lcdemu_align;

typedef struct lcdemu_pen {
    lcdemu_face face;
    lcdemu_argb colour;
    lcdemu_align align;
} lcdemu_pen;

/* NULL if there is no memory. */
lcdemu_type_case *lcdemu_type_case_new(void);
void lcdemu_type_case_free(lcdemu_type_case *type);

/* Characters that the faces lack are drawn in this ROM's dots. NULL for none. */
void lcdemu_type_case_borrow(lcdemu_type_case *type, const lcdemu_font *rom);

double lcdemu_text_width(lcdemu_painter *painter, lcdemu_face face, const char *text);

/* One line, midway between the box's top and bottom, and cut with an ellipsis to its width. */
void lcdemu_text(lcdemu_painter *painter, lcdemu_box box, lcdemu_pen pen, const char *text);

/* The same at the pen's end of `line`, which loses the text's width and `gap`. */
void lcdemu_text_run(lcdemu_painter *painter, lcdemu_box *line, lcdemu_pen pen, const char *text,
                     double gap);

/* Wraps to the width of `box`, and cuts the lines off its top, as many as it has room for. A pen
 * whose colour is 0 only measures. */
void lcdemu_paragraph(lcdemu_painter *painter, lcdemu_box *box, lcdemu_pen pen, const char *text);

#endif
