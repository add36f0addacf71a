#include "test/replay/formats/reading.h"
#include "test/support/random.h"

#include <inttypes.h>

#define WIRES "$var wire 1 ! a $end $var wire 1 # b $end $enddefinitions $end\n"
#define TWO_WIRES "$timescale 1ns $end " WIRES
#define BUS "$timescale 1ns $end $var wire 4 # d [3:0] $end $enddefinitions $end\n"
#define DECLARING(text) "$timescale 1ns $end " text " $enddefinitions $end\n"

static void the_values_of_one_time_leave_together_and_the_last_counts(void **state)
{
    (void)state;
    assert_story(read_text(TWO_WIRES "#0 0! #0 0# #5 1! 1# 0# #7 1! #9 0! 1! #12 1#\n"),
                 "0:00 5:10 12:11");
}

static void values_before_the_first_time_are_the_initial_state(void **state)
{
    (void)state;
    assert_story(read_text(TWO_WIRES "$dumpvars 1! $end #40 0#\n"), "0:1x 40:10");
    assert_story(read_text(TWO_WIRES "#40 0! 1#\n"), "40:01");
    assert_story(read_text(TWO_WIRES), "0:xx");
}

static void the_trace_ends_at_a_last_bare_time(void **state)
{
    (void)state;
    const reading *result = read_text(TWO_WIRES "#0 0! 0# #900");
    assert_int_equal(result->end_ns, 900);
    assert_string_equal(result->note, "");
}

static void every_timescale_gives_nanoseconds(void **state)
{
    (void)state;
    static const struct {
        const char *timescale;
        uint64_t time_ns;
        uint64_t resolution_ns;
    } CASES[] = {{"1 fs", 3, 1},
                 {"\n 10\n ps\n", 26000, 1},
                 {"1000ps", 2600000, 1},
                 {"100ns", 260000000, 100},
                 {"1us", 2600000000, 1000},
                 {"1 s", 2600000000000000, 1000000000}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        FILE *file = begin_file();
        fprintf(file, "$timescale %s $end " WIRES "#2600000 1!\n", CASES[i].timescale);
        const reading *result = read_trace(end_file(file).text, NULL);
        assert_int_equal(result->changes[0].time_ns, CASES[i].time_ns);
        assert_int_equal(result->info.resolution_ns, CASES[i].resolution_ns);
    }
}

static void ticks_that_round_to_one_nanosecond_stay_distinct(void **state)
{
    (void)state;
    assert_story(read_text("$timescale 1fs $end " WIRES "#0 0! 0# #10 1! #20 0!\n"),
                 "0:00 0:10 0:00");
}

static void a_time_scale_applies_before_rounding(void **state)
{
    (void)state;
    test_path path = scratch_text("a", "$timescale 10ps $end " WIRES "#0 0! 0# #13 1!\n");
    const reading *result = read_trace(path.text, &(lcdemu_trace_options){.time_scale = 1000});
    assert_story(result, "0:00 130:10");
    assert_int_equal(result->info.resolution_ns, 10);
}

static void migen_has_no_timescale_and_fractions_of_ticks(void **state)
{
    (void)state;
    const reading *result = read_text(WIRES "#0 0! 0# #3.2 1! #3.7 0! #5 1!\n");
    assert_story(result, "0:00 3:10 4:00 5:10");
    assert_contains(result->note, "no $timescale");
}

static void a_short_vector_extends_with_0_unless_it_starts_with_x_or_z(void **state)
{
    (void)state;
    assert_story(read_text(BUS "#0 b1 # #1 bx # #2 b0xx # #3 Bz1 # #4 b10 # #5 1#\n"),
                 "0:1000 1:xxxx 2:xx00 3:1zzz 4:0100 5:1000");
}

static void vhdl_levels_are_read(void **state)
{
    (void)state;
    assert_story(read_text(BUS "#0 bUWLH # #1 b-Z10 #\n"), "0:10xx 1:01zx");
}

static void ranges_are_parted_from_names(void **state)
{
    (void)state;
    const reading *result = read_text(DECLARING(
        "$var wire 4 a d [7:4] $end $var reg 2 b up[0:1] $end $var wire 1 c clk [0:0] $end "
        "$var wire 2 d mem[0] [1:0] $end $var wire 2 e mem[1] $end $var wire 1 f Channel 0 $end "
        "$var wire 2 g \\a/b[1].c[x] [2:1] $end"));
    assert_string_equal(result->signals, "d[7:4]@0 up[0:1]@4 clk@6 mem[0][1:0]@7 mem[1][1:0]@9 "
                                         "Channel 0@11 a/b[1].c[x][2:1]@12");
}

static void aliases_share_channels_across_scopes(void **state)
{
    (void)state;
    const reading *result = read_text(
        DECLARING("$scope module tb $end $var wire 1 ! e $end $scope begin uut $end "
                  "$var wire 1 ! en $end $var wire 1 $ e $end $upscope $end $var wire 1 % rs $end "
                  "$upscope $end") "#0 1! 0$ 0%\n");
    assert_string_equal(result->signals, "tb.e@0 tb.uut.en@0 tb.uut.e@1 tb.rs@2");
    assert_story(result, "0:100");
}

static void the_split_vectors_of_modelsim_are_joined(void **state)
{
    (void)state;
    const reading *result = read_text(DECLARING(
        "$var wire 1 ! busy $end $var wire 1 ! d [7] $end $var wire 1 a d [6] $end "
        "$var wire 1 b d [5] $end $scope module m $end $var wire 1 a q [1] $end "
        "$var wire 1 b q [0] $end $var wire 1 c lone [3] $end $upscope $end") "#0 1! 0a 0b 0c #1 "
                                                                              "1a\n");
    assert_string_equal(result->signals, "busy@0 d[7:5]@1 m.q[1:0]@1 m.lone[3:3]@4");
    assert_story(result, "0:10010 1:10110");
}

static void reals_strings_parameters_and_comments_are_passed_over(void **state)
{
    (void)state;
    const reading *result =
        read_text("$attrbegin misc 07 x 1 $end $var real 64 r v $end $var string 0 1 s $end "
                  "$var parameter 8 p E $end " TWO_WIRES
                  "#0 0! 0# r3.14 r sa\\040b 1 b101 p $comment #9 1! $end #4 1#\n");
    assert_string_equal(result->signals, "a@0 b@1");
    assert_story(result, "0:00 4:01");
}

static void nothing_is_known_from_dumpoff_to_dumpon(void **state)
{
    (void)state;
    assert_story(read_text(TWO_WIRES "#0 1! 1# #5 0! $dumpoff x! $end #6 1# #9 $dumpon 0! 0# $end"),
                 "0:11 5:01 5:xx 9:00");
}

static void an_export_of_sigrok_has_its_sample_period(void **state)
{
    (void)state;
    const reading *result = read_text("META samplerate: 200000\n$version libsigrok 0.5.2 $end "
                                      "$comment Acquisition with 2/8 channels at 200 kHz $end "
                                      "$timescale 1 us $end " WIRES);
    assert_false(result->info.simulated);
    assert_int_equal(result->info.resolution_ns, 5000);
}

static void the_remarks_of_icarus_on_a_pipe_are_passed_over(void **state)
{
    (void)state;
    assert_story(read_text("VCD info: dumpfile /dev/stdout opened for output.\n" TWO_WIRES
                           "#0 0! 0#\nVCD warning: $dumpvars ignored\n#5 1!\n"),
                 "0:00 5:10");
}

static void a_recording_tells_its_settings(void **state)
{
    (void)state;
    const reading *result = read_text("$comment lcdemu module=20x4\n rom=a02 $end " TWO_WIRES);
    assert_string_equal(result->settings, "module=20x4 rom=a02");
    assert_true(result->info.simulated);
}

static void a_cut_last_line_is_left_out_with_a_note(void **state)
{
    (void)state;
    static const char *const ENDINGS[] = {"#", "#1", "1", "1a", "b10", "b10 ", "$comment a"};
    for (size_t i = 0; i < COUNT(ENDINGS); i++) {
        FILE *file = begin_file();
        fprintf(file, DECLARING("$var wire 1 a x $end $var wire 1 ab y $end") "#20\n0a\n1ab\n%s",
                ENDINGS[i]);
        const reading *result = read_trace(end_file(file).text, NULL);
        assert_story(result, "20:01");
        assert_contains(result->note, "last line (5) is cut short");
    }
}

static void a_fault_is_told_with_its_line(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {TWO_WIRES "#10\n1!\n#11\n0!\n#10\n", "line 6: time runs backwards, from #11 to #10"},
        {TWO_WIRES "#18446744073709551616\n", "line 2: the time #18446744073709551616 overflows"},
        {"$timescale 1s $end " WIRES "#18446744074\n", "line 2: the time #18446744074 overflows"},
        {TWO_WIRES "#1\n1!\n#2\n1?\n", "line 5: a value for \"?\""},
        {TWO_WIRES "#1\nhello\n", "line 3"},
        {TWO_WIRES "#-5\n", "line 2: \"#-5\" is not a time"},
        {TWO_WIRES "#1 1!\n" TWO_WIRES, "line 3: a second VCD header"},
        {"$timescale 1 parsec $end " WIRES, "line 1: \"1 parsec\" is not a timescale"},
        {"$timescale 1ns $end\n$var wire 1 ! a", "ends inside its VCD header"},
        {"$timescale 1ns $end\n$var wire 1 ! $end", "line 2: \"$var wire 1 !\" is not"},
        {"$var port 1 <0 a $end", "extended VCD"},
        {"$var wire 1000001 ! a $end", "passes the limit of 1000000 bits"},
        {"$enddefinitions $end", "has no digital signals"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        assert_refused(read_text(CASES[i][0]), CASES[i][1]);
    }
}

static const reading *read_repeated(const char *start, const char *part, int count)
{
    FILE *file = begin_file();
    fputs(start, file);
    for (int i = 0; i < count; i++) {
        fputs(part, file);
    }
    fputs(" $end " TWO_WIRES, file);
    return read_trace(end_file(file).text, NULL);
}

static void each_limit_is_refused_by_name(void **state)
{
    (void)state;
    assert_story(read_repeated("", "$scope module m $end ", 256), "0:xx");
    assert_refused(read_repeated("", "$scope module m $end ", 257), "scope depth passes the limit");
    assert_refused(read_repeated("", "$var wire 1 ! a $end ", 250001), "limit of 250000");
    assert_refused(read_repeated("$var wire 1 ! ", "n", 5000), "limit of 4096 bytes");
    assert_refused(read_repeated("$comment ", "0123456789", 120000), "limit of 1 MiB");
}

static void write_random_value(FILE *file, uint64_t *seed, lcdemu_change *model)
{
    static const char *const IDS[] = {"!", "#", "0", "$a", "long", "b"};
    static const unsigned FIRST_BITS[] = {0, 1, 2, 3, 4, 5, 25};
    unsigned variable = random_below(seed, COUNT(IDS));
    bool is_vector = FIRST_BITS[variable + 1] - FIRST_BITS[variable] > 1;
    uint32_t kinds = random_below(seed, 20) == 0 ? 4 : 2;
    fputs(is_vector ? "b" : "", file);
    for (unsigned bit = FIRST_BITS[variable + 1]; bit-- > FIRST_BITS[variable];) {
        uint32_t level = random_below(seed, kinds);
        uint64_t others = ~(UINT64_C(1) << bit);
        model->levels = (model->levels & others) | (uint64_t)(level == 1) << bit;
        model->unknown = (model->unknown & others) | (uint64_t)(level == 2) << bit;
        model->undriven = (model->undriven & others) | (uint64_t)(level == 3) << bit;
        fputc("01xz"[level], file);
    }
    fprintf(file, "%s%s%s", is_vector ? " " : "", IDS[variable],
            random_below(seed, 2) ? "\n" : " \r\n");
}

static void a_long_random_dump_reads_as_it_was_written(void **state)
{
    (void)state;
    enum {
        TICKS = 20000
    };
    static lcdemu_change expected[TICKS];
    size_t count = 0;
    uint64_t seed = 1;
    lcdemu_change model = {.unknown = (1 << 25) - 1};
    FILE *file = begin_file();
    fputs(DECLARING("$var wire 1 ! a $end $var wire 1 # b $end $var wire 1 0 c $end "
                    "$var wire 1 $a d $end $var wire 1 long e $end $var wire 20 b f $end"),
          file);
    for (int tick = 0; tick < TICKS; tick++) {
        model.time_ns += 1 + random_below(&seed, 3) + model.time_ns / 600; /* up to 18 digits */
        fprintf(file, "#%" PRIu64 "\n", model.time_ns);
        for (uint32_t values = 1 + random_below(&seed, 3); values > 0; values--) {
            write_random_value(file, &seed, &model);
        }
        const lcdemu_change *last = &expected[count - (count > 0)];
        if (count == 0 || model.levels != last->levels || model.unknown != last->unknown ||
            model.undriven != last->undriven) {
            expected[count++] = model;
        }
    }
    const reading *result = read_trace(end_file(file).text, NULL);
    assert_string_equal(result->error.message, "");
    assert_int_equal(result->count, count);
    assert_memory_equal(result->changes, expected, count * sizeof *expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_values_of_one_time_leave_together_and_the_last_counts),
        cmocka_unit_test(values_before_the_first_time_are_the_initial_state),
        cmocka_unit_test(the_trace_ends_at_a_last_bare_time),
        cmocka_unit_test(every_timescale_gives_nanoseconds),
        cmocka_unit_test(ticks_that_round_to_one_nanosecond_stay_distinct),
        cmocka_unit_test(a_time_scale_applies_before_rounding),
        cmocka_unit_test(migen_has_no_timescale_and_fractions_of_ticks),
        cmocka_unit_test(a_short_vector_extends_with_0_unless_it_starts_with_x_or_z),
        cmocka_unit_test(vhdl_levels_are_read),
        cmocka_unit_test(ranges_are_parted_from_names),
        cmocka_unit_test(aliases_share_channels_across_scopes),
        cmocka_unit_test(the_split_vectors_of_modelsim_are_joined),
        cmocka_unit_test(reals_strings_parameters_and_comments_are_passed_over),
        cmocka_unit_test(nothing_is_known_from_dumpoff_to_dumpon),
        cmocka_unit_test(an_export_of_sigrok_has_its_sample_period),
        cmocka_unit_test(the_remarks_of_icarus_on_a_pipe_are_passed_over),
        cmocka_unit_test(a_recording_tells_its_settings),
        cmocka_unit_test(a_cut_last_line_is_left_out_with_a_note),
        cmocka_unit_test(a_fault_is_told_with_its_line),
        cmocka_unit_test(each_limit_is_refused_by_name),
        cmocka_unit_test(a_long_random_dump_reads_as_it_was_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
