#include "frontends/report/picture.h"

#include "core/profile/error.h"
#include "frontends/report/output_file.h"
#include "frontends/report/picture_frame.h"

#include <errno.h>
#include <png.h>
#include <string.h>

static const double largest_scale = 10;

/* The order in which the bytes of 0xAARRGGBB lie in memory. */
static png_uint_32 pixel_format(void)
{
    const uint32_t blue = 1;
    return *(const unsigned char *)&blue == 1 ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB;
}

static bool write_canvas(const char *path, const lcdemu_canvas *canvas, lcdemu_error *error)
{
    lcdemu_output_file file;
    if (!lcdemu_output_open(&file, path, error)) {
        return false;
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = canvas->width,
                       .height = canvas->height,
                       .format = pixel_format()};
    if (!png_image_write_to_stdio(&image, file.stream, 0, canvas->pixels, 0, NULL)) {
        const char *reason = ferror(file.stream) ? strerror(errno) : image.message;
        lcdemu_output_discard(&file);
        return lcdemu_fail(error, "%s: cannot be written: %s", path, reason);
    }
    return lcdemu_output_commit(&file, error);
}

bool lcdemu_png_write(const char *path, const lcdemu_module *module,
                      const lcdemu_picture_options *options, lcdemu_error *error)
{
    lcdemu_picture_frame frame;
    bool written =
        lcdemu_picture_frame_open(&frame, path, module, options, largest_scale, error) &&
        (lcdemu_picture_frame_draw(&frame) || lcdemu_picture_out_of_memory(path, error)) &&
        write_canvas(path, &frame.canvas, error);
    lcdemu_picture_frame_close(&frame);
    return written;
}
