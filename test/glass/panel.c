#include "test/glass/panel.h"

#include "test/support/testing.h"

#include <stdlib.h>

test_panel panel_new(const char *profile, unsigned width)
{
    lcdemu_error error = {""};
    lcdemu_module *module =
        lcdemu_module_new(profile, &(lcdemu_options){.start = LCDEMU_START_POWERED}, &error);
    assert_string_equal(error.message, "");
    lcdemu_glass *glass = lcdemu_glass_new(module);
    assert_non_null(glass);
    unsigned height = lcdemu_glass_height(glass, width);
    uint32_t *pixels = calloc((size_t)width * height, sizeof *pixels);
    assert_non_null(pixels);
    return (test_panel){module, glass, {pixels, width, height, width}};
}

test_panel panel_started(const char *profile, unsigned width)
{
    test_panel panel = panel_new(profile, width);
    if (lcdemu_module_hd44780(panel.module, 0) != NULL) {
        panel_instruct(&panel, TWO_LINES);
        panel_instruct(&panel, DISPLAY_ON);
    }
    lcdemu_glass_settle(panel.glass);
    return panel;
}

void panel_free(test_panel *panel)
{
    lcdemu_glass_free(panel->glass);
    lcdemu_module_free(panel->module);
    free(panel->canvas.pixels);
}

const lcdemu_profile *panel_profile(const test_panel *panel)
{
    return &lcdemu_module_setup(panel->module)->profile;
}

static void transfer(const test_panel *panel, lcdemu_pins levels)
{
    const lcdemu_pins enables = LCDEMU_E1 | LCDEMU_E2;
    const lcdemu_pins driven = LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW | enables;
    uint64_t now_ns = lcdemu_module_now_ns(panel->module);
    lcdemu_module_set_pins(panel->module, now_ns, levels, driven);
    lcdemu_module_set_pins(panel->module, now_ns + 1000, levels | enables, driven);
    lcdemu_module_set_pins(panel->module, now_ns + 2000, levels, driven);
    lcdemu_module_advance(panel->module, now_ns + 50000);
}

void panel_instruct(const test_panel *panel, uint8_t instruction)
{
    transfer(panel, instruction);
}

void panel_write(const test_panel *panel, uint8_t code)
{
    transfer(panel, LCDEMU_RS | code);
}

void panel_wait(const test_panel *panel, uint64_t duration_ns)
{
    lcdemu_module_advance(panel->module, lcdemu_module_now_ns(panel->module) + duration_ns);
}

void panel_draw(const test_panel *panel)
{
    const lcdemu_canvas *canvas = &panel->canvas;
    lcdemu_glass_update(panel->glass);
    assert_true(lcdemu_glass_draw(panel->glass, canvas->pixels, canvas->width, canvas->height,
                                  canvas->stride));
}

int green_of(uint32_t pixel)
{
    return (uint8_t)(pixel >> 8);
}

int panel_green(const test_panel *panel, unsigned x, unsigned y)
{
    const lcdemu_canvas *canvas = &panel->canvas;
    lcdemu_box box = lcdemu_glass_dot_box(panel->glass, canvas->width, canvas->height, x, y);
    return green_of(canvas->pixels[(size_t)(box.y + box.height / 2) * canvas->stride +
                                   (size_t)(box.x + box.width / 2)]);
}

static size_t byte_count(const test_panel *panel)
{
    return sizeof(uint32_t) * panel->canvas.width * panel->canvas.height;
}

uint32_t *panel_copy(const test_panel *panel)
{
    uint32_t *copy = malloc(byte_count(panel));
    assert_non_null(copy);
    return memcpy(copy, panel->canvas.pixels, byte_count(panel));
}

int panel_difference(const test_panel *panel, const uint32_t *pixels)
{
    const uint8_t *ours = (const uint8_t *)panel->canvas.pixels;
    const uint8_t *theirs = (const uint8_t *)pixels;
    size_t count = byte_count(panel);
    int largest = 0;
    for (size_t i = 0; i < count; i++) {
        int difference = abs(ours[i] - theirs[i]);
        largest = difference > largest ? difference : largest;
    }
    return largest;
}
