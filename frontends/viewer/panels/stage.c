#include "frontends/viewer/panels/stage.h"

#include "core/chips/hd44780.h"
#include "core/profile/utf8.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SLOW_MOTION = 12 /* when the wall clock runs this much faster, the crystal is shown at rest */
};

void lcdemu_stage_clear(lcdemu_stage *stage)
{
    lcdemu_glass_free(stage->glass);
    free(stage->picture.pixels);
    *stage = (lcdemu_stage){.contrast = stage->contrast, .backlight = stage->backlight};
}

void lcdemu_stage_set_contrast(lcdemu_stage *stage, double contrast)
{
    stage->contrast = fmin(1, fmax(0, contrast));
    if (stage->glass != NULL) {
        lcdemu_glass_set_contrast(stage->glass, stage->contrast);
    }
}

bool lcdemu_stage_lit(const lcdemu_stage *stage, const lcdemu_sight *sight)
{
    if (sight->module == NULL || !lcdemu_sight_profile(sight)->optics.has_backlight) {
        return false;
    }
    return stage->backlight == LCDEMU_BACKLIGHT_WIRED
               ? lcdemu_module_backlight(sight->module)
               : stage->backlight == LCDEMU_BACKLIGHT_FORCED_ON;
}

/* Switching back to what the pins say hands the light back to them. */
void lcdemu_stage_toggle_backlight(lcdemu_stage *stage, const lcdemu_sight *sight)
{
    if (sight->module == NULL || !lcdemu_sight_profile(sight)->optics.has_backlight) {
        return;
    }
    bool light = !lcdemu_stage_lit(stage, sight);
    stage->backlight = light ? LCDEMU_BACKLIGHT_FORCED_ON : LCDEMU_BACKLIGHT_FORCED_OFF;
    if (light == lcdemu_module_backlight(sight->module)) {
        stage->backlight = LCDEMU_BACKLIGHT_WIRED;
    }
    if (stage->glass != NULL) {
        lcdemu_glass_set_backlight(stage->glass, stage->backlight);
    }
}

static void renew_glass(lcdemu_stage *stage, const lcdemu_sight *sight)
{
    lcdemu_stage_clear(stage);
    stage->module_serial = sight->module_serial;
    stage->glass = lcdemu_glass_new(sight->module);
    stage->picture_stale = true;
    if (stage->glass != NULL) {
        lcdemu_glass_set_contrast(stage->glass, stage->contrast);
        lcdemu_glass_set_backlight(stage->glass, stage->backlight);
    }
}

bool lcdemu_stage_tick(lcdemu_stage *stage, const lcdemu_sight *sight, uint64_t wall_ns,
                       uint64_t *wake_ns)
{
    if (sight->module != NULL &&
        (stage->glass == NULL || stage->module_serial != sight->module_serial)) {
        renew_glass(stage, sight);
    }
    if (stage->glass == NULL) {
        return false;
    }
    /* The crystal takes a tenth of a second of the module's time. Someone who pauses, steps or
     * watches a slow simulator wants to see each write, and not the glass lagging behind it. */
    uint64_t now_ns = lcdemu_module_now_ns(sight->module);
    if (now_ns < stage->tick_ns ||
        now_ns - stage->tick_ns < (wall_ns - stage->tick_wall_ns) / SLOW_MOTION) {
        lcdemu_glass_settle(stage->glass);
    }
    stage->tick_ns = now_ns;
    stage->tick_wall_ns = wall_ns;
    stage->picture_stale |= lcdemu_glass_update(stage->glass);
    if (lcdemu_glass_moving(stage->glass)) {
        *wake_ns = wall_ns;
    }
    return stage->picture_stale;
}

static void name_byte(lcdemu_ui *ui, const lcdemu_sight *sight, const lcdemu_source *byte)
{
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    char chip[16] = "";
    if (profile->chip_count > 1) {
        snprintf(chip, sizeof chip, "Chip %u, ", byte->chip + 1U);
    }
    if (lcdemu_is_graphic(profile)) {
        snprintf(ui->tip.heading, sizeof ui->tip.heading,
                 "%s%s %u, column %u = 0x%02X; bit %u is %u", chip,
                 chip[0] != '\0' ? "page" : "Page", byte->page, byte->address, byte->value,
                 byte->bit, (byte->value >> byte->bit) & 1U);
        return;
    }
    char shows[24];
    if (byte->value < HD44780_CGRAM_CODES) {
        snprintf(shows, sizeof shows, "CGRAM %u",
                 lcdemu_hd44780_custom_glyph(lcdemu_module_hd44780(sight->module, byte->chip),
                                             byte->value));
    } else {
        char character[LCDEMU_UTF8_MAX + 1] = "";
        uint32_t spelling = profile->font.spellings[byte->value][0];
        lcdemu_utf8_encode(spelling != 0 ? spelling : ' ', character);
        snprintf(shows, sizeof shows, "'%s'", character);
    }
    snprintf(ui->tip.heading, sizeof ui->tip.heading, "%sDDRAM 0x%02X = 0x%02X %s", chip,
             byte->address, byte->value, shows);
}

void lcdemu_tell_of_byte(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight,
                         const lcdemu_source *byte)
{
    name_byte(ui, sight, byte);
    bool trace = sight->mode == LCDEMU_MODE_TRACE;
    if (byte->written_ns == LCDEMU_NEVER) {
        bool unknown = lcdemu_module_setup(sight->module)->evidence.mid_stream.active;
        snprintf(ui->tip.detail, sizeof ui->tip.detail, "%s",
                 unknown ? "Not written since the trace began, so it may hold anything"
                         : "Not written yet");
        return;
    }
    snprintf(ui->tip.detail, sizeof ui->tip.detail, "Written at %s%s",
             lcdemu_sight_moment(sight, byte->written_ns).text, trace ? "; click to go there" : "");
    if (trace) {
        lcdemu_ui_target(ui, box, LCDEMU_DO_SEEK, (int64_t)byte->written_ns);
    }
}

/* `origin` is where the picture is, in points. */
static void point_at_glass(const lcdemu_stage *stage, lcdemu_ui *ui, lcdemu_box origin,
                           const lcdemu_sight *sight)
{
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    bool graphic = lcdemu_is_graphic(profile);
    unsigned across = graphic ? 1 : LCDEMU_GLYPH_WIDTH;
    unsigned down = graphic ? 1 : profile->cell_height;
    unsigned width = (unsigned)stage->picture.width;
    unsigned height = (unsigned)stage->picture.height;
    double scale = ui->painter.scale;
    unsigned x = 0;
    unsigned y = 0;
    if (!lcdemu_ui_points_at(ui, origin) ||
        !lcdemu_glass_dot_at(stage->glass, width, height, (ui->pointer_x - origin.x) * scale,
                             (ui->pointer_y - origin.y) * scale, &x, &y) ||
        !lcdemu_module_source(sight->module, x / across, y / down, &ui->pointed)) {
        return;
    }
    ui->has_pointed = true;
    x -= x % across;
    y -= y % down;
    lcdemu_box first = lcdemu_glass_dot_box(stage->glass, width, height, x, y);
    lcdemu_box last =
        lcdemu_glass_dot_box(stage->glass, width, height, x + across - 1, y + down - 1);
    lcdemu_box cell = {origin.x + first.x / scale, origin.y + first.y / scale,
                       (last.x + last.width - first.x) / scale,
                       (last.y + last.height - first.y) / scale};
    lcdemu_outline(&ui->painter, lcdemu_inset(cell, -2, -2), 2, LCDEMU_INK);
    lcdemu_outline(&ui->painter, lcdemu_inset(cell, -3, -3), 3, LCDEMU_BACKDROP);
    lcdemu_tell_of_byte(ui, lcdemu_inset(cell, -3, -3), sight, &ui->pointed);
}

void lcdemu_stage_draw(lcdemu_stage *stage, lcdemu_ui *ui, lcdemu_box box,
                       const lcdemu_sight *sight)
{
    lcdemu_painter *painter = &ui->painter;
    int width = lcdemu_painter_pixels(painter, box.width);
    int height = lcdemu_painter_pixels(painter, box.height);
    lcdemu_bitmap *picture = &stage->picture;
    bool redraw = stage->picture_stale || width != picture->width || height != picture->height;
    stage->picture_stale = false;
    if (stage->glass == NULL || width <= 0 || height <= 0 ||
        !lcdemu_bitmap_resize(picture, width, height) ||
        (redraw && !lcdemu_glass_draw(stage->glass, picture->pixels, (unsigned)width,
                                      (unsigned)height, (size_t)width))) {
        return;
    }
    int x = lcdemu_painter_pixels(painter, box.x);
    int y = lcdemu_painter_pixels(painter, box.y);
    lcdemu_paint_bitmap(painter, x, y, picture);
    box.x = x / painter->scale;
    box.y = y / painter->scale;
    point_at_glass(stage, ui, box, sight);
}
