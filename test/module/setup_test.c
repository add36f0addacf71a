/* Options that cannot be used, and quantities in words. */
#include "core/module/quantity.h"
#include "lcdemu/module.h"
#include "test/support/testing.h"

static void a_bad_option_is_refused_with_its_cause(void **state)
{
    (void)state;
    const struct {
        const char *profile;
        lcdemu_options options;
        const char *message;
    } cases[] = {
        {NULL, {0}, "no module was named"},
        {"16x2", {.chip = "hd44780"}, "did you mean 'hd44780u'"},
        {"16x2", {.chip = "SED1520"}, "cannot take its place"},
        {"122x32", {.rom = "a00"}, "has no character ROM"},
        {"16x2", {.fosc_hz = 270}, "270 Hz is outside"},
        {"16x2", {.vdd_mv = 5}, "5 mV is outside"},
        {"16x2", {.i2c_address = 0x4E}, "halve it"},
        {"16x2", {.start = (lcdemu_start)9}, "lcdemu_start"},
        {"16x2", {.backpack = "mjkd"}, "did you mean 'mjkdz'"},
        {"16x2", {.backpack = "rs=0,en=2"}, "there is no pin 'en'"},
        {"16x2", {.backpack = "rs=8"}, "rs needs a port bit from 0 to 7"},
        {"16x2", {.backpack = "rs=0,e"}, "e needs a port bit"},
        {"16x2", {.backpack = "db4-7=4-6"}, "four port bits"},
        {"16x2", {.backpack = "rs=0,e=0"}, "given twice"},
        {"16x2", {.backpack = "rs=0,e=1"}, "all of rs, e and db4-7"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_error error;
        assert_null(lcdemu_module_new(cases[i].profile, &cases[i].options, &error));
        assert_contains(error.message, cases[i].message);
        assert_null(lcdemu_module_new(cases[i].profile, &cases[i].options, NULL));
    }
}

static void a_duration_has_three_digits_or_as_many_as_tell_it_from_its_limit(void **state)
{
    (void)state;
    assert_string_equal(lcdemu_duration(0).text, "0 ns");
    assert_string_equal(lcdemu_duration(62).text, "62 ns");
    assert_string_equal(lcdemu_duration(37037).text, "37.0 µs");
    assert_string_equal(lcdemu_duration(1518518).text, "1.52 ms");
    assert_string_equal(lcdemu_duration(UINT64_MAX).text, "18446744074 s");
    assert_string_equal(lcdemu_duration_beside(37000, 37037).text, "37.00 µs");
    assert_string_equal(lcdemu_duration_beside(37037, 37000).text, "37.04 µs");
    assert_string_equal(lcdemu_duration_at_least(2157894).text, "2.2 ms");
    assert_string_equal(lcdemu_duration_at_least(52631).text, "53 µs");
}

static void moments_frequencies_and_voltages_read_as_people_write_them(void **state)
{
    (void)state;
    assert_string_equal(lcdemu_moment(52310000).text, "52.310 ms");
    assert_string_equal(lcdemu_moment(211731800000).text, "211.731800 s");
    assert_string_equal(lcdemu_moment(-12500).text, "-12.500 µs");
    assert_string_equal(lcdemu_frequency(270000).text, "270 kHz");
    assert_string_equal(lcdemu_frequency(1500000).text, "1.5 MHz");
    assert_string_equal(lcdemu_voltage(3300).text, "3.3 V");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_option_is_refused_with_its_cause),
        cmocka_unit_test(a_duration_has_three_digits_or_as_many_as_tell_it_from_its_limit),
        cmocka_unit_test(moments_frequencies_and_voltages_read_as_people_write_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
