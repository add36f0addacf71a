#include "core/glass/crystal.h"
#include "test/glass/panel.h"
#include "test/support/random.h"
#include "test/support/testing.h"

static const lcdemu_optics optics = {
    .duty = 16, .bias = 5, .rise_ms = 100, .fall_ms = 300, .contrast_ratio_percent = 400};
static const lcdemu_dot off = {LCDEMU_DRIVE_OFF, 16};
static const lcdemu_dot on = {LCDEMU_DRIVE_ON, 16};

static float rest(lcdemu_dot dot)
{
    return lcdemu_crystal_rest(&optics, dot, LCDEMU_DEFAULT_CONTRAST);
}

static void drive(lcdemu_crystal *crystal, lcdemu_dot dot)
{
    lcdemu_crystal_drive(crystal, &optics, &(lcdemu_dots){1, 1, {dot}}, LCDEMU_DEFAULT_CONTRAST);
}

/* The RMS of the waveform itself: at 1/5 bias a dot has 5 steps (on) or 3 (off) across it while its
 * row is selected, and 1 otherwise. */
static void the_rms_voltage_follows_from_duty_and_bias(void **state)
{
    (void)state;
    static const struct {
        lcdemu_dot dot;
        double rms;
    } rows[] = {{{LCDEMU_DRIVE_OFF, 16}, 0.245},      {{LCDEMU_DRIVE_ON, 16}, 0.316},
                {{LCDEMU_DRIVE_OFF, 11}, 0.263},      {{LCDEMU_DRIVE_ON, 11}, 0.357},
                {{LCDEMU_DRIVE_OFF, 8}, 0.283},       {{LCDEMU_DRIVE_ON, 8}, 0.400},
                {{LCDEMU_DRIVE_UNSCANNED, 8}, 0.200}, {{LCDEMU_DRIVE_STATIC, 32}, 1},
                {{LCDEMU_DRIVE_NONE, 0}, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_float_equal(lcdemu_crystal_rms(rows[i].dot, 5), rows[i].rms, 0.0005);
    }
}

static void an_off_dot_and_an_on_dot_differ_by_the_contrast_ratio(void **state)
{
    (void)state;
    lcdemu_optics panel = {.duty = 32, .bias = 6};
    for (uint32_t ratio = 1; ratio <= 20; ratio++) {
        panel.contrast_ratio_percent = 100 * ratio;
        float faint = lcdemu_crystal_rest(&panel, (lcdemu_dot){LCDEMU_DRIVE_OFF, 32}, 0.5);
        float dark = lcdemu_crystal_rest(&panel, (lcdemu_dot){LCDEMU_DRIVE_ON, 32}, 0.5);
        assert_float_equal((1 - faint) / (1 - dark), ratio, 0.01);
    }
}

static void a_dot_goes_nine_tenths_of_its_way_in_the_rise_or_the_fall_time(void **state)
{
    (void)state;
    static lcdemu_crystal crystal;
    float swing = rest(on) - rest(off);
    drive(&crystal, off);
    lcdemu_crystal_settle(&crystal);

    drive(&crystal, on);
    lcdemu_crystal_run(&crystal, &optics, 100 * MS);
    assert_float_equal(crystal.shades[0], rest(off) + 0.9F * swing, 0.001);

    lcdemu_crystal_settle(&crystal);
    drive(&crystal, off);
    lcdemu_crystal_run(&crystal, &optics, 300 * MS);
    assert_float_equal(crystal.shades[0], rest(on) - 0.9F * swing, 0.001);
}

static void many_short_steps_lead_where_one_long_step_does(void **state)
{
    (void)state;
    static lcdemu_crystal stepped;
    static lcdemu_crystal jumped;
    uint64_t seed = 4;
    for (int round = 0; round < 200; round++) {
        lcdemu_dot dot = random_below(&seed, 2) == 0 ? on : off;
        drive(&stepped, dot);
        drive(&jumped, dot);
        uint64_t total_ns = 0;
        uint32_t longest_ns = 1U << random_below(&seed, 22);
        for (int step = 0; step < 500; step++) {
            uint64_t step_ns = random_below(&seed, longest_ns);
            lcdemu_crystal_run(&stepped, &optics, step_ns);
            total_ns += step_ns;
        }
        lcdemu_crystal_run(&jumped, &optics, total_ns);
        assert_float_equal(stepped.shades[0], jumped.shades[0], 0.002);
    }
}

static void every_shade_is_in_range_whatever_the_profile_says(void **state)
{
    (void)state;
    uint64_t seed = 9;
    for (int round = 0; round < 5000; round++) {
        lcdemu_optics odd = {.duty = (uint8_t)random_below(&seed, 66),
                             .bias = (uint8_t)random_below(&seed, 12),
                             .contrast_ratio_percent = random_below(&seed, 4) * 3333};
        lcdemu_dot dot = {(uint8_t)random_below(&seed, 5), (uint8_t)random_below(&seed, 33)};
        float shade = lcdemu_crystal_rest(&odd, dot, random_below(&seed, 11) / 10.0);
        assert_true(shade >= 0 && shade <= 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rms_voltage_follows_from_duty_and_bias),
        cmocka_unit_test(an_off_dot_and_an_on_dot_differ_by_the_contrast_ratio),
        cmocka_unit_test(a_dot_goes_nine_tenths_of_its_way_in_the_rise_or_the_fall_time),
        cmocka_unit_test(many_short_steps_lead_where_one_long_step_does),
        cmocka_unit_test(every_shade_is_in_range_whatever_the_profile_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
