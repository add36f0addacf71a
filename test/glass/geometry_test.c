/* Measures the drawn pixels, as one would a photograph, against the profile's millimetres. */
#include "test/glass/panel.h"
#include "test/support/random.h"
#include "test/support/testing.h"

#include <stdlib.h>

enum {
    PIXELS_PER_MM = 14,
    UM_PER_MM = 1000,
    LONGEST_SCAN = 4096,
    MOST_GAPS = 256,
    TOLERANCE_UM = 15
};

/* A line through a row or a column of dots that are all dark: 1 within a dot, 0 on the ground. */
typedef struct scan {
    double darkness[LONGEST_SCAN];
    int length;
} scan;

/* What the profile says of one direction, or what was measured. */
typedef struct figures {
    unsigned count;
    unsigned per_cell;
    double start_um;
    double extent_um;
    double size_um;
    double pitch_um;
    double cell_pitch_um;
} figures;

/* The light is uneven, so each pixel is judged against the darkest within a millimetre. */
static void scan_line(scan *line, const uint32_t *blank, const uint32_t *full, size_t step,
                      int length)
{
    assert_in_range(length, 1, LONGEST_SCAN);
    line->length = length;
    for (int i = 0; i < length; i++) {
        int most = 60;
        int own = 0;
        for (int near = i - PIXELS_PER_MM; near <= i + PIXELS_PER_MM; near++) {
            if (near >= 0 && near < length) {
                size_t at = (size_t)near * step;
                int change = abs(green_of(blank[at]) - green_of(full[at]));
                most = change > most ? change : most;
                own = near == i ? change : own;
            }
        }
        line->darkness[i] = (double)own / most;
    }
}

static double um_of(double pixels)
{
    return pixels * UM_PER_MM / PIXELS_PER_MM;
}

typedef struct gap {
    double middle;
    double width;
} gap;

/* A gap may be narrower than a pixel: its width is the darkness that it takes away. */
static unsigned find_gaps(const scan *line, int first, int last, gap gaps[MOST_GAPS])
{
    const double solid = 0.9;
    unsigned count = 0;
    for (int i = first + 1; i < last; i++) {
        gap found = {0, 0};
        for (; i < last && line->darkness[i] < solid; i++) {
            found.width += 1 - line->darkness[i];
            found.middle += (1 - line->darkness[i]) * (i + 0.5);
        }
        if (found.width > 0) {
            assert_true(count < MOST_GAPS);
            gaps[count++] = (gap){found.middle / found.width, found.width};
        }
    }
    return count;
}

static figures measure(const scan *line, unsigned per_cell)
{
    int first = 0;
    int last = line->length - 1;
    while (first < last && line->darkness[first] < 0.9) {
        first++;
    }
    while (first < last && line->darkness[last] < 0.9) {
        last--;
    }
    assert_true(first > 0 && first < last && last < line->length - 1);
    gap gaps[MOST_GAPS] = {{0, 0}};
    unsigned count = find_gaps(line, first, last, gaps) + 1;
    assert_int_equal(count % per_cell, 0);

    double pitches = 0;
    double widths = 0;
    for (const gap *cell = gaps; cell < gaps + count; cell += per_cell) {
        pitches += (cell[per_cell - 2].middle - cell[0].middle) / (per_cell - 2);
        for (unsigned i = 0; i < per_cell - 1; i++) {
            widths += cell[i].width / (per_cell - 1);
        }
    }
    double cells = (double)count / per_cell;
    double cell_run = 0;
    for (unsigned i = 0; i < per_cell - 1; i++) {
        cell_run += (gaps[count - per_cell + i].middle - gaps[i].middle) / (per_cell - 1);
    }
    double start = first - line->darkness[first - 1];
    return (figures){.count = count,
                     .start_um = um_of(start),
                     .extent_um = um_of(last + 1 + line->darkness[last + 1] - start),
                     .size_um = um_of((pitches - widths) / cells),
                     .pitch_um = um_of(pitches / cells),
                     .cell_pitch_um = cells > 1 ? um_of(cell_run / (cells - 1)) : 0};
}

static void assert_near(const char *name, const char *what, double drawn_um, double profile_um,
                        double tolerance_um)
{
    if (fabs(drawn_um - profile_um) > tolerance_um) {
        fail_msg("%s: %s is drawn as %.0f µm; the profile has %.0f", name, what, drawn_um,
                 profile_um);
    }
}

static void assert_figures(const char *name, const scan *line, figures profile)
{
    figures drawn = measure(line, profile.per_cell);
    assert_int_equal(drawn.count, profile.count);
    assert_near(name, "dot size", drawn.size_um, profile.size_um, TOLERANCE_UM);
    assert_near(name, "dot pitch", drawn.pitch_um, profile.pitch_um, TOLERANCE_UM);
    if (profile.count > profile.per_cell) {
        assert_near(name, "character pitch", drawn.cell_pitch_um, profile.cell_pitch_um,
                    TOLERANCE_UM);
    }
    assert_near(name, "the first dot's place", drawn.start_um, profile.start_um, um_of(0.5));
    assert_near(name, "the active area", drawn.extent_um, profile.extent_um, um_of(1));
}

static size_t pixel_at(int32_t um)
{
    return (size_t)um * PIXELS_PER_MM / UM_PER_MM;
}

static void measure_profile(const char *name)
{
    static lcdemu_profile profile;
    static scan line;
    assert_true(lcdemu_profile_load(&profile, name, NULL));
    const lcdemu_geometry *um = &profile.geometry;
    assert_int_equal(um->board.width_um * PIXELS_PER_MM % UM_PER_MM, 0);
    test_panel panel = panel_started(name, (unsigned)pixel_at(um->board.width_um));
    const lcdemu_canvas *full = &panel.canvas;

    lcdemu_glass_set_contrast(panel.glass, 0);
    panel_draw(&panel);
    uint32_t *blank = panel_copy(&panel);
    lcdemu_glass_set_contrast(panel.glass, 1);
    panel_draw(&panel);

    bool graphic = um->character_pitch.width_um == 0;
    unsigned across = graphic ? profile.columns : 5;
    unsigned down = graphic ? profile.rows : profile.cell_height;
    size_t row = pixel_at(um->active.corner.y_um + um->dot.height_um / 2) * full->stride;
    scan_line(&line, blank + row, full->pixels + row, 1, (int)full->width);
    assert_figures(name, &line,
                   (figures){graphic ? across : across * profile.columns, across,
                             um->active.corner.x_um, um->active.size.width_um, um->dot.width_um,
                             um->dot_pitch.width_um, um->character_pitch.width_um});
    size_t column = pixel_at(um->active.corner.x_um + um->dot.width_um / 2);
    scan_line(&line, blank + column, full->pixels + column, full->stride, (int)full->height);
    assert_figures(name, &line,
                   (figures){graphic ? down : down * profile.rows, down, um->active.corner.y_um,
                             um->active.size.height_um, um->dot.height_um, um->dot_pitch.height_um,
                             um->character_pitch.height_um});
    free(blank);
    panel_free(&panel);
}

static void dots_have_the_size_and_pitch_of_every_profile(void **state)
{
    (void)state;
    size_t index = 0;
    for (; lcdemu_profile_builtin(index) != NULL; index++) {
        measure_profile(lcdemu_profile_builtin(index));
    }
    assert_true(index >= 17);
}

/* How much one character darkens the picture, for each pixel of its area. */
static double ink_of_a_letter(unsigned width)
{
    test_panel panel = panel_started("16x2", width);
    panel_draw(&panel);
    uint32_t *blank = panel_copy(&panel);
    panel_write(&panel, 'R');
    lcdemu_glass_settle(panel.glass);
    panel_draw(&panel);
    double ink = 0;
    for (size_t i = 0; i < (size_t)width * panel.canvas.height; i++) {
        ink += green_of(blank[i]) - green_of(panel.canvas.pixels[i]);
    }
    free(blank);
    panel_free(&panel);
    return ink / width / width;
}

static void a_letter_has_the_same_weight_at_any_scale(void **state)
{
    (void)state;
    const unsigned widths[] = {97, 160, 233, 400, 511};
    double large = ink_of_a_letter(1000);
    for (size_t i = 0; i < COUNT(widths); i++) {
        double weight = ink_of_a_letter(widths[i]) / large;
        assert_float_equal(weight, 1, 0.03);
    }
}

static void the_board_is_centred_and_clear_around_and_in_its_holes(void **state)
{
    (void)state;
    enum {
        WIDTH = 400,
        HEIGHT = 300,
        STRIDE = 410,
        UNTOUCHED = 0x12345678
    };
    static uint32_t pixels[HEIGHT][STRIDE];
    for (size_t y = 0; y < HEIGHT; y++) {
        pixels[y][WIDTH] = pixels[y][0] = UNTOUCHED;
    }
    test_panel panel = panel_new("16x2", WIDTH);
    assert_true(lcdemu_glass_draw(panel.glass, &pixels[0][0], WIDTH, HEIGHT, STRIDE));

    /* 80 x 36 mm at 5 pixels a millimetre, with a hole 2.5 mm from each edge. */
    for (size_t y = 0; y < HEIGHT; y++) {
        assert_int_equal(pixels[y][WIDTH / 2] >> 24, y >= 60 && y < 240 ? 0xFF : 0);
        assert_int_equal(pixels[y][WIDTH], UNTOUCHED);
    }
    assert_int_equal(pixels[0][0], 0);
    assert_int_equal(pixels[60 + 12][12], 0);
    panel_free(&panel);
}

static void a_picture_of_any_small_size_can_be_drawn(void **state)
{
    (void)state;
    const unsigned sizes[] = {0, 1, 2, 3, 7, 40};
    test_panel panel = panel_started("gb12232c", 1);
    for (size_t i = 0; i < COUNT(sizes) * COUNT(sizes); i++) {
        unsigned width = sizes[i / COUNT(sizes)];
        unsigned height = sizes[i % COUNT(sizes)];
        uint32_t *pixels = malloc(sizeof *pixels * width * height + 1);
        assert_true(lcdemu_glass_draw(panel.glass, pixels, width, height, width));
        free(pixels);
    }
    panel_free(&panel);
}

static lcdemu_area around(lcdemu_area inner, uint64_t *seed)
{
    uint32_t margin_um = random_below(seed, 3) == 0 ? 0 : random_below(seed, 12000);
    inner.corner.x_um -= (int32_t)random_below(seed, margin_um + 1);
    inner.corner.y_um -= (int32_t)random_below(seed, margin_um + 1);
    inner.size.width_um += (int32_t)margin_um;
    inner.size.height_um += (int32_t)margin_um;
    return inner;
}

static lcdemu_point anywhere_on(lcdemu_size board, uint64_t *seed)
{
    return (lcdemu_point){(int32_t)random_below(seed, (uint32_t)board.width_um),
                          (int32_t)random_below(seed, (uint32_t)board.height_um)};
}

static void scatter_parts(lcdemu_profile *profile, uint64_t *seed)
{
    lcdemu_geometry *um = &profile->geometry;
    um->viewing = around(um->active, seed);
    um->bezel = around(um->viewing, seed);
    lcdemu_area board = around(um->bezel, seed);
    um->board = board.size;
    lcdemu_area *areas[] = {&um->active, &um->viewing, &um->bezel};
    for (size_t i = 0; i < COUNT(areas); i++) {
        areas[i]->corner.x_um -= board.corner.x_um;
        areas[i]->corner.y_um -= board.corner.y_um;
    }
    um->hole_count = (uint8_t)random_below(seed, LCDEMU_MAX_HOLES + 1);
    for (size_t i = 0; i < um->hole_count; i++) {
        um->holes[i] = anywhere_on(um->board, seed);
    }
    profile->connector_count = (uint8_t)random_below(seed, 4);
    for (size_t i = 0; i < profile->connector_count; i++) {
        profile->connector[i].centre = anywhere_on(um->board, seed);
    }
    profile->optics.has_backlight = random_below(seed, 2) == 0;
}

static void text_shows_however_a_profile_arranges_the_parts_around_it(void **state)
{
    (void)state;
    static lcdemu_profile profile;
    uint64_t seed = 16;
    test_panel panel = panel_started("8x2", 200);
    panel_write(&panel, FULL_BLOCK);
    for (int round = 0; round < 60; round++) {
        profile = *panel_profile(&panel);
        scatter_parts(&profile, &seed);
        lcdemu_module_refit(panel.module, &profile);
        panel_draw(&panel);
        assert_true(panel_green(&panel, 2, 6) < panel_green(&panel, 7, 6) - 40);
    }
    panel_free(&panel);
}

static void pointing_at_a_dot_or_its_half_of_a_gap_finds_it(void **state)
{
    (void)state;
    test_panel panel = panel_new("20x4", 1);
    unsigned x = 0;
    unsigned y = 0;
    for (unsigned dot = 0; dot < 100 * 32; dot++) {
        lcdemu_box box = lcdemu_glass_dot_box(panel.glass, 980, 900, dot % 100, dot / 100);
        assert_true(lcdemu_glass_dot_at(panel.glass, 980, 900, box.x - 0.2,
                                        box.y + box.height + 0.2, &x, &y));
        assert_int_equal(y * 100 + x, dot);
    }
    lcdemu_box last = lcdemu_glass_dot_box(panel.glass, 980, 900, 99, 31);
    assert_false(lcdemu_glass_dot_at(panel.glass, 980, 900, last.x + 7, last.y, &x, &y));
    assert_false(lcdemu_glass_dot_at(panel.glass, 980, 900, last.x, 0, &x, &y));
    panel_free(&panel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dots_have_the_size_and_pitch_of_every_profile),
        cmocka_unit_test(a_letter_has_the_same_weight_at_any_scale),
        cmocka_unit_test(the_board_is_centred_and_clear_around_and_in_its_holes),
        cmocka_unit_test(a_picture_of_any_small_size_can_be_drawn),
        cmocka_unit_test(text_shows_however_a_profile_arranges_the_parts_around_it),
        cmocka_unit_test(pointing_at_a_dot_or_its_half_of_a_gap_finds_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
