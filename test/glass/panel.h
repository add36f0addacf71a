/* A module behind its glass, with a driver that keeps every rule, for tests of pictures. */
#ifndef TEST_GLASS_PANEL_H
#define TEST_GLASS_PANEL_H

#include "core/glass/glass.h"
#include "core/module/module.h"

#define MS UINT64_C(1000000)
#define SECONDS (1000 * MS)

enum {
    CLEAR_DISPLAY = 0x01,
    DISPLAY_ON = 0x0C,
    DISPLAY_ON_BLINKING = 0x0D,
    SHIFT_DISPLAY_RIGHT = 0x1C,
    TWO_LINES = 0x38,
    FULL_BLOCK = 0xFF
};

typedef struct test_panel {
    lcdemu_module *module;
    lcdemu_glass *glass;
    lcdemu_canvas canvas;
} test_panel;

/* Powered and not initialised, with a picture of that width. */
test_panel panel_new(const char *profile, unsigned width);

/* An HD44780 is then in two-line mode with its display on. The crystal is at rest. */
test_panel panel_started(const char *profile, unsigned width);

void panel_free(test_panel *panel);

const lcdemu_profile *panel_profile(const test_panel *panel);

/* Each takes 50 µs, and leaves the glass alone. */
void panel_instruct(const test_panel *panel, uint8_t instruction);
void panel_write(const test_panel *panel, uint8_t code);

void panel_wait(const test_panel *panel, uint64_t duration_ns);

/* Updates the glass and draws it. */
void panel_draw(const test_panel *panel);

/* The green of a pixel, which differs much between ground and dot on every kind of glass. */
int green_of(uint32_t pixel);

/* That of the middle of a dot, as last drawn. */
int panel_green(const test_panel *panel, unsigned x, unsigned y);

/* The pixels as last drawn, for the caller to free. */
uint32_t *panel_copy(const test_panel *panel);

/* The largest difference in any channel between the pixels as last drawn and others. */
int panel_difference(const test_panel *panel, const uint32_t *pixels);

#endif
