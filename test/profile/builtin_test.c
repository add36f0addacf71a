#include "test/profile/load.h"
#include "test/support/files.h"

#include <pthread.h>
#include <stdio.h>

#define DATA_BUS "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"
#define STANDARD_PINS "VSS VDD VO RS R/W E " DATA_BUS " LED+ LED-"

/* From the makers' datasheets. */
static const struct maker_figures {
    const char *name;
    const char *controller;
    lcdemu_size board, viewing, active, dot, dot_pitch, character_pitch;
    lcdemu_bus_timing timing;
    lcdemu_execution execution;
    bool negative;
    uint32_t duty, bias, rise_ms, fall_ms, contrast_ratio;
    const char *pins;
} makers[] = {
    /* clang-format off */
    {"gb202a", "splc780d",
     {116000, 37000}, {85000, 18600}, {73500, 11500}, {600, 650}, {650, 700}, {3700, 5950},
     {500, 230, 230, 40, 10, 80, 10, 120}, {820, 20, 20, 0},
     false, 16, 5, 225, 240, 10, STANDARD_PINS},
    {"displaytech-202g", "st7066u",
     {116000, 37000}, {85000, 18600}, {73500, 11500}, {600, 650}, {650, 700}, {3700, 5950},
     {1200, 140, 140, 0, 10, 40, 10, 100}, {826, 21, 23, 0},
     true, 16, 5, 150, 150, 3, STANDARD_PINS},
    {"gcb1602e", "splc780d",
     {85000, 29500}, {64000, 16000}, {56210, 11500}, {560, 660}, {600, 700}, {3550, 5940},
     {500, 230, 230, 40, 10, 80, 10, 120}, {826, 21, 23, 1},
     false, 16, 5, 250, 250, 4, "VDD VSS VO RS R/W E " DATA_BUS},
    {"jhd629-204a", "splc780d",
     {98000, 60000}, {76000, 25200}, {70400, 20800}, {550, 550}, {600, 600}, {3550, 5350},
     {1000, 450, 450, 60, 20, 195, 10, 360}, {820, 20, 20, 0},
     true, 16, 5, 130, 130, 4, STANDARD_PINS},
    {"gb12232c", "sed1520",
     {84000, 44000}, {60500, 18500}, {53640, 15640}, {400, 450}, {440, 490}, {0, 0},
     {1000, 80, 100, 20, 10, 80, 10, 90}, {0, 0, 0, 0},
     false, 32, 6, 225, 240, 10, "VSS VDD VO A0 CS1 CS2 CL E R/W " DATA_BUS " RES LED+ LED-"},
    /* clang-format on */
};

static void assert_pins(const lcdemu_profile *profile, const char *expected)
{
    char pins[256] = "";
    for (size_t i = 0; i < profile->connector_count; i++) {
        snprintf(pins + strlen(pins), 16, " %s", profile->connector[i].label);
    }
    assert_string_equal(pins + 1, expected);
}

static void each_makers_module_has_the_figures_of_its_datasheet(void **state)
{
    (void)state;
    for (const struct maker_figures *sheet = makers; sheet < makers + COUNT(makers); sheet++) {
        lcdemu_profile profile = load(sheet->name);
        const lcdemu_geometry *geometry = &profile.geometry;
        lcdemu_size sizes[][2] = {{geometry->board, sheet->board},
                                  {geometry->viewing.size, sheet->viewing},
                                  {geometry->active.size, sheet->active},
                                  {geometry->dot, sheet->dot},
                                  {geometry->dot_pitch, sheet->dot_pitch},
                                  {geometry->character_pitch, sheet->character_pitch}};
        for (size_t i = 0; i < COUNT(sizes); i++) {
            assert_size(sizes[i][0], sizes[i][1].width_um, sizes[i][1].height_um);
        }
        assert_string_equal(profile.name, sheet->name);
        assert_string_equal(profile.controller->name, sheet->controller);
        assert_memory_equal(&profile.timing[LCDEMU_BUS_68], &sheet->timing, sizeof sheet->timing);
        assert_memory_equal(&profile.execution, &sheet->execution, sizeof sheet->execution);
        assert_int_equal(profile.optics.negative, sheet->negative);
        assert_int_equal(profile.optics.transmissive, sheet->negative);
        assert_int_equal(profile.optics.duty, sheet->duty);
        assert_int_equal(profile.optics.bias, sheet->bias);
        assert_int_equal(profile.optics.rise_ms, sheet->rise_ms);
        assert_int_equal(profile.optics.fall_ms, sheet->fall_ms);
        assert_int_equal(profile.optics.contrast_ratio_percent, 100 * sheet->contrast_ratio);
        assert_pins(&profile, sheet->pins);
    }
}

static void each_plain_panel_has_the_usual_address_map(void **state)
{
    (void)state;
    static const char *const maps[][2] = {
        {"8x1", " 0:00-07"},
        {"8x2", " 0:00-07 1:40-47"},
        {"16x1", " 0:00-07 0:40-47"},
        {"16x1-linear", " 0:00-0F"},
        {"16x2", " 0:00-0F 1:40-4F"},
        {"16x4", " 0:00-0F 1:40-4F 2:10-1F 3:50-5F"},
        {"20x2", " 0:00-13 1:40-53"},
        {"20x4", " 0:00-13 1:40-53 2:14-27 3:54-67"},
        {"24x2", " 0:00-17 1:40-57"},
        {"40x2", " 0:00-27 1:40-67"},
        {"40x4", " 0:00-27 1:40-67 2:E2:00-27 3:E2:40-67"},
    };
    for (size_t i = 0; i < COUNT(maps); i++) {
        lcdemu_profile profile = load(maps[i][0]);
        char map[256] = "";
        for (const lcdemu_span *at = profile.spans; at < profile.spans + profile.span_count; at++) {
            snprintf(map + strlen(map), 32, " %d:%s%02X-%02X", at->row, at->chip ? "E2:" : "",
                     at->address, at->address + at->length - 1);
        }
        assert_string_equal(map, maps[i][1]);
        assert_string_equal(profile.controller->name, "hd44780u");
        assert_string_equal(profile.font.name, "a00");
        assert_int_equal(profile.fosc_hz, 270000);
        assert_int_equal(profile.vdd_mv, 5000);
    }
}

static void the_two_graphic_modules_differ_in_wiring_clock_and_reset_page(void **state)
{
    (void)state;
    lcdemu_profile plain = load("122x32");
    lcdemu_profile maker = load("gb12232c");
    assert_true(maker.chip_selects && maker.external_clock);
    assert_false(plain.chip_selects || plain.external_clock);
    assert_int_equal(plain.reset_page, 3);
    assert_int_equal(maker.reset_page, 0);
    assert_int_equal(plain.fosc_hz, 18000);
    assert_int_equal(maker.fosc_hz, 2000);
    assert_int_equal(maker.timing[LCDEMU_BUS_80].write_pulse_ns, 200);
    assert_int_equal(maker.spans[1].column, 61);
}

static void a_printed_profile_loads_from_any_folder_as_its_original(void **state)
{
    (void)state;
    size_t count = 0;
    for (const char *name; (name = lcdemu_profile_builtin(count)) != NULL; count++) {
        lcdemu_profile original = load(name);
        lcdemu_profile copy = load(scratch_text("my.yaml", lcdemu_profile_source(name, NULL)).text);
        assert_string_equal(copy.name, "my");
        assert_same_profile(&copy, &original);
    }
    assert_true(count >= 17);
}

static void a_name_is_taken_in_any_case_and_a_wrong_one_gets_the_nearest(void **state)
{
    (void)state;
    lcdemu_profile profile = load("GB202A");
    lcdemu_error error;
    assert_string_equal(profile.name, "gb202a");
    assert_false(lcdemu_profile_load(&profile, "gb220a", &error));
    assert_contains(error.message, "no module called 'gb220a'; did you mean 'gb202a'?");
    assert_null(lcdemu_profile_source("20x44", &error));
    assert_contains(error.message, "did you mean '20x4'?");
    assert_false(lcdemu_profile_load(&profile, NULL, &error));
}

static void *load_often(void *profile)
{
    bool ok = true;
    for (int i = 0; i < 200; i++) {
        ok = ok && lcdemu_profile_load(profile, "40x4", NULL) && profile_flaw(profile) == NULL;
    }
    return ok ? profile : NULL;
}

/* It runs first, while nothing is cached. */
static void threads_that_load_at_once_all_get_the_same_profile(void **state)
{
    (void)state;
    static lcdemu_profile profiles[8];
    pthread_t threads[COUNT(profiles)];
    for (size_t i = 0; i < COUNT(threads); i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, load_often, &profiles[i]), 0);
    }
    for (size_t i = 0; i < COUNT(threads); i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        assert_non_null(result);
        assert_same_profile(&profiles[i], &profiles[0]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_that_load_at_once_all_get_the_same_profile),
        cmocka_unit_test(each_makers_module_has_the_figures_of_its_datasheet),
        cmocka_unit_test(each_plain_panel_has_the_usual_address_map),
        cmocka_unit_test(the_two_graphic_modules_differ_in_wiring_clock_and_reset_page),
        cmocka_unit_test(a_printed_profile_loads_from_any_folder_as_its_original),
        cmocka_unit_test(a_name_is_taken_in_any_case_and_a_wrong_one_gets_the_nearest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
