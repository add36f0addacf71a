#include "core/module/screen.h"

#include "core/module/state.h"
#include "core/profile/utf8.h"

const lcdemu_span *lcdemu_span_at(const lcdemu_profile *profile, unsigned column, unsigned row)
{
    const lcdemu_span *span = profile->spans;
    const lcdemu_span *last = span + profile->span_count - 1;
    row = lcdemu_is_graphic(profile) ? 0 : row;
    while (span < last && (span->row != row || column - span->column >= span->length)) {
        span++;
    }
    return span;
}

static void take_screen(const lcdemu_module *module, bool meant, lcdemu_screen *screen)
{
    screen->graphic = lcdemu_is_graphic(&module->setup.profile);
    screen->columns = module->setup.profile.columns;
    screen->rows = module->setup.profile.rows;
    module->panel->screen(module, meant, screen);
}

void lcdemu_module_screen(const lcdemu_module *module, lcdemu_screen *screen)
{
    take_screen(module, false, screen);
}

bool lcdemu_module_meant_screen(const lcdemu_module *module, lcdemu_screen *screen)
{
    lcdemu_screen shown;
    take_screen(module, false, &shown);
    take_screen(module, true, screen);
    return !lcdemu_screen_equal(&shown, screen);
}

static uint32_t character_at(const lcdemu_screen *screen, unsigned index)
{
    if (screen->graphic) {
        return screen->dots[index] == LCDEMU_SCREEN_ON ? '#' : '.';
    }
    return screen->cells[index].character;
}

bool lcdemu_screen_equal(const lcdemu_screen *a, const lcdemu_screen *b)
{
    if (a->graphic != b->graphic || a->columns != b->columns || a->rows != b->rows) {
        return false;
    }
    for (unsigned index = 0; index < a->columns * a->rows; index++) {
        if (character_at(a, index) != character_at(b, index)) {
            return false;
        }
    }
    return true;
}

/* Text that is cut at a whole character, with the length that it would have had. */
typedef struct cut_text {
    char *text;
    size_t size;
    size_t used;
    size_t length;
} cut_text;

static void append(cut_text *cut, uint32_t character)
{
    char bytes[LCDEMU_UTF8_MAX];
    size_t length = lcdemu_utf8_encode(character, bytes);
    if (cut->used == cut->length && cut->used + length < cut->size) {
        for (size_t i = 0; i < length; i++) {
            cut->text[cut->used++] = bytes[i];
        }
    }
    cut->length += length;
}

static size_t write_rows(const lcdemu_screen *screen, unsigned first, unsigned count, bool newlines,
                         char *text, size_t size)
{
    cut_text cut = {.text = text, .size = size};
    for (unsigned row = first; row < screen->rows && row - first < count; row++) {
        for (unsigned column = 0; column < screen->columns; column++) {
            append(&cut, character_at(screen, row * screen->columns + column));
        }
        if (newlines) {
            append(&cut, '\n');
        }
    }
    if (size > 0) {
        text[cut.used] = '\0';
    }
    return cut.length;
}

size_t lcdemu_screen_row_text(const lcdemu_screen *screen, unsigned row, char *text, size_t size)
{
    return write_rows(screen, row, 1, false, text, size);
}

size_t lcdemu_module_text(const lcdemu_module *module, char *text, size_t size)
{
    lcdemu_screen screen;
    lcdemu_module_screen(module, &screen);
    return write_rows(&screen, 0, screen.rows, true, text, size);
}

static unsigned width_in_dots(const lcdemu_profile *profile)
{
    return profile->columns * (lcdemu_is_graphic(profile) ? 1U : LCDEMU_GLYPH_WIDTH);
}

static unsigned height_in_dots(const lcdemu_profile *profile)
{
    return profile->rows * (lcdemu_is_graphic(profile) ? 1U : profile->cell_height);
}

bool lcdemu_module_dot(const lcdemu_module *module, unsigned x, unsigned y)
{
    const lcdemu_profile *profile = &module->setup.profile;
    return x < width_in_dots(profile) && y < height_in_dots(profile) &&
           lcdemu_module_powered(module) &&
           module->panel->dot(module, x, y).drive >= LCDEMU_DRIVE_ON;
}

void lcdemu_module_dots(const lcdemu_module *module, lcdemu_dots *dots)
{
    dots->width = width_in_dots(&module->setup.profile);
    dots->height = height_in_dots(&module->setup.profile);
    module->panel->dots(module, dots);
    for (unsigned i = 0; !lcdemu_module_powered(module) && i < dots->width * dots->height; i++) {
        dots->dots[i].drive = LCDEMU_DRIVE_NONE;
    }
}

uint64_t lcdemu_module_next_dot_change_ns(const lcdemu_module *module)
{
    if (!lcdemu_module_powered(module)) {
        return module->powered ? (uint64_t)module->power_on_ns : LCDEMU_NEVER;
    }
    uint64_t next_ns = LCDEMU_NEVER;
    for (unsigned index = 0; index < module->setup.profile.chip_count; index++) {
        next_ns = lcdemu_earlier(next_ns, module->panel->next_dot_change_ns(module, index));
    }
    return next_ns;
}

bool lcdemu_module_source(const lcdemu_module *module, unsigned column, unsigned row,
                          lcdemu_source *source)
{
    if (column >= module->setup.profile.columns || row >= module->setup.profile.rows) {
        return false;
    }
    *source = module->panel->source(module, column, row);
    return true;
}
