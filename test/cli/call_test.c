/* How lcdemu takes a call: help, and all that it refuses. */
#include "test/cli/program.h"
#include "test/cli/trace_maker.h"

static void help_has_examples_for_each_command(void **state)
{
    (void)state;
    static const char *const commands[] = {"replay", "check", "view", "modules"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        char example[64];
        snprintf(example, sizeof example, "Examples:\n  lcdemu %s", commands[i]);
        const outcome *result = run("lcdemu %s --help", commands[i]);
        assert_status(result, 0);
        assert_contains(result->out, example);
        assert_contains(run("lcdemu help %s", commands[i])->out, example);
        assert_contains(run("lcdemu --help")->out, commands[i]);
    }
}

static void the_version_is_the_projects(void **state)
{
    (void)state;
    assert_string_equal(run("lcdemu --version")->out, "lcdemu " LCDEMU_VERSION "\n");
}

static void a_bad_call_is_refused_with_its_cause(void **state)
{
    (void)state;
    make_hello("a.vcd", 3 * MS);
    static const char *const cases[][2] = {
        {"lcdemu", "Usage:"},
        {"lcdemu repaly a.vcd", "Did you mean replay?"},
        {"lcdemu a.vcd", "Did you mean lcdemu replay a.vcd?"},
        {"lcdemu --json replay a.vcd", "a command must come before --json"},
        {"lcdemu replay", "needs a TRACE"},
        {"lcdemu replay a.vcd b.vcd", "both \"a.vcd\" and \"b.vcd\""},
        {"lcdemu replay a.vcd --idael", "Did you mean --ideal?"},
        {"lcdemu replay a.vcd -x", "no option -x"},
        {"lcdemu replay a.vcd --at", "--at needs a value"},
        {"lcdemu replay a.vcd -m --json", "--module needs a value"},
        {"lcdemu replay a.vcd --json=yes", "--json takes no value"},
        {"lcdemu replay a.vcd --at 272", "as in 272ms"},
        {"lcdemu replay a.vcd --fosc fast", "--fosc fast:"},
        {"lcdemu replay a.vcd --vdd 0", "--vdd 0:"},
        {"lcdemu replay a.vcd --time-scale 0", "--time-scale 0:"},
        {"lcdemu replay a.vcd --scale 0", "--scale 0:"},
        {"lcdemu replay a.vcd --backlight dim", "on or off"},
        {"lcdemu replay a.vcd --i2c-address 0x127", "7 bits"},
        {"lcdemu replay a.vcd --allow write-when-busy", "Did you mean write-while-busy?"},
        {"lcdemu replay a.vcd -o a.jpg", ".screen, .pbm, .png, .gif or .vcd"},
        {"lcdemu replay a.vcd -m 16x3", "16x3"},
        {"lcdemu replay a.vcd --chip hd44781", "hd44781"},
        {"lcdemu replay a.vcd --rom a09", "a09"},
        {"lcdemu replay a.vcd -w rs=NONE", "NONE"},
        {"lcdemu replay a.vcd --mcu atmega8", "not an option of lcdemu replay"},
        {"lcdemu replay a.vcd --expect none.screen", "none.screen: cannot be read"},
        {"lcdemu check a.vcd --ideal", "not an option of lcdemu check"},
        {"lcdemu modules 17x2", "17x2"},
        {"lcdemu view a.vcd", ".png"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_refused(cases[i][0], cases[i][1]);
    }
}

static void a_file_that_is_no_trace_is_refused_by_name(void **state)
{
    (void)state;
    scratch_text("empty.vcd", "");
    scratch_text("cut.vcd", "$timescale 1ns $end\n$var wire 1 ! R");
    scratch_text("cut.sr", "PK\3\4 and no more");
    scratch_text("picture.vcd", "\x89PNG\r\n\x1A\n\1\2\3\4");
    static const char *const names[] = {"missing.vcd", "empty.vcd", "cut.vcd", "cut.sr",
                                        "picture.vcd"};
    for (size_t i = 0; i < 2 * COUNT(names); i++) {
        char command[64];
        snprintf(command, sizeof command, "lcdemu %s --json %s", i % 2 == 0 ? "replay" : "check",
                 names[i / 2]);
        assert_refused(command, names[i / 2]);
    }
}

static void a_value_may_be_joined_to_its_option(void **state)
{
    (void)state;
    make_hello("-a.vcd", 3 * MS);
    const outcome *result = run("lcdemu replay -m8x1 --fosc=350k -w rs=RS -w e=E -- -a.vcd");
    assert_status(result, 0);
    assert_string_equal(result->out, "Hello   \n");
}

static void an_escape_in_an_argument_does_not_reach_the_terminal(void **state)
{
    (void)state;
    assert_refused("lcdemu replay a.vcd --at '\033[2J'", "\\x1");
    assert_refused("lcdemu '\033[2J'", "\\x1");
}

static void output_that_cannot_be_written_is_a_failure(void **state)
{
    (void)state;
    make_hello("a.vcd", 3 * MS);
    assert_refused("lcdemu replay a.vcd >/dev/full", "standard output cannot be written");
    assert_refused("lcdemu modules >/dev/full", "standard output cannot be written");
    assert_refused("lcdemu --help >/dev/full", "standard output cannot be written");
}

static void a_printed_profile_loads_as_the_same_module(void **state)
{
    (void)state;
    make_hello("a.vcd", 3 * MS);
    assert_contains(run("lcdemu modules")->out, "\ngb12232c ");
    const outcome *result =
        run("lcdemu modules 8x2 >mine.yaml && lcdemu replay a.vcd -m mine.yaml");
    assert_status(result, 0);
    assert_string_equal(result->out, "Hello   \n        \n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_has_examples_for_each_command),
        cmocka_unit_test(the_version_is_the_projects),
        cmocka_unit_test(a_bad_call_is_refused_with_its_cause),
        cmocka_unit_test(a_file_that_is_no_trace_is_refused_by_name),
        cmocka_unit_test(a_value_may_be_joined_to_its_option),
        cmocka_unit_test(an_escape_in_an_argument_does_not_reach_the_terminal),
        cmocka_unit_test(output_that_cannot_be_written_is_a_failure),
        cmocka_unit_test(a_printed_profile_loads_as_the_same_module),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
