/* Reads each GIF back with giflib, which shares no code with the encoder. */
#include "frontends/report/picture.h"
#include "test/glass/panel.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <gif_lib.h>
#include <stdlib.h>

enum {
    WIDTH = 400,
    MOST_FRAMES = 1024,
    HOLD_CS = 148,
    TICK_CS = 4
};

typedef struct recording {
    test_panel panel;
    test_path path;
    lcdemu_gif_writer *writer;

    /* Read back. The panel's canvas then holds the last frame. */
    int count;
    long starts_cs[MOST_FRAMES + 1]; /* of each frame, and of the end */
    int greens[MOST_FRAMES];         /* of a dot in the first cell */
} recording;

static const lcdemu_picture_options small = {.scale = 0.4, .contrast = LCDEMU_DEFAULT_CONTRAST};

static int start(void **state)
{
    recording *film = calloc(1, sizeof *film);
    film->panel = panel_started("gb202a", WIDTH);
    film->path = scratch_text("film.gif", "old");
    film->writer = lcdemu_gif_writer_open(film->path.text, film->panel.module, &small, NULL);
    *state = film;
    return film->writer == NULL;
}

static int end(void **state)
{
    recording *film = *state;
    panel_free(&film->panel);
    free(film);
    return 0;
}

static void lay_frame(const lcdemu_canvas *canvas, const SavedImage *frame, int clear_index)
{
    const GifImageDesc *box = &frame->ImageDesc;
    const GifByteType *index = frame->RasterBits;
    for (int y = box->Top; y < box->Top + box->Height; y++) {
        for (int x = box->Left; x < box->Left + box->Width; x++, index++) {
            if (*index != clear_index) {
                GifColorType colour = box->ColorMap->Colors[*index];
                canvas->pixels[y * WIDTH + x] =
                    0xFF000000U | (uint32_t)(colour.Red << 16 | colour.Green << 8 | colour.Blue);
            }
        }
    }
}

static void finish_at(recording *film, uint64_t time_ns)
{
    lcdemu_gif_writer_advance(film->writer, time_ns);
    assert_true(lcdemu_gif_writer_close(film->writer, true, NULL));
    assert_int_equal(lcdemu_module_now_ns(film->panel.module), time_ns);

    GifFileType *gif = DGifOpenFileName(film->path.text, NULL);
    assert_non_null(gif);
    assert_int_equal(DGifSlurp(gif), GIF_OK);
    assert_int_equal(gif->SWidth, WIDTH);
    assert_int_equal(gif->SHeight, film->panel.canvas.height);
    assert_in_range(gif->ImageCount, 1, MOST_FRAMES);
    film->count = gif->ImageCount;
    for (int i = 0; i < film->count; i++) {
        GraphicsControlBlock control;
        assert_int_equal(DGifSavedExtensionToGCB(gif, i, &control), GIF_OK);
        assert_true(control.DelayTime >= 2); /* browsers stretch a shorter one */
        lay_frame(&film->panel.canvas, &gif->SavedImages[i], control.TransparentColor);
        film->starts_cs[i + 1] = film->starts_cs[i] + control.DelayTime;
        film->greens[i] = panel_green(&film->panel, 2, 3);
    }
    DGifCloseFile(gif, NULL);
}

static int green_at(const recording *film, long time_cs)
{
    int frame = 0;
    while (frame + 1 < film->count && film->starts_cs[frame + 1] <= time_cs) {
        frame++;
    }
    return film->greens[frame];
}

static void assert_lasts(const recording *film, long trace_cs)
{
    assert_in_range(film->starts_cs[film->count], trace_cs + HOLD_CS, trace_cs + HOLD_CS + TICK_CS);
}

static void write_at(recording *film, uint64_t time_ns, uint8_t code)
{
    lcdemu_gif_writer_advance(film->writer, time_ns);
    panel_write(&film->panel, code);
}

static void instruct_at(recording *film, uint64_t time_ns, uint8_t instruction)
{
    lcdemu_gif_writer_advance(film->writer, time_ns);
    panel_instruct(&film->panel, instruction);
}

/* How far the last frame is from the settled glass, on average, for each channel. */
static double error_of_last_frame(recording *film)
{
    uint32_t *last = panel_copy(&film->panel);
    lcdemu_glass_settle(film->panel.glass);
    panel_draw(&film->panel);
    size_t count = (size_t)WIDTH * film->panel.canvas.height;
    double error = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t exact = 0xFFFFFFFF;
        lcdemu_blend(&exact, lcdemu_unpack(film->panel.canvas.pixels[i]));
        for (int shift = 0; shift < 24; shift += 8) {
            error += abs((uint8_t)(exact >> shift) - (uint8_t)(last[i] >> shift));
        }
    }
    free(last);
    return error / 3 / (double)count;
}

static void a_dot_darkens_when_it_is_written_and_over_its_rise_time(void **state)
{
    recording *film = *state;
    write_at(film, 1015 * MS, FULL_BLOCK);
    instruct_at(film, 3000 * MS, CLEAR_DISPLAY);
    finish_at(film, 5 * SECONDS);

    assert_lasts(film, 500);
    assert_int_equal(film->starts_cs[1], 104);
    int clear = green_at(film, 0);
    int swing = clear - green_at(film, 290);
    assert_true(swing > 100);
    assert_in_range(100 * (clear - green_at(film, 124)) / swing, 86, 94); /* after 225 ms */
    assert_in_range(100 * (clear - green_at(film, 324)) / swing, 6, 14);  /* after 240 ms */
}

static void a_trace_shorter_than_a_frame_ends_on_the_settled_picture(void **state)
{
    recording *film = *state;
    write_at(film, 1 * MS, FULL_BLOCK);
    finish_at(film, 2 * MS);
    assert_lasts(film, 0);
    assert_true(film->count > 4);
    assert_true(film->starts_cs[film->count] - film->starts_cs[film->count - 1] >= 70);
    assert_true(error_of_last_frame(film) < 2.5);
}

static void the_palette_serves_with_the_backlight_off_as_well(void **state)
{
    recording *film = *state;
    write_at(film, 1 * MS, 'A');
    lcdemu_gif_writer_advance(film->writer, 1 * SECONDS);
    lcdemu_module_set_pins(film->panel.module, 1 * SECONDS, 0, LCDEMU_LED | LCDEMU_E);
    finish_at(film, 2 * SECONDS);
    assert_true(error_of_last_frame(film) < 2.5);
}

static void writes_that_change_nothing_add_no_frames(void **state)
{
    recording *film = *state;
    for (uint64_t time_ns = 10 * MS; time_ns < 3 * SECONDS; time_ns += 10 * MS) {
        write_at(film, time_ns, ' ');
    }
    finish_at(film, 3 * SECONDS);
    assert_int_equal(film->count, 1);
    assert_lasts(film, 300);
}

static void idle_hours_keep_their_length_in_frames_of_the_longest_delay(void **state)
{
    recording *film = *state;
    write_at(film, SECONDS * 3 * 3600, FULL_BLOCK);
    finish_at(film, SECONDS * 4 * 3600);
    assert_lasts(film, 4L * 360000);
    assert_in_range(film->count, 4 * 360000 / 65535, 45);
    assert_int_equal(green_at(film, 3L * 360000 - 1), green_at(film, 0));
    assert_true(green_at(film, 3L * 360000 + 20) < green_at(film, 0) - 100);
}

static void a_picture_stands_for_a_day_at_most(void **state)
{
    recording *film = *state;
    finish_at(film, UINT64_MAX / 2);
    assert_int_equal(film->starts_cs[film->count], 24L * 360000);
}

static void a_cursor_blinks_in_the_chips_time_and_rests_after_half_a_minute(void **state)
{
    recording *film = *state;
    instruct_at(film, 1 * MS, DISPLAY_ON_BLINKING);
    finish_at(film, 3600 * SECONDS);
    assert_lasts(film, 360000);

    /* Each phase is 102400 cycles of 270 kHz: 379 ms. */
    int middle = green_at(film, 0) - 70;
    int changes = 0;
    for (long time_cs = 100; (double)time_cs < 100 + 20 * 37.926; time_cs++) {
        changes += (green_at(film, time_cs) < middle) != (green_at(film, time_cs + 1) < middle);
    }
    assert_int_equal(changes, 20);
    assert_in_range(film->count, 500, 770);
}

static void a_gif_that_is_not_kept_leaves_the_old_file(void **state)
{
    recording *film = *state;
    write_at(film, 1 * MS, 'A');
    lcdemu_gif_writer_advance(film->writer, 1 * SECONDS);
    assert_true(lcdemu_gif_writer_close(film->writer, false, NULL));

    lcdemu_error error;
    assert_null(lcdemu_gif_writer_open(film->path.text, film->panel.module,
                                       &(lcdemu_picture_options){.scale = 4.5}, &error));
    assert_contains(error.message, "at most 4");
    char *text = read_file(film->path.text, NULL);
    assert_string_equal(text, "old");
    free(text);
}

#define FILM_TEST(name) cmocka_unit_test_setup_teardown(name, start, end)

int main(void)
{
    const struct CMUnitTest tests[] = {
        FILM_TEST(a_dot_darkens_when_it_is_written_and_over_its_rise_time),
        FILM_TEST(a_trace_shorter_than_a_frame_ends_on_the_settled_picture),
        FILM_TEST(the_palette_serves_with_the_backlight_off_as_well),
        FILM_TEST(writes_that_change_nothing_add_no_frames),
        FILM_TEST(idle_hours_keep_their_length_in_frames_of_the_longest_delay),
        FILM_TEST(a_picture_stands_for_a_day_at_most),
        FILM_TEST(a_cursor_blinks_in_the_chips_time_and_rests_after_half_a_minute),
        FILM_TEST(a_gif_that_is_not_kept_leaves_the_old_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
