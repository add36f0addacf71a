#include "frontends/report/screen_file.h"

#include "core/module/module.h"
#include "core/profile/error.h"

enum {
    PBM_LINE_LIMIT = 70
};

/* The format limits a line's length, so a row is split into equal parts. */
static void write_pbm(FILE *stream, const lcdemu_screen *screen)
{
    unsigned parts = (screen->columns + PBM_LINE_LIMIT - 1) / PBM_LINE_LIMIT;
    fprintf(stream, "P1\n%u %u\n", screen->columns, screen->rows);
    for (unsigned y = 0; y < screen->rows; y++) {
        for (unsigned part = 0, x = 0; part < parts; part++) {
            for (; x < screen->columns * (part + 1) / parts; x++) {
                fputc(screen->dots[y * screen->columns + x] == LCDEMU_SCREEN_ON ? '1' : '0',
                      stream);
            }
            fputc('\n', stream);
        }
    }
}

void lcdemu_screen_write_rows(FILE *stream, const lcdemu_screen *screen)
{
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDEMU_ROW_TEXT_SIZE];
        lcdemu_screen_row_text(screen, row, text, sizeof text);
        fprintf(stream, "%s\n", text);
    }
}

void lcdemu_screen_write(FILE *stream, const lcdemu_screen *screen)
{
    if (screen->graphic) {
        write_pbm(stream, screen);
    } else {
        lcdemu_screen_write_rows(stream, screen);
    }
}

bool lcdemu_screen_of_dots(lcdemu_screen *screen, const lcdemu_module *module, lcdemu_error *error)
{
    lcdemu_module_screen(module, screen);
    if (screen->graphic) {
        return true;
    }
    const lcdemu_profile *profile = &lcdemu_module_setup(module)->profile;
    screen->graphic = true;
    screen->columns *= LCDEMU_GLYPH_WIDTH;
    screen->rows *= profile->cell_height;
    if (screen->columns * screen->rows > sizeof screen->dots) {
        return lcdemu_fail(error,
                           "module %s has too many dots for a .pbm file: use .screen or .png",
                           profile->name);
    }
    for (unsigned y = 0; y < screen->rows; y++) {
        for (unsigned x = 0; x < screen->columns; x++) {
            screen->dots[y * screen->columns + x] =
                lcdemu_module_dot(module, x, y) ? LCDEMU_SCREEN_ON : LCDEMU_SCREEN_OFF;
        }
    }
    return true;
}
