/* Pictures of a module: a PNG of one moment, or a GIF of a whole run in its own time. */
#ifndef LCDEMU_FRONTENDS_REPORT_PICTURE_H
#define LCDEMU_FRONTENDS_REPORT_PICTURE_H

#include "core/glass/glass.h"
#include "core/module/module.h"

typedef struct lcdemu_picture_options {
    double scale;    /* multiplies the default size; 0 is taken as 1 */
    double contrast; /* as lcdemu_glass_set_contrast takes it */
    lcdemu_backlight backlight;
} lcdemu_picture_options;

bool lcdemu_png_write(const char *path, const lcdemu_module *module,
                      const lcdemu_picture_options *options, lcdemu_error *error);

typedef struct lcdemu_gif_writer lcdemu_gif_writer;

/* NULL on failure. `module` must outlive the writer. */
lcdemu_gif_writer *lcdemu_gif_writer_open(const char *path, lcdemu_module *module,
                                          const lcdemu_picture_options *options,
                                          lcdemu_error *error);

/* Call before each pin change, and at the end: advances the module and adds the frames up to then.
 */
void lcdemu_gif_writer_advance(lcdemu_gif_writer *writer, uint64_t time_ns);

/* Frees the writer, and with `keep` puts the file in place. */
bool lcdemu_gif_writer_close(lcdemu_gif_writer *writer, bool keep, lcdemu_error *error);

#endif
