/* A recording replays, through the lcdemu command, to what the double itself showed and found. */
#include "frontends/report/findings_text.h"
#include "frontends/report/screen_file.h"
#include "test/double/driver.h"
#include "test/support/files.h"
#include "test/support/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char *written_by_the_double(lcdemu_double *lcd, bool findings)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    lcdemu_screen screen;
    lcdemu_module_screen(lcdemu_double_module(lcd), &screen);
    if (findings) {
        lcdemu_findings_write(stream, lcdemu_double_module(lcd), false);
    } else {
        lcdemu_screen_write(stream, &screen);
    }
    fclose(stream);
    return text;
}

static void assert_replays_alike(lcdemu_double *lcd, lcdemu_action *firmware, void *context)
{
    const test_path paths[] = {scratch_path("screen"), scratch_path("findings")};
    const test_path trace = scratch_path("recording.vcd");
    assert_true(lcdemu_record(lcd, trace.text, NULL));
    firmware(lcd, context);
    assert_true(lcdemu_record_end(lcd, NULL));

    char command[4096];
    snprintf(command, sizeof command, "'%s/lcdemu' replay '%s' >'%s' 2>'%s' || [ $? = 1 ]",
             PROGRAM_DIR, trace.text, paths[0].text, paths[1].text);
    assert_int_equal(system(command), 0);
    for (size_t i = 0; i < COUNT(paths); i++) {
        char *expected = written_by_the_double(lcd, i == 1);
        char *replayed = read_file(paths[i].text, NULL);
        assert_string_equal(replayed, expected);
        free(expected);
        free(replayed);
    }
}

static void a_right_driver_replays_alike(void **state)
{
    assert_replays_alike(*state, greet, NULL);
}

static void so_does_one_behind_a_backpack(void **state)
{
    assert_replays_alike(*state, greet_over_i2c, NULL);
}

static void misbehave(lcdemu_double *lcd, void *seed)
{
    greet(lcd, NULL);
    for (int step = 0; step < 12; step++) {
        switch (random_below(seed, 10)) {
        case 0:
            send_instruction(lcd, random_below(seed, 256));
            break;
        case 1:
            read_byte(lcd, random_below(seed, 2) * LCDEMU_RS);
            break;
        case 2:
            lcdemu_set_call_time_ns(lcd, random_below(seed, 600));
            break;
        case 3:
            lcdemu_glitch(lcd, LCDEMU_E, random_below(seed, 300));
            break;
        case 4:
            lcdemu_set_direction(lcd, LCDEMU_DB4_7, random_below(seed, 4) != 0);
            break;
        case 5:
            lcdemu_write_pin(lcd, LCDEMU_VDD, random_below(seed, 8) != 0);
            lcdemu_write_pin(lcd, LCDEMU_VDD, true);
            break;
        default:
            send_text(lcd, "ab");
        }
    }
}

static void so_do_faulty_drivers_on_other_chips(void **state)
{
    (void)state;
    static const char *const chips[] = {"hd44780u", "splc780d", "st7066u", "ks0066u"};
    for (uint64_t round = 0; round < 40; round++) {
        uint64_t seed = round;
        const lcdemu_options options = {.chip = chips[round % COUNT(chips)],
                                        .fosc_hz = 190000 + 10000 * random_below(&seed, 16),
                                        .start = (lcdemu_start)random_below(&seed, 5)};
        lcdemu_double *lcd = lcdemu_cmocka_double("16x2", &options);
        assert_replays_alike(lcd, misbehave, &seed);
        lcdemu_double_free(lcd);
    }
}

static void draw(lcdemu_double *lcd, void *reset_rests_high)
{
    const uint8_t display_on = 0xAF;
    const uint8_t page_1 = 0xB9;
    lcdemu_write_pin(lcd, LCDEMU_RES, reset_rests_high == NULL);
    lcdemu_write_pin(lcd, LCDEMU_RES, reset_rests_high != NULL);
    lcdemu_wait_ms(lcd, 2);
    lcdemu_bus_write(lcd, LCDEMU_E1 | LCDEMU_E2, display_on);
    lcdemu_bus_write(lcd, LCDEMU_E1 | LCDEMU_E2, page_1);
    lcdemu_bus_write(lcd, LCDEMU_E2 | LCDEMU_A0, 0x5A);
    lcdemu_bus_read(lcd, LCDEMU_E1);
    lcdemu_assert_dots(lcd, 61, 8, ".\n#");
}

static void so_does_an_sed1520_on_the_68_family_bus(void **state)
{
    assert_replays_alike(*state, draw, state);
}

static void and_on_the_80_family_bus(void **state)
{
    assert_replays_alike(*state, draw, NULL);
}

static void a_failed_assertion_puts_the_recording_in_place(void **state)
{
    lcdemu_double *lcd = *state;
    const test_path trace = scratch_path("failure.vcd");
    assert_true(lcdemu_record(lcd, trace.text, NULL));
    greet(lcd, NULL);
    expect_assert_failure(lcdemu_assert_row(lcd, 0, "Ho"));
    assert_int_equal(access(trace.text, R_OK), 0);
}

static void a_path_that_cannot_be_written_is_an_error_that_names_it(void **state)
{
    lcdemu_error error;
    assert_false(lcdemu_record(*state, scratch_path("no/such.vcd").text, &error));
    assert_contains(error.message, "no/such.vcd");
    greet(*state, NULL);
    assert_true(lcdemu_record_end(*state, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(a_right_driver_replays_alike, "16x2"),
        lcdemu_unit_test(so_does_one_behind_a_backpack, "20x4"),
        cmocka_unit_test(so_do_faulty_drivers_on_other_chips),
        lcdemu_unit_test(so_does_an_sed1520_on_the_68_family_bus, "122x32"),
        lcdemu_unit_test(and_on_the_80_family_bus, "gb12232c"),
        lcdemu_unit_test(a_failed_assertion_puts_the_recording_in_place, "16x2"),
        lcdemu_unit_test(a_path_that_cannot_be_written_is_an_error_that_names_it, "16x2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
