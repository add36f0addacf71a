#include "frontends/report/vcd_writer.h"
#include "test/support/files.h"
#include "test/support/testing.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    BUS = LCDEMU_DB4_7 | LCDEMU_RS | LCDEMU_RW | LCDEMU_E
};

static char text[16384];

static const char *record(const char *profile, const lcdemu_sample *samples, size_t count)
{
    lcdemu_module *module =
        lcdemu_module_new(profile, &(lcdemu_options){.start = LCDEMU_START_POWERED}, NULL);
    lcdemu_vcd_writer *writer = lcdemu_vcd_writer_open(scratch_path("a.vcd").text, module, NULL);
    assert_non_null(writer);
    for (size_t i = 0; i < count; i++) {
        lcdemu_vcd_writer_advance(writer, samples[i].time_ns);
        lcdemu_module_feed(module, &samples[i], 1);
        lcdemu_vcd_writer_record(writer);
    }
    lcdemu_vcd_writer_advance(writer, 1000000);
    assert_true(lcdemu_vcd_writer_close(writer, true, NULL));
    lcdemu_module_free(module);
    char *file = read_file(scratch_path("a.vcd").text, NULL);
    snprintf(text, sizeof text, "%s", file);
    free(file);
    return text;
}

/* A signal's values in the last recording: "0@0 1@2000 ". */
static const char *history_of(const char *name)
{
    static char history[256];
    char declaration[32];
    snprintf(declaration, sizeof declaration, " %s ", name);
    assert_contains(strstr(text, "$scope"), declaration);
    char code = strstr(strstr(text, "$scope"), declaration)[-1];
    size_t used = 0;
    const char *time = "";
    for (const char *line = strstr(text, "\n#") + 1; *line != '\0'; line = strchr(line, '\n') + 1) {
        size_t length = strcspn(line, "\n");
        if (line[0] == '#') {
            time = line + 1;
        } else if (line[0] != '$' && line[length - 1] == code) {
            used += (size_t)snprintf(history + used, sizeof history - used, "%.*s@%.*s ",
                                     (int)(line[0] == 'b' ? length - 2 : 1), line,
                                     (int)strcspn(time, "\n"), time);
        }
    }
    return history;
}

static void only_the_pins_that_the_module_has_are_declared(void **state)
{
    (void)state;
    assert_contains(record("16x2", NULL, 0), "$timescale 1 ns $end");
    assert_contains(text, "$comment lcdemu ");
    assert_contains(text, " e $end");
    assert_null(strstr(text, " e2 "));
    assert_null(strstr(text, " scl "));
    assert_contains(record("40x4", NULL, 0), " e1 $end");
    assert_contains(text, " busy2 $end");
    assert_contains(record("gb12232c", NULL, 0), " a0 $end");
    assert_contains(text, " cs2 $end");
}

static void a_backpack_that_comes_into_play_late_is_declared(void **state)
{
    (void)state;
    const lcdemu_pins i2c = LCDEMU_SCL | LCDEMU_SDA;
    record("16x2", &(lcdemu_sample){5000, i2c, i2c, 0}, 1);
    assert_string_equal(history_of("scl"), "z@0 1@5000 ");
}

static void open_pins_are_z_and_unknown_ones_x(void **state)
{
    (void)state;
    const lcdemu_sample samples[] = {{0, 0, BUS, 0}, {100, 0, BUS, LCDEMU_DB7}};
    record("16x2", samples, COUNT(samples));
    assert_string_equal(history_of("db0"), "z@0 ");
    assert_string_equal(history_of("db7"), "0@0 x@100 ");
}

static void a_pulse_of_no_width_survives(void **state)
{
    (void)state;
    const lcdemu_sample samples[] = {{0, 0, BUS, 0}, {100, LCDEMU_E, BUS, 0}, {100, 0, BUS, 0}};
    record("16x2", samples, COUNT(samples));
    assert_string_equal(history_of("e"), "0@0 1@100 0@101 ");
}

static void the_busy_flag_falls_ten_cycles_after_an_instruction(void **state)
{
    (void)state;
    const lcdemu_pins set_address = LCDEMU_DB7; /* with the open pins, to 0x0F */
    const lcdemu_sample samples[] = {{0, set_address, BUS, 0},
                                     {1000, set_address | LCDEMU_E, BUS, 0},
                                     {2000, set_address, BUS, 0}};
    record("16x2", samples, COUNT(samples));
    assert_contains(history_of("address"), "b0000000@0 b0001111@");
    const char *history = history_of("busy");
    assert_contains(history, "0@0 1@2000 0@");
    assert_in_range(strtoull(strrchr(history, '@') + 1, NULL, 10) - 2000, 33333, 37038);
    assert_string_equal(strrchr(text, '#'), "#1000000\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_pins_that_the_module_has_are_declared),
        cmocka_unit_test(a_backpack_that_comes_into_play_late_is_declared),
        cmocka_unit_test(open_pins_are_z_and_unknown_ones_x),
        cmocka_unit_test(a_pulse_of_no_width_survives),
        cmocka_unit_test(the_busy_flag_falls_ten_cycles_after_an_instruction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
