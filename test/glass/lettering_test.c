#include "core/glass/lettering.h"
#include "test/support/testing.h"

enum {
    SIDE = 48,
    HEIGHT = 20,
    LEFT = 16,
    BASELINE = 32
};

typedef struct tile {
    uint32_t pixels[SIDE][SIDE];
} tile;

static const lcdemu_lettering plain = {.height = HEIGHT, .argb = 0xFFFFFFFF};

static tile drawn(const lcdemu_lettering *style, double x, double y, const char *text)
{
    tile picture = {{{0}}};
    lcdemu_lettering_draw(&(lcdemu_canvas){&picture.pixels[0][0], SIDE, SIDE, SIDE}, style, x, y,
                          text);
    return picture;
}

static void assert_within_its_cell(const tile *picture)
{
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            bool inside = x >= LEFT && x < LEFT + HEIGHT * LCDEMU_LETTER_ADVANCE &&
                          y >= BASELINE - HEIGHT * LCDEMU_LETTER_ASCENT &&
                          y < BASELINE + HEIGHT * LCDEMU_LETTER_DESCENT;
            assert_true(inside || picture->pixels[y][x] == 0);
        }
    }
}

static void every_letter_has_a_shape_of_its_own_within_its_cell(void **state)
{
    (void)state;
    static const char *const signs[] = {"µ", "°", "±", "×", "·", "…",
                                        "–", "←", "↑", "→", "↓", "\xFF"};
    static tile tiles['~' - ' ' + 1 + COUNT(signs)];
    for (size_t i = 0; i < COUNT(tiles); i++) {
        char ascii[] = {(char)(' ' + i - COUNT(signs)), '\0'};
        tiles[i] = drawn(&plain, LEFT, BASELINE, i < COUNT(signs) ? signs[i] : ascii);
        assert_within_its_cell(&tiles[i]);
        for (size_t other = 0; other < i; other++) {
            assert_true(memcmp(&tiles[i], &tiles[other], sizeof(tile)) != 0);
        }
    }
}

static void a_crisp_stem_fills_whole_pixels_wherever_it_starts(void **state)
{
    (void)state;
    const lcdemu_lettering crisp = {.height = 9, .argb = 0xFFFFFFFF, .crisp = true};
    for (int tenths = 0; tenths < 10; tenths++) {
        tile picture = drawn(&crisp, LEFT + tenths / 10.0, BASELINE, "H");
        int stems = 0;
        for (int x = 0; x < SIDE; x++) {
            uint32_t pixel = picture.pixels[BASELINE - 2][x];
            assert_true(pixel == 0 || pixel == crisp.argb);
            stems += pixel != 0;
        }
        assert_int_equal(stems, 2);
    }
}

static void text_is_clipped_to_the_canvas(void **state)
{
    (void)state;
    tile whole = drawn(&plain, LEFT, BASELINE, "W");
    tile cut = drawn(&plain, -8, 8, "W");
    for (int y = 0; y < 8; y++) {
        for (int x = 0; x < 8; x++) {
            assert_float_equal(lcdemu_unpack(cut.pixels[y][x]).alpha,
                               lcdemu_unpack(whole.pixels[BASELINE - 8 + y][LEFT + 8 + x]).alpha,
                               0.005);
        }
    }
    const tile empty = {{{0}}};
    tile far = drawn(&plain, 1e12, -1e12, "far away");
    assert_memory_equal(&far, &empty, sizeof far);
}

static void width_counts_characters_and_not_bytes(void **state)
{
    (void)state;
    assert_float_equal(lcdemu_lettering_width("37 µs→", 10), 6 * 8, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_letter_has_a_shape_of_its_own_within_its_cell),
        cmocka_unit_test(a_crisp_stem_fills_whole_pixels_wherever_it_starts),
        cmocka_unit_test(text_is_clipped_to_the_canvas),
        cmocka_unit_test(width_counts_characters_and_not_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
