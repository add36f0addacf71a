#include "frontends/report/picture_frame.h"

#include "core/profile/error.h"

#include <math.h>
#include <stdlib.h>

enum {
    DEFAULT_WIDTH = 1000,
    LEAST_WIDTH = 400
};

bool lcdemu_picture_frame_open(lcdemu_picture_frame *frame, const char *path,
                               const lcdemu_module *module, const lcdemu_picture_options *options,
                               double largest_scale, lcdemu_error *error)
{
    *frame = (lcdemu_picture_frame){0};
    double scale = options->scale == 0 ? 1 : options->scale;
    if (!(scale > 0 && scale <= largest_scale)) {
        return lcdemu_fail(error,
                           "%s: cannot draw at a scale of %g: it must be above 0 and at most %g "
                           "(1 is %d pixels wide)",
                           path, scale, largest_scale, DEFAULT_WIDTH);
    }
    frame->glass = lcdemu_glass_new(module);
    if (frame->glass == NULL) {
        return lcdemu_picture_out_of_memory(path, error);
    }
    lcdemu_glass_set_contrast(frame->glass, options->contrast);
    lcdemu_glass_set_backlight(frame->glass, options->backlight);

    unsigned width = (unsigned)fmax(round(DEFAULT_WIDTH * scale), LEAST_WIDTH);
    unsigned height = lcdemu_glass_height(frame->glass, width);
    if (height > DEFAULT_WIDTH * largest_scale) {
        return lcdemu_fail(error,
                           "%s: the picture would be %u pixels high, and %g is the most: use a "
                           "smaller scale, or check the board's size in the profile",
                           path, height, DEFAULT_WIDTH * largest_scale);
    }
    frame->canvas =
        (lcdemu_canvas){calloc((size_t)width * height, sizeof(uint32_t)), width, height, width};
    return frame->canvas.pixels != NULL || lcdemu_picture_out_of_memory(path, error);
}

void lcdemu_picture_frame_close(lcdemu_picture_frame *frame)
{
    lcdemu_glass_free(frame->glass);
    free(frame->canvas.pixels);
}

bool lcdemu_picture_frame_draw(lcdemu_picture_frame *frame)
{
    const lcdemu_canvas *canvas = &frame->canvas;
    return lcdemu_glass_draw(frame->glass, canvas->pixels, canvas->width, canvas->height,
                             canvas->stride);
}

bool lcdemu_picture_out_of_memory(const char *path, lcdemu_error *error)
{
    return lcdemu_fail(error, "%s: out of memory for the picture: use a smaller scale", path);
}
