/* What the PNG and GIF writers share: a glass set as the options say, and pixels to draw it in. */
#ifndef LCDEMU_FRONTENDS_REPORT_PICTURE_FRAME_H
#define LCDEMU_FRONTENDS_REPORT_PICTURE_FRAME_H

#include "frontends/report/picture.h"

typedef struct lcdemu_picture_frame {
    lcdemu_glass *glass;
    lcdemu_canvas canvas;
} lcdemu_picture_frame;

/* Refuses a scale above `largest_scale`. `path` is for the message. The frame must be closed
 * either way. */
bool lcdemu_picture_frame_open(lcdemu_picture_frame *frame, const char *path,
                               const lcdemu_module *module, const lcdemu_picture_options *options,
                               double largest_scale, lcdemu_error *error);
void lcdemu_picture_frame_close(lcdemu_picture_frame *frame);

/* False if there is no memory. */
bool lcdemu_picture_frame_draw(lcdemu_picture_frame *frame);

/* Sets the message for that, and returns false. */
bool lcdemu_picture_out_of_memory(const char *path, lcdemu_error *error);

#endif
