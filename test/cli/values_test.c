#include "frontends/cli/values.h"
#include "test/support/testing.h"

static void a_time_is_read_to_the_nanosecond_in_any_unit(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        int64_t time_ns;
    } cases[] = {{"272ms", 272000000},       {"1.5s", 1500000000},    {"175us", 175000},
                 {"37 µs", 37000},           {"52.310 ms", 52310000}, {"0", 0},
                 {"-40ms", -40000000},       {"1e-3s", 1000000},      {"2min", 120000000000},
                 {"59.907296s", 59907296000}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        int64_t time_ns = 1;
        assert_true(lcdemu_parse_time(cases[i].text, &time_ns, NULL));
        assert_int_equal(time_ns, cases[i].time_ns);
    }
}

static void what_is_no_time_is_refused(void **state)
{
    (void)state;
    static const char *const texts[] = {"",     "ms",    "272",   "1,5s",    "infs",
                                        "nans", "0x10s", "1e99s", "1e9999s", "5 ms later"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        int64_t time_ns = 0;
        assert_false(lcdemu_parse_time(texts[i], &time_ns, NULL));
    }
}

static void a_frequency_takes_a_prefix_and_keeps_to_its_limit(void **state)
{
    (void)state;
    uint64_t frequency_hz = 0;
    assert_true(lcdemu_parse_frequency("190k", 1000000, &frequency_hz, NULL));
    assert_int_equal(frequency_hz, 190000);
    assert_true(lcdemu_parse_frequency("14.7456 MHz", 20000000, &frequency_hz, NULL));
    assert_int_equal(frequency_hz, 14745600);
    assert_false(lcdemu_parse_frequency("2M", 1000000, &frequency_hz, NULL));
    assert_false(lcdemu_parse_frequency("0", 1000000, &frequency_hz, NULL));
    assert_false(lcdemu_parse_frequency("-1k", 1000000, &frequency_hz, NULL));
}

static void a_supply_is_in_volts_unless_it_says_otherwise(void **state)
{
    (void)state;
    static const char *const texts[] = {"3.3", "3.3V", "3300mV"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        uint32_t voltage_mv = 0;
        assert_true(lcdemu_parse_voltage(texts[i], &voltage_mv, NULL));
        assert_int_equal(voltage_mv, 3300);
    }
}

static void a_contrast_is_a_fraction_or_a_percentage(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double fraction;
    } cases[] = {{"0.7", 0.7}, {"70%", 0.7}, {"70", 0.7}, {"1", 1}, {"1%", 0.01}, {"0", 0}};
    double fraction = 0;
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_true(lcdemu_parse_fraction(cases[i].text, &fraction, NULL));
        assert_float_equal(fraction, cases[i].fraction, 1e-6F);
    }
    assert_false(lcdemu_parse_fraction("101%", &fraction, NULL));
    assert_false(lcdemu_parse_fraction("-0.1", &fraction, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_time_is_read_to_the_nanosecond_in_any_unit),
        cmocka_unit_test(what_is_no_time_is_refused),
        cmocka_unit_test(a_frequency_takes_a_prefix_and_keeps_to_its_limit),
        cmocka_unit_test(a_supply_is_in_volts_unless_it_says_otherwise),
        cmocka_unit_test(a_contrast_is_a_fraction_or_a_percentage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
