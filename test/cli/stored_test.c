/* Files as users stored them with each release must open, whole, in every later one. So nothing in
 * stored/ is ever changed: a release that adds to a format adds a folder. */
#include "lcdemu/module.h"
#include "test/cli/program.h"

#define STORED SOURCE_DIR "/test/cli/stored/1.0/"
#define SAMPLE SOURCE_DIR "/docs/samples/lost-letters.vcd"

static void a_recording_of_1_0_replays_with_its_own_settings(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu replay --json '%s'", STORED "recording.vcd");
    assert_status(result, 1);
    assert_string_equal(json_text(result->json, "module"), "20x2");
    assert_string_equal(json_text(result->json, "rows/0"), "lo, world!          ");
    /* 410 cycles of the 265 kHz that it was made with. */
    assert_int_equal(json_integer(json_finding(result->json, "write-while-busy"), "needed_ns"),
                     1547169);
}

static void a_profile_and_a_screen_file_of_1_0_open(void **state)
{
    (void)state;
    assert_status(run("lcdemu replay '%s' -m '%s' --allow write-while-busy --expect '%s'", SAMPLE,
                      STORED "whole.yaml", STORED "lost-letters.screen"),
                  0);
    lcdemu_module *module = lcdemu_module_new(STORED "graphic.yaml", NULL, NULL);
    assert_non_null(module);
    assert_int_equal(lcdemu_module_columns(module), 122);
    lcdemu_module_free(module);
}

static void a_profile_of_1_0_finds_its_parent_and_its_font_sheet(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu replay --json '%s' -m '%s'", SAMPLE, STORED "extends.yaml");
    assert_status(result, 1);
    assert_string_equal(json_text(result->json, "rows/0"), "lo, world¡  ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_recording_of_1_0_replays_with_its_own_settings),
        cmocka_unit_test(a_profile_and_a_screen_file_of_1_0_open),
        cmocka_unit_test(a_profile_of_1_0_finds_its_parent_and_its_font_sheet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
