/* What lcdemu-avr refuses, and how it says so. */
#include "test/cli/program.h"
#include "test/support/random.h"

#include <stdlib.h>

#define HELLO "lcdemu-avr " FIRMWARE_DIR "/hello.elf"

static void a_bad_call_is_refused_with_its_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"lcdemu-avr", "needs a FIRMWARE"},
        {HELLO " --mcu atmega382p", "unknown processor \"atmega382p\""},
        {HELLO " --clock 16", "Did you mean 16M?"},
        {HELLO " -w rs=PA0", "PA0"},
        {HELLO " -w rs=20", "20"},
        {HELLO " --at -1s", "cannot be negative"},
        {HELLO " --boot-delay -1s", "cannot be negative"},
        {HELLO " --check --log", "does not go with"},
        {HELLO " --rate 1M", "not an option"},
        {HELLO " --view", ".png"},
        {"lcdemu-avr " FIRMWARE_DIR "/backpack.hex --mcu attiny13", "bytes of flash"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_refused(cases[i][0], cases[i][1]);
    }
}

static void a_file_that_is_no_avr_firmware_is_refused_with_its_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "a: is empty"},
        {"void setup() {}", "a: is neither an ELF nor an Intel HEX file"},
        {"\177ELF", "a: the ELF file is cut short"},
        {":00000001FF", "a: holds no program"},
        {":02000000FFCF30\n", "a: is cut short: its end record is missing"},
        {":02000000FFCF30\r\n:02000200FF", "a: line 2 is cut short"},
        {":02000000FFCF31\n:00000001FF", "a: line 1 has a wrong checksum"},
        {":02000000FFCF30\nhello", "a: line 2 is not an Intel HEX record"},
        {":020000040800F2\n:02000000FFCF30\n", "a: line 2 has data beyond the memory of any AVR"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        scratch_text("a", cases[i][0]);
        assert_refused("lcdemu-avr a", cases[i][1]);
    }
    assert_refused("lcdemu-avr missing.elf", "missing.elf: cannot be read");
    assert_refused("lcdemu-avr .", "Is a directory");
    assert_refused("lcdemu-avr /bin/sh", "another architecture");
    assert_refused("head -c 600 " FIRMWARE_DIR "/hello.elf | lcdemu-avr -", "cut short");
}

static void firmware_that_drives_no_panel_is_said_to(void **state)
{
    (void)state;
    scratch_text("idle.hex", ":02000000FFCF30\n:00000001FF\n");
    assert_refused("lcdemu-avr idle.hex", "idle.hex");
    assert_contains(run("lcdemu-avr idle.hex -w rs=12,e=11,db4-7=5-2")->err, "was sent nothing");
}

/* On the ATmega8, libsimavr prints that it skips a port. */
static void the_simulators_chatter_stays_off_standard_output(void **state)
{
    (void)state;
    scratch_text("idle.hex", ":02000000FFCF30\n:00000001FF\n");
    const outcome *result =
        run("lcdemu-avr idle.hex --mcu ATmega8A -m 8x1 -w rs=12,e=11,db4-7=5-2");
    assert_string_equal(result->out, "        \n");
}

static void a_damaged_elf_file_never_brings_the_program_down(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (unsigned round = 0; round < 40; round++) {
        size_t size = 0;
        char *file = read_file(FIRMWARE_DIR "/hello.elf", &size);
        for (unsigned i = 0; i < 12; i++) {
            file[random_below(&seed, i < 2 ? 150 : (uint32_t)size)] =
                (char)random_below(&seed, 256);
        }
        scratch_bytes("damaged.elf", file, size);
        free(file);
        assert_in_range(run("lcdemu-avr damaged.elf -w rs=12,e=11,db4-7=5-2 --at 200ms")->status, 0,
                        2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_call_is_refused_with_its_cause),
        cmocka_unit_test(a_file_that_is_no_avr_firmware_is_refused_with_its_cause),
        cmocka_unit_test(firmware_that_drives_no_panel_is_said_to),
        cmocka_unit_test(the_simulators_chatter_stays_off_standard_output),
        cmocka_unit_test(a_damaged_elf_file_never_brings_the_program_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
