/* Firmware runs against the module, and its text is read off the glass. */
#include "test/cli/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define AVR "lcdemu-avr " FIRMWARE_DIR "/"
#define UNO_WIRE " -m 8x2 -w rs=12,e=11,rw=10,db4=5,db5=4,db6=3,db7=2"
#define DEMO AVR "stdiodemo.elf --mcu atmega16 --clock 1M"
#define DEMO_WIRE " -m 16x2 -w rs=PA6,rw=PA4,e=PA5,db4-7=PA0-3 --at 200ms"
#define HELLO "Hello   \n        \n"

static void assert_shows(const char *command, const char *screen)
{
    const outcome *result = run("%s", command);
    assert_status(result, 0);
    assert_string_equal(result->out, screen);
}

static const cJSON *finding_of(const char *command, const char *id)
{
    const outcome *result = run("%s --json", command);
    const cJSON *finding = json_finding(result->json, id);
    if (finding == NULL) {
        fail_msg("there is no %s:\n%s", id, result->err);
    }
    return finding;
}

static void avr_libcs_demo_polls_its_way_through_at_any_oscillator(void **state)
{
    (void)state;
    const char *screen = "Hello world!    \n                \n";
    assert_shows(DEMO DEMO_WIRE, screen);
    assert_shows(DEMO DEMO_WIRE " --fosc 190k", screen);
    assert_shows(DEMO, screen);
    assert_contains(run(DEMO DEMO_WIRE)->err, "Enter command: \n");
}

static void elf_and_hex_run_alike_on_an_unos_pins(void **state)
{
    (void)state;
    assert_shows(AVR "hello.elf --strict" UNO_WIRE, HELLO);
    assert_shows(AVR "hello.hex -m 8x2 -w rs=PB4,e=D11,db4-7=5-2", HELLO);
    assert_shows("lcdemu-avr - -m 8x2 <" FIRMWARE_DIR "/hello.hex", HELLO);
}

static void the_wiring_and_the_size_are_found_from_the_traffic(void **state)
{
    (void)state;
    const outcome *result = run(AVR "has_four_rows.hex --json");
    assert_string_equal(json_text(result->json, "module"), "20x4");
    assert_string_equal(json_text(result->json, "wiring/rs"), "12");
    assert_string_equal(json_text(result->json, "wiring/db7"), "2");
    assert_string_equal(json_text(result->json, "rows/3"), "the fourth row of 20");
    assert_contains(run(AVR "has_four_rows.hex --screens")->out, "\nthe fourth row of 20\n");
}

static void an_elf_file_names_its_processor(void **state)
{
    (void)state;
    const outcome *result = run(AVR "mega.elf -m 8x2 -w rs=10,e=50,db4-7=PD5-2");
    assert_string_equal(result->out, HELLO);
    assert_contains(result->err, "atmega2560 at 16 MHz");
}

static void the_modules_answers_reach_the_processor(void **state)
{
    (void)state;
    assert_shows(AVR "polls.elf --strict --fosc 190k" UNO_WIRE, "Hello   \nolleH   \n");
    assert_shows(AVR "polls.elf -m 8x2", "Hello   \nolleH   \n");
}

static void a_bad_read_is_named(void **state)
{
    (void)state;
    finding_of(AVR "keeps_outputs.elf" UNO_WIRE, "bus-contention");
    finding_of(AVR "reads_at_once.elf" UNO_WIRE, "read-too-early");
}

static void a_driver_that_reads_its_own_outputs_is_wired_and_caught(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"keeps_outputs", "rs=12,rw=10,e=11,db4=5,db5=4,db6=3,db7=2"},
        {"polls_itself", "rs=8,rw=9,e=10,db0-7=0-7"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const outcome *result = run(AVR "%s.elf --at 200ms --json", cases[i][0]);
        assert_string_equal(json_text(result->json, "wire"), cases[i][1]);
        assert_non_null(json_finding(result->json, "bus-contention"));
    }
}

static void a_short_delay_is_caught(void **state)
{
    (void)state;
    finding_of(AVR "no_clear_wait.elf", "write-while-busy");
    assert_status(run(AVR "no_clear_wait.elf" UNO_WIRE), 1);
    assert_shows(AVR "no_clear_wait.elf --ideal" UNO_WIRE, HELLO);
}

/* At 16 MHz, three cycles are 187.5 ns and four are 250 ns. E needs 230 ns. */
static void a_pulse_is_as_wide_as_its_cycles(void **state)
{
    (void)state;
    const cJSON *finding = finding_of(AVR "three_cycle_pulse.elf" UNO_WIRE, "e-pulse-width");
    assert_in_range(json_integer(finding, "measured_ns"), 187, 188);
    assert_shows(AVR "four_cycle_pulse.elf --strict" UNO_WIRE, HELLO);
}

static void an_unos_boot_delay_covers_the_power_on_wait(void **state)
{
    (void)state;
    assert_shows(AVR "no_power_on_wait.elf --strict" UNO_WIRE, HELLO);
    finding_of(AVR "no_power_on_wait.elf --boot-delay 0" UNO_WIRE, "power-on-wait");
    finding_of(AVR "no_power_on_wait.elf --clock 8M" UNO_WIRE, "power-on-wait");
}

static void check_runs_the_firmware_at_every_corner(void **state)
{
    (void)state;
    assert_shows(AVR "short_clear_wait.elf" UNO_WIRE, HELLO);
    const outcome *result = run(AVR "short_clear_wait.elf --check --vdd 5" UNO_WIRE);
    assert_status(result, 1);
    assert_contains(result->out, "write-while-busy          16  190 kHz\n");
    assert_contains(run(AVR "polls.elf --check")->out, "all 96 corners pass");
}

static void a_sketch_writes_and_reads_through_wire_and_the_backpack(void **state)
{
    (void)state;
    const char *screen = "Wire and a backpack \n                    \n"
                         "                    \nIt starts with W    \n";
    assert_shows(AVR "backpack.hex --strict --at 300ms", screen);
    const outcome *result = run(AVR "backpack.elf -m 20x4 -w scl=A5,sda=SDA --at 300ms");
    assert_string_equal(result->out, screen);
    assert_contains(result->err, "no clock chip\r\n");
    finding_of(AVR "backpack.elf --i2c-address 0x27 --at 300ms", "i2c-no-ack");
}

static void assert_finds_backpack(const char *arguments)
{
    const outcome *result = run(AVR "%s -m 8x2 --clock 1M --boot-delay 50ms --strict", arguments);
    assert_status(result, 0);
    assert_string_equal(result->out, HELLO);
    assert_contains(result->err, "backpack from the traffic: --i2c-address 0x3E");
    assert_null(strstr(result->err, "acknowledges"));
}

static void a_backpack_on_a_software_bus_is_found_and_answers(void **state)
{
    (void)state;
    assert_finds_backpack("bangs_bits.elf");
    assert_finds_backpack("awaits_clock.elf");
    assert_finds_backpack("awaits_clock.elf -w scl=PB2,sda=PD0");
}

static void an_expander_that_is_written_to_first_is_not_taken_for_the_backpack(void **state)
{
    (void)state;
    assert_finds_backpack("has_keypad.elf");
    assert_finds_backpack("has_keypad.elf -w scl=SCL,sda=SDA");
    finding_of(AVR "has_keypad.elf -w scl=SCL,sda=SDA --i2c-address 0x27", "i2c-no-ack");
}

static void the_twi_gives_the_datasheets_status_codes_at_its_bit_rate(void **state)
{
    (void)state;
    const outcome *result = run(AVR "twi_codes.elf -w scl=SCL,sda=SDA -o twi.vcd");
    assert_contains(result->err, "08 18 28 10 40 50 58 A8 08 20 08 48 ");
    result = run("awk '$5 == \"scl\" { rise = 1 $4 } /^#/ { now = substr($0, 2) } "
                 "$0 == rise { if (++rises == 4) print now - last; last = now }' twi.vcd");
    assert_string_equal(result->out, "20000\n");
}

static void an_sed1520_is_drawn_on_by_read_modify_write(void **state)
{
    (void)state;
    char rows[32 * 123 + 1] = "";
    for (unsigned y = 0; y < 32; y++) {
        for (unsigned x = 0; x < 122; x++) {
            rows[123 * y + x] = y == 0 || y == x / 4 ? '#' : '.';
        }
        rows[123 * y + 122] = '\n';
    }
    scratch_text("diagonal", rows);
    assert_status(run(AVR "sed1520.elf --clock 8M --expect diagonal --strict -m 122x32 "
                          "-w a0=PB0,rw=PB1,e1=PB2,e2=PB3,res=PB4,db0-7=PA0-7"),
                  0);
    assert_status(run(AVR "sed1520.elf --clock 8M --expect diagonal"), 0);
    assert_status(run(AVR "sed1520_80.elf --clock 8M --expect diagonal --strict -m gb12232c "
                          "-w a0=PB0,wr=PB1,cs1=PB2,cs2=PB3,res=PB4,rd=PB5,db0-7=PA0-7"),
                  0);
    assert_status(run(AVR "sed1520_80.elf --clock 8M --expect diagonal"), 0);
}

static void a_run_ends_when_the_screen_settles_or_at_the_limit(void **state)
{
    (void)state;
    assert_shows(AVR "splashes.elf" UNO_WIRE, "Hello   \nlater   \n");
    assert_shows(AVR "splashes.elf --at 1s" UNO_WIRE, HELLO);
    assert_shows(AVR "hello.elf --at 600min" UNO_WIRE, HELLO);
    const outcome *result = run(AVR "counts.elf" UNO_WIRE);
    assert_string_equal(result->out, "Hello   \n9       \n");
    assert_contains(result->err, "stopped at the limit");
    assert_shows(AVR "counts.elf --at 60.5s" UNO_WIRE, "Hello   \n57      \n");
}

static void the_eeprom_is_loaded_from_an_elf_file(void **state)
{
    (void)state;
    assert_shows(AVR "uses_eeprom.elf" UNO_WIRE, "Hello   \nfrom EEP\n");
}

static void a_watchdog_restarts_the_processor_and_not_the_module(void **state)
{
    (void)state;
    const outcome *result = run(AVR "barks.elf" UNO_WIRE);
    assert_status(result, 0);
    assert_string_equal(result->out, "Hello   \nagain   \n");
    assert_contains(result->err, "restarted at");
}

static void a_recording_of_the_run_replays_to_the_same_end(void **state)
{
    (void)state;
    assert_status(run(AVR "polls.elf -o polls.vcd -o polls.screen -o polls.png"), 0);
    assert_status(run("lcdemu replay polls.vcd --strict --expect polls.screen"), 0);
    assert_status(run(AVR "no_clear_wait.elf -o hasty.vcd"), 1);
    finding_of("lcdemu replay hasty.vcd", "write-while-busy");
}

static void a_crash_is_told_with_its_cause_after_the_last_screen(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"writes_wild", "wrote outside the RAM"},
                                           {"jumps_wild", "past the end of the flash"},
                                           {"runs_data", "invalid instruction"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const outcome *result = run(AVR "%s.elf" UNO_WIRE, cases[i][0]);
        assert_status(result, 2);
        assert_string_equal(result->out, HELLO);
        assert_contains(result->err, "the firmware crashed at");
        assert_contains(result->err, cases[i][1]);
    }
    const outcome *result = run(AVR "writes_wild.elf --json" UNO_WIRE);
    assert_true(cJSON_IsFalse(cJSON_GetObjectItem(result->json, "passed")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(avr_libcs_demo_polls_its_way_through_at_any_oscillator),
        cmocka_unit_test(elf_and_hex_run_alike_on_an_unos_pins),
        cmocka_unit_test(the_wiring_and_the_size_are_found_from_the_traffic),
        cmocka_unit_test(an_elf_file_names_its_processor),
        cmocka_unit_test(the_modules_answers_reach_the_processor),
        cmocka_unit_test(a_bad_read_is_named),
        cmocka_unit_test(a_driver_that_reads_its_own_outputs_is_wired_and_caught),
        cmocka_unit_test(a_short_delay_is_caught),
        cmocka_unit_test(a_pulse_is_as_wide_as_its_cycles),
        cmocka_unit_test(an_unos_boot_delay_covers_the_power_on_wait),
        cmocka_unit_test(check_runs_the_firmware_at_every_corner),
        cmocka_unit_test(a_sketch_writes_and_reads_through_wire_and_the_backpack),
        cmocka_unit_test(a_backpack_on_a_software_bus_is_found_and_answers),
        cmocka_unit_test(an_expander_that_is_written_to_first_is_not_taken_for_the_backpack),
        cmocka_unit_test(the_twi_gives_the_datasheets_status_codes_at_its_bit_rate),
        cmocka_unit_test(an_sed1520_is_drawn_on_by_read_modify_write),
        cmocka_unit_test(a_run_ends_when_the_screen_settles_or_at_the_limit),
        cmocka_unit_test(the_eeprom_is_loaded_from_an_elf_file),
        cmocka_unit_test(a_watchdog_restarts_the_processor_and_not_the_module),
        cmocka_unit_test(a_recording_of_the_run_replays_to_the_same_end),
        cmocka_unit_test(a_crash_is_told_with_its_cause_after_the_last_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
