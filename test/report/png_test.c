#include "frontends/report/picture.h"
#include "test/glass/panel.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <errno.h>
#include <png.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

static lcdemu_picture_options at_scale(double scale)
{
    return (lcdemu_picture_options){.scale = scale, .contrast = LCDEMU_DEFAULT_CONTRAST};
}

/* The caller frees the pixels. */
static lcdemu_canvas written_and_read(const test_panel *panel, lcdemu_picture_options options)
{
    test_path path = scratch_path("picture.png");
    assert_true(lcdemu_png_write(path.text, panel->module, &options, NULL));
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, path.text));
    image.format = PNG_FORMAT_ARGB;
    size_t count = (size_t)image.width * image.height;
    uint32_t *pixels = calloc(count, sizeof *pixels);
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    for (size_t i = 0; i < count; i++) {
        pixels[i] = png_get_uint_32((png_const_bytep)&pixels[i]);
    }
    return (lcdemu_canvas){pixels, image.width, image.height, image.width};
}

static void a_png_is_the_settled_glass_with_its_contrast_and_backlight(void **state)
{
    (void)state;
    test_panel panel = panel_started("gcb1602e", 500);
    panel_write(&panel, 'A');
    lcdemu_canvas read =
        written_and_read(&panel, (lcdemu_picture_options){0.5, 0.6, LCDEMU_BACKLIGHT_FORCED_OFF});

    lcdemu_glass_set_contrast(panel.glass, 0.6);
    lcdemu_glass_set_backlight(panel.glass, LCDEMU_BACKLIGHT_FORCED_OFF);
    panel_wait(&panel, 5 * SECONDS);
    panel_draw(&panel);
    assert_int_equal(read.width, 500);
    assert_int_equal(read.height, 174); /* 85 x 29.5 mm */
    assert_int_equal(panel_difference(&panel, read.pixels), 0);
    free(read.pixels);
    panel_free(&panel);
}

static void a_png_is_1000_pixels_wide_times_its_scale_and_never_under_400(void **state)
{
    (void)state;
    static const struct {
        double scale;
        unsigned width;
    } rows[] = {{0, 1000}, {1.25, 1250}, {0.401, 401}, {0.399, 400}, {1e-30, 400}};
    test_panel panel = panel_new("40x2", 1);
    for (size_t i = 0; i < COUNT(rows); i++) {
        lcdemu_canvas read = written_and_read(&panel, at_scale(rows[i].scale));
        assert_int_equal(read.width, rows[i].width);
        free(read.pixels);
    }
    panel_free(&panel);
}

static void an_absurd_scale_is_refused_and_the_old_file_stays(void **state)
{
    (void)state;
    const double scales[] = {-1, 10.01, 1e300, INFINITY, NAN};
    test_panel panel = panel_new("16x2", 1);
    test_path path = scratch_text("old.png", "old");
    for (size_t i = 0; i < COUNT(scales); i++) {
        lcdemu_error error;
        lcdemu_picture_options options = at_scale(scales[i]);
        assert_false(lcdemu_png_write(path.text, panel.module, &options, &error));
        assert_contains(error.message, "old.png");
        assert_contains(error.message, "at most 10");
    }
    char *text = read_file(path.text, NULL);
    assert_string_equal(text, "old");
    free(text);
    panel_free(&panel);
}

static void a_file_that_cannot_be_written_is_named(void **state)
{
    (void)state;
    test_panel panel = panel_new("16x2", 1);
    lcdemu_picture_options options = at_scale(0.4);
    lcdemu_error error;
    assert_false(lcdemu_png_write(scratch_path("none/a.png").text, panel.module, &options, &error));
    assert_contains(error.message, "none/a.png");
    panel_free(&panel);
}

static void a_write_that_fails_half_way_gives_the_systems_reason(void **state)
{
    (void)state;
    test_panel panel = panel_new("16x2", 1);
    lcdemu_picture_options options = at_scale(0.4);
    test_path path = scratch_path("cut.png");
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){5000, limit.rlim_max});
    lcdemu_error error;
    bool written = lcdemu_png_write(path.text, panel.module, &options, &error);
    setrlimit(RLIMIT_FSIZE, &limit);
    assert_false(written);
    assert_contains(error.message, strerror(EFBIG));
    assert_null(fopen(path.text, "rb"));
    panel_free(&panel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_png_is_the_settled_glass_with_its_contrast_and_backlight),
        cmocka_unit_test(a_png_is_1000_pixels_wide_times_its_scale_and_never_under_400),
        cmocka_unit_test(an_absurd_scale_is_refused_and_the_old_file_stays),
        cmocka_unit_test(a_file_that_cannot_be_written_is_named),
        cmocka_unit_test(a_write_that_fails_half_way_gives_the_systems_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
