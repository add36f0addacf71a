/* Files that real analysers and simulators wrote, against values read from them by other means. */
#include "test/replay/formats/reading.h"

typedef struct check_value {
    const char *file;
    const char *signal;
    size_t channel_count;
    uint64_t resolution_ns;
    unsigned initial;
    size_t transitions;
    uint64_t first_ns;
    uint64_t last_ns;
} check_value;

static const check_value CHECK_VALUES[] = {
    {"formats/digital_0.bin", "Channel 0@0", 1, 0, 1, 11158, 2094216320, 3900798560},
    {"formats/dsview-v2-blocks.dsl", "1@0", 2, 100, 1, 15534, 100003200, 9931106300},
    {"formats/dsview-v3.dsl", "SDA@0", 16, 40, 1, 154, 1805880, 4800880},
    {"formats/saleae1-digital.csv", "Channel 7@0", 2, 0, 0, 400, 6132000, 59907296000},
    {"formats/saleae2-iso-time.csv", "CLK@1", 3, 0, 1, 226, 642073, 13310448},
    {"formats/saleae2-v2.sal", "Channel 3@3", 8, 250, 0, 45451, 2236794000, 7820272500},
    {"formats/simulide.vcd", "Tx@2", 3, 1, 1, 492, 23084164, 132770964},
    {"formats/wokwi.vcd", "D1@1", 4, 1, 1, 491, 423344238, 5299933844},
    {"hardware/hd44780-reset-init-hello.sr", "e@3", 8, 20, 0, 136, 1217555 * 20, 14667893 * 20},
};

static const reading *read_capture(const char *file)
{
    char relative[256];
    snprintf(relative, sizeof relative, "captures/%s", file);
    const reading *result = read_trace(shared_path(relative).text, NULL);
    assert_string_equal(result->error.message, "");
    return result;
}

static void check(const check_value *expected)
{
    const reading *result = read_capture(expected->file);
    assert_contains(result->signals, expected->signal);
    assert_int_equal(result->info.channel_count, expected->channel_count);
    assert_int_equal(result->info.resolution_ns, expected->resolution_ns);
    assert_string_equal(result->note, "");

    int channel = strchr(expected->signal, '@')[1] - '0';
    check_value seen = {.initial = result->changes[0].levels >> channel & 1};
    for (size_t i = 1; i < result->count; i++) {
        if ((result->changes[i].levels ^ result->changes[i - 1].levels) >> channel & 1) {
            seen.last_ns = result->changes[i].time_ns;
            seen.first_ns = seen.transitions++ == 0 ? seen.last_ns : seen.first_ns;
        }
    }
    assert_int_equal(seen.initial, expected->initial);
    assert_int_equal(seen.transitions, expected->transitions);
    assert_int_equal(seen.first_ns, expected->first_ns);
    assert_int_equal(seen.last_ns, expected->last_ns);
}

static void each_format_gives_its_check_values(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(CHECK_VALUES); i++) {
        print_message("%s\n", CHECK_VALUES[i].file);
        check(&CHECK_VALUES[i]);
    }
}

static void a_capture_ends_where_its_file_says(void **state)
{
    (void)state;
    assert_int_equal(read_capture("formats/digital_0.bin")->end_ns, 7927234560);
    assert_int_equal(read_capture("formats/dsview-v3.dsl")->end_ns, 131072 * 40);
}

static void a_kingst_capture_starts_before_its_trigger(void **state)
{
    (void)state;
    const reading *result = read_capture("hardware/kingst-20x4-hello.csv");
    assert_int_equal(result->info.origin_ns, -7812687);
    assert_contains(result->story, "0:0000000 7812687:0000001 7813843:1100001");
}

static void ghdl_and_icarus_are_simulators(void **state)
{
    (void)state;
    const reading *result = read_capture("simulators/ghdl-16x2-zero-hold.vcd");
    assert_true(result->info.simulated);
    assert_contains(result->signals, "lcd_tb.rw@3 lcd_tb.datain[7:0]@4 lcd_tb.rsout@12");
    assert_true(read_capture("simulators/icarus-20x4-nested.vcd")->info.simulated);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_gives_its_check_values),
        cmocka_unit_test(a_capture_ends_where_its_file_says),
        cmocka_unit_test(a_kingst_capture_starts_before_its_trigger),
        cmocka_unit_test(ghdl_and_icarus_are_simulators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
