#include "core/glass/glass.h"

#include "core/glass/crystal.h"
#include "core/glass/layout.h"
#include "core/glass/scene.h"
#include "core/module/module.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct lcdemu_glass {
    const lcdemu_module *module;
    double contrast;
    lcdemu_backlight backlight;

    /* The module as it was last seen. */
    unsigned char profile_bytes[sizeof(lcdemu_profile)];
    uint64_t now_ns;
    uint64_t revision;
    uint64_t next_dot_change_ns;
    lcdemu_dots dots;

    lcdemu_crystal crystal;
    lcdemu_scene *scenes[2]; /* unlit and lit; each is made when it is first drawn */
    bool changed;            /* since it was last drawn */
    bool drawn_lit;
};

static const lcdemu_profile *profile_of(const lcdemu_glass *glass)
{
    return &lcdemu_module_setup(glass->module)->profile;
}

static void drop_scenes(lcdemu_glass *glass)
{
    for (size_t i = 0; i < sizeof glass->scenes / sizeof glass->scenes[0]; i++) {
        lcdemu_scene_free(glass->scenes[i]);
        glass->scenes[i] = NULL;
    }
}

static bool refitted(const lcdemu_glass *glass)
{
    const unsigned char *bytes = (const unsigned char *)profile_of(glass);
    return memcmp(glass->profile_bytes, bytes, sizeof glass->profile_bytes) != 0;
}

static void drive_crystal(lcdemu_glass *glass)
{
    lcdemu_crystal_drive(&glass->crystal, &profile_of(glass)->optics, &glass->dots,
                         glass->contrast);
}

static void look_at_module(lcdemu_glass *glass)
{
    glass->now_ns = lcdemu_module_now_ns(glass->module);
    glass->revision = lcdemu_module_revision(glass->module);
    glass->next_dot_change_ns = lcdemu_module_next_dot_change_ns(glass->module);
    lcdemu_module_dots(glass->module, &glass->dots);
    drive_crystal(glass);
}

lcdemu_glass *lcdemu_glass_new(const lcdemu_module *module)
{
    lcdemu_glass *glass = calloc(1, sizeof *glass);
    if (glass != NULL) {
        glass->module = module;
        glass->contrast = LCDEMU_DEFAULT_CONTRAST;
        lcdemu_glass_settle(glass);
    }
    return glass;
}

void lcdemu_glass_free(lcdemu_glass *glass)
{
    if (glass != NULL) {
        drop_scenes(glass);
        free(glass);
    }
}

void lcdemu_glass_set_contrast(lcdemu_glass *glass, double contrast)
{
    /* The crystal takes up the new voltage at once, so that the knob works while time stands. */
    double turned_to = fmin(fmax(contrast, 0), 1);
    if (turned_to != glass->contrast) {
        glass->contrast = turned_to;
        drive_crystal(glass);
        glass->changed |= lcdemu_crystal_settle(&glass->crystal);
    }
}

void lcdemu_glass_set_backlight(lcdemu_glass *glass, lcdemu_backlight backlight)
{
    glass->backlight = backlight;
}

bool lcdemu_glass_lit(const lcdemu_glass *glass)
{
    bool powered = glass->backlight == LCDEMU_BACKLIGHT_WIRED
                       ? lcdemu_module_backlight(glass->module)
                       : glass->backlight == LCDEMU_BACKLIGHT_FORCED_ON;
    return powered && profile_of(glass)->optics.has_backlight;
}

void lcdemu_glass_settle(lcdemu_glass *glass)
{
    if (refitted(glass)) {
        memcpy(glass->profile_bytes, profile_of(glass), sizeof glass->profile_bytes);
        drop_scenes(glass);
        glass->changed = true;
    }
    look_at_module(glass);
    glass->changed |= lcdemu_crystal_settle(&glass->crystal);
}

void lcdemu_glass_run_on(lcdemu_glass *glass, uint64_t duration_ns)
{
    glass->changed |= lcdemu_crystal_run(&glass->crystal, &profile_of(glass)->optics, duration_ns);
}

bool lcdemu_glass_moving(const lcdemu_glass *glass)
{
    return glass->crystal.moving;
}

/* The old dots hold until the change: a blink has a known time, and a write is taken as early as it
 * can have been, so that one late call shows the text and not the blank before it. */
static void follow_module(lcdemu_glass *glass, uint64_t now_ns)
{
    uint64_t change_ns = glass->now_ns;
    if (glass->revision == lcdemu_module_revision(glass->module) &&
        glass->next_dot_change_ns > change_ns) {
        change_ns = glass->next_dot_change_ns < now_ns ? glass->next_dot_change_ns : now_ns;
    }
    lcdemu_glass_run_on(glass, change_ns - glass->now_ns);
    look_at_module(glass);
    lcdemu_glass_run_on(glass, now_ns - change_ns);
}

bool lcdemu_glass_update(lcdemu_glass *glass)
{
    uint64_t now_ns = lcdemu_module_now_ns(glass->module);
    if (now_ns < glass->now_ns || refitted(glass)) {
        lcdemu_glass_settle(glass);
    } else {
        follow_module(glass, now_ns);
    }
    return glass->changed || glass->drawn_lit != lcdemu_glass_lit(glass);
}

unsigned lcdemu_glass_height(const lcdemu_glass *glass, unsigned width)
{
    lcdemu_size board = profile_of(glass)->geometry.board;
    return (unsigned)fmin(ceil((double)width * board.height_um / board.width_um), UINT_MAX);
}

static bool draw_with(lcdemu_glass *glass, const float *shades, const lcdemu_canvas *canvas)
{
    if (canvas->width == 0 || canvas->height == 0) {
        return true;
    }
    if (refitted(glass)) {
        lcdemu_glass_settle(glass);
    }
    bool lit = lcdemu_glass_lit(glass);
    lcdemu_scene **scene = &glass->scenes[lit];
    if (*scene == NULL || !lcdemu_scene_fits(*scene, canvas)) {
        lcdemu_scene_free(*scene);
        *scene = lcdemu_scene_new(profile_of(glass), canvas->width, canvas->height, lit);
    }
    if (*scene != NULL) {
        lcdemu_scene_draw(*scene, shades, canvas);
    }
    return *scene != NULL;
}

bool lcdemu_glass_draw(lcdemu_glass *glass, uint32_t *pixels, unsigned width, unsigned height,
                       size_t stride)
{
    if (!draw_with(glass, glass->crystal.shades, &(lcdemu_canvas){pixels, width, height, stride})) {
        return false;
    }
    glass->changed = false;
    glass->drawn_lit = lcdemu_glass_lit(glass);
    return true;
}

bool lcdemu_glass_draw_shades(lcdemu_glass *glass, const lcdemu_canvas *canvas)
{
    const unsigned steps = 31; /* a prime, so that each shade comes by in every part of the panel */
    float darkest = lcdemu_crystal_rest(&profile_of(glass)->optics,
                                        (lcdemu_dot){LCDEMU_DRIVE_STATIC, 1}, glass->contrast);
    float shades[LCDEMU_MAX_DOTS];
    for (unsigned i = 0; i < LCDEMU_MAX_DOTS; i++) {
        shades[i] = darkest * (float)(i % steps) / (float)(steps - 1);
    }
    return draw_with(glass, shades, canvas);
}

static lcdemu_grid grid_in(const lcdemu_glass *glass, unsigned width, unsigned height)
{
    const lcdemu_profile *profile = profile_of(glass);
    return lcdemu_place_dots(profile, lcdemu_place_board(&profile->geometry, width, height));
}

lcdemu_box lcdemu_glass_dot_box(const lcdemu_glass *glass, unsigned width, unsigned height,
                                unsigned x, unsigned y)
{
    lcdemu_grid grid = grid_in(glass, width, height);
    return (lcdemu_box){lcdemu_axis_start(&grid.across, x), lcdemu_axis_start(&grid.down, y),
                        grid.across.size, grid.down.size};
}

bool lcdemu_glass_dot_at(const lcdemu_glass *glass, unsigned width, unsigned height, double pixel_x,
                         double pixel_y, unsigned *x, unsigned *y)
{
    lcdemu_grid grid = grid_in(glass, width, height);
    return lcdemu_axis_find(&grid.across, pixel_x, x) && lcdemu_axis_find(&grid.down, pixel_y, y);
}
