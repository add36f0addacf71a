#include "test/profile/load.h"
#include "test/support/files.h"

#include <stdio.h>
#include <sys/stat.h>

static lcdemu_profile load_text(const char *yaml)
{
    return load(scratch_text("my.yaml", yaml).text);
}

static void a_size_alone_makes_a_whole_module(void **state)
{
    (void)state;
    static const char *const heads[] = {"", "extends: 8x2\n", "extends: 40x4\n", "extends: 16x1\n",
                                        "extends: gcb1602e\n"};
    for (size_t i = 0; i < COUNT(heads); i++) {
        for (int size = 0; size < 4 * 40; size += 3) {
            char yaml[128];
            snprintf(yaml, sizeof yaml, "format: 1\n%scolumns: %d\nrows: %d\n", heads[i],
                     1 + size % 40, 1 + size / 40);
            lcdemu_profile profile = load_text(yaml);
            assert_int_equal(profile.columns, 1 + size % 40);
            assert_int_equal(profile.geometry.hole_count, 4);
            assert_true(profile.connector_count >= 14);
        }
    }
}

static void a_new_size_keeps_the_dots_and_the_glass_but_not_the_board(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: displaytech-202g\nrows: 4\n");
    assert_size(profile.geometry.active.size, 73500, 3 * 5950 + 5550);
    assert_true(profile.optics.negative);
    assert_int_equal(profile.timing[LCDEMU_BUS_68].cycle_ns, 1200);
    assert_int_equal(profile.spans[3].address, 0x54);
    assert_string_equal(profile.description, "20x4 characters, ST7066U");
}

static void inherited_lengths_stay_where_they_fit_and_give_way_where_not(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: 16x2\ngeometry: {dot_mm: [.5, .5]}");
    assert_size(profile.geometry.dot_pitch, 600, 700);
    assert_size(profile.geometry.board, 80000, 36000);
    profile = load_text("format: 1\nextends: 16x2\ngeometry: {dot_mm: [1.1, 1.1]}");
    assert_size(profile.geometry.dot_pitch, 1200, 1200);
    profile = load_text("format: 1\nextends: 16x2\ngeometry: {board_mm: [66, 26]}");
    assert_size(profile.geometry.viewing.size, 64500, 16000);
    assert_size(profile.geometry.board, 66000, 26000);
}

static void a_board_with_no_room_beside_the_bezel_has_no_holes(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: 16x2\ngeometry: {board_mm: [70, 27]}");
    assert_int_equal(profile.geometry.hole_count, 0);
}

static void a_new_controller_brings_its_own_timing(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: gcb1602e\ncontroller: ST7066U\n");
    assert_int_equal(profile.timing[LCDEMU_BUS_68].cycle_ns, 1200);
    assert_int_equal(profile.execution.data_half_cycles, 20);
    assert_size(profile.geometry.board, 85000, 29500);
}

static void an_execution_time_is_read_at_the_frequency_of_its_own_file(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: jhd629-204a\noscillator_khz: 190\n"
                                       "execution: {data_us: 43}\n");
    assert_int_equal(profile.execution.clear_half_cycles, 820);
    assert_int_equal(profile.execution.data_half_cycles, 23);
    assert_int_equal(profile.fosc_hz, 190000);
}

static void negative_glass_is_white_on_blue_unless_told(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: 20x4\nglass: {mode: negative}\n"
                                       "colours: {board: '#102030', bezel: 0xA0B0C0}");
    assert_int_equal(profile.optics.glass_rgb,
                     load_text("format: 1\nextends: 8x1\ncolours: {glass: blue}").optics.glass_rgb);
    assert_true(profile.optics.transmissive && profile.optics.has_backlight);
    assert_int_equal(profile.optics.board_rgb, 0x102030);
    assert_int_equal(profile.optics.bezel_rgb, 0xA0B0C0);
    profile = load_text("format: 1\nextends: 20x4\ncolours: {backlight: none}\n");
    assert_false(profile.optics.has_backlight);
}

static void either_sed1520_can_be_mirrored(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: 122x32\nspans:\n"
                                       "  - {length: 61, mirrored: true}\n"
                                       "  - {chip: 2, column: 61}\n");
    assert_true(profile.spans[0].mirrored);
    assert_false(profile.spans[1].mirrored);
    assert_int_equal(profile.spans[1].length, 61);
    profile = load_text("format: 1\ncontroller: sed1520\ncolumns: 61\nrows: 16\n");
    assert_int_equal(profile.chip_count, 1);
    assert_int_equal(profile.optics.duty, 16);
}

static void a_panel_for_the_tall_font_runs_at_one_eleventh_duty(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: 16x1-linear\ncell_height: 11\n");
    assert_int_equal(profile.optics.duty, 11);
    assert_int_equal(profile.geometry.active.size.height_um, 10 * 830 + 750);
}

static void a_path_starts_from_the_folder_of_the_file_that_has_it(void **state)
{
    (void)state;
    assert_int_equal(mkdir(scratch_path("base").text, 0700), 0);
    scratch_text("base/own.font", "format 1\nextends a02\n");
    scratch_text("base/panel.yaml", "format: 1\nextends: 24x2\nfont: own.font\n");
    lcdemu_profile profile = load_text("format: 1\nextends: base/panel.yaml\nname: Front panel\n");
    assert_int_equal(profile.columns, 24);
    assert_string_equal(profile.name, "Front panel");
    assert_string_equal(profile.font.name, "own");
    assert_int_equal(profile.font.spellings[0x5C][0], '\\');
}

static void how_an_editor_saved_the_file_changes_nothing(void **state)
{
    (void)state;
    static const struct {
        const char *mark;
        size_t width, low_byte;
        const char *newline;
    } forms[] = {{"\xEF\xBB\xBF", 1, 0, "\r\n"}, {"", 1, 0, "\r"}, {"\xFF\xFE", 2, 0, "\r\n"},
                 {"\xFE\xFF", 2, 1, "\n"},       {"", 2, 0, "\n"}, {"", 2, 1, "\n"}};
    lcdemu_profile original = load("gcb1602e");
    for (size_t i = 0; i < COUNT(forms); i++) {
        char bytes[8192] = {0};
        size_t size = (size_t)snprintf(bytes, sizeof bytes, "%s", forms[i].mark);
        for (const char *at = lcdemu_profile_source("gcb1602e", NULL); *at != '\0'; at++) {
            const char plain[] = {*at, '\0'};
            for (const char *put = *at == '\n' ? forms[i].newline : plain; *put != '\0'; put++) {
                bytes[size + forms[i].low_byte] = *put;
                size += forms[i].width;
            }
        }
        lcdemu_profile copy = load(scratch_bytes("saved.yaml", bytes, size).text);
        assert_same_profile(&copy, &original);
    }
}

static void how_a_number_is_written_changes_nothing(void **state)
{
    (void)state;
    lcdemu_profile plain = load_text("format: 1\ncolumns: 16\nrows: 2\nsupply_v: 3.3\n"
                                     "geometry: {dot_mm: [0.5, 1]}\n");
    lcdemu_profile other = load_text("---\nformat: '1'\n'columns': \"0x10\"\nrows: 2.0\n"
                                     "supply_v: '+3.300'\nglass:\n"
                                     "geometry:\n  dot_mm:\n  - '.5'\n  - 01.\n");
    assert_int_equal(plain.vdd_mv, 3300);
    assert_same_profile(&other, &plain);
}

static void a_description_is_cut_to_one_printable_line(void **state)
{
    (void)state;
    lcdemu_profile profile = load_text("format: 1\nextends: 8x1\ndescription: \"a\\eb\\nc\"");
    assert_string_equal(profile.description, "a\\x1Bb");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_size_alone_makes_a_whole_module),
        cmocka_unit_test(a_new_size_keeps_the_dots_and_the_glass_but_not_the_board),
        cmocka_unit_test(inherited_lengths_stay_where_they_fit_and_give_way_where_not),
        cmocka_unit_test(a_board_with_no_room_beside_the_bezel_has_no_holes),
        cmocka_unit_test(a_new_controller_brings_its_own_timing),
        cmocka_unit_test(an_execution_time_is_read_at_the_frequency_of_its_own_file),
        cmocka_unit_test(negative_glass_is_white_on_blue_unless_told),
        cmocka_unit_test(either_sed1520_can_be_mirrored),
        cmocka_unit_test(a_panel_for_the_tall_font_runs_at_one_eleventh_duty),
        cmocka_unit_test(a_path_starts_from_the_folder_of_the_file_that_has_it),
        cmocka_unit_test(how_an_editor_saved_the_file_changes_nothing),
        cmocka_unit_test(how_a_number_is_written_changes_nothing),
        cmocka_unit_test(a_description_is_cut_to_one_printable_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
