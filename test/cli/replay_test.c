/* What lcdemu replay prints, writes and returns. */
#include "test/cli/program.h"
#include "test/cli/trace_maker.h"

#define BLANK_ROW "                \n"
#define HELLO "Hello           \n" BLANK_ROW

/* Clear takes 1.52 ms, so after 1.45 ms the first letter is lost, and the next comes in time. */
static int make_traces(void **state)
{
    (void)state;
    make_hello("good.vcd", 3 * MS);
    make_hello("hasty.vcd", 1450 * US);

    trace_maker trace = begin_trace("narrow.vcd", 0);
    trace.pulse_ns = 100;
    send_text(&trace, "Hello", MS);
    end_trace(&trace);

    trace = begin_trace("pages.vcd", 0);
    static const char *const pages[] = {"one", "brief", "two"};
    for (size_t i = 0; i < COUNT(pages); i++) {
        send_instruction(&trace, 0x01, 3 * MS);
        send_text(&trace, pages[i], i == 1 ? 5 * MS : 500 * MS);
    }
    end_trace(&trace);
    return 0;
}

static void standard_output_is_the_screen_alone(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu replay good.vcd");
    assert_status(result, 0);
    assert_string_equal(result->out, HELLO);
    assert_contains(result->err, "16x2");
    assert_string_equal(run("cat good.vcd | lcdemu replay -")->out, HELLO);
}

static void a_lost_write_fails_and_shows_what_was_meant(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu replay hasty.vcd");
    assert_status(result, 1);
    assert_string_equal(result->out, "ello            \n" BLANK_ROW);
    assert_contains(result->err, " ms: error: ");
    assert_contains(result->err, "[write-while-busy]\n  ");
    assert_contains(result->err, "meant to show:\n  |Hello           |");
    assert_string_equal(run("lcdemu replay hasty.vcd --ideal")->out, HELLO);
    assert_status(run("lcdemu replay hasty.vcd --fosc 350k"), 0);
}

static void strict_and_allow_decide_what_fails(void **state)
{
    (void)state;
    assert_status(run("lcdemu replay hasty.vcd --allow write-while-busy"), 0);
    assert_status(run("lcdemu replay hasty.vcd --allow init-wait"), 1);
    assert_status(run("lcdemu replay narrow.vcd"), 0);
    assert_status(run("lcdemu replay narrow.vcd --strict"), 1);
    assert_status(run("lcdemu replay narrow.vcd --strict --allow init-wait,e-pulse-width"), 0);
}

static void expect_fails_on_another_screen_and_marks_the_place(void **state)
{
    (void)state;
    scratch_text("right.screen", "\xEF\xBB\xBFHello\r\n");
    scratch_text("wrong.screen", "Hallo\n");
    assert_status(run("lcdemu replay good.vcd --expect right.screen"), 0);
    const outcome *result = run("lcdemu replay good.vcd --expect wrong.screen");
    assert_status(result, 1);
    assert_contains(result->err, "  |Hello           |\n    ^\n");
}

static void json_has_the_screen_the_wiring_and_each_finding(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu replay hasty.vcd --json");
    assert_status(result, 1);
    assert_string_equal(json_text(result->json, "module"), "16x2");
    assert_string_equal(json_text(result->json, "wiring/db7"), "D7");
    assert_string_equal(json_text(result->json, "rows/0"), "ello            ");
    assert_string_equal(json_text(result->json, "meant_rows/0"), "Hello           ");
    const cJSON *finding = json_finding(result->json, "write-while-busy");
    assert_string_equal(json_text(finding, "severity"), "error");
    assert_contains(json_text(finding, "message"), "1.52 ms");
    assert_int_equal(json_integer(finding, "count"), 1);
    assert_int_equal(json_integer(finding, "measured_ns"), 1450 * US);
    assert_in_range(json_integer(finding, "needed_ns"), 1514 * US, 1523 * US);
}

static void json_keeps_nanoseconds_that_a_double_would_lose(void **state)
{
    (void)state;
    trace_maker trace = begin_trace("late.vcd", (UINT64_C(1) << 54) + 1);
    send_text(&trace, "A", MS);
    char member[64];
    snprintf(member, sizeof member, "\"time_ns\":%llu,", (unsigned long long)(trace.now_ns - MS));
    end_trace(&trace);
    assert_contains(run("lcdemu replay late.vcd --json --log")->out, member);
}

static void json_stays_valid_whatever_a_signal_is_called(void **state)
{
    (void)state;
    const outcome *result =
        run("LC_ALL=C sed 's/ RS / \"\\\\\xFF\033_RS /' good.vcd | lcdemu replay - --json");
    assert_status(result, 0);
    assert_non_null(result->json);
    assert_null(strpbrk(result->out, "\xFF\033"));
}

static void the_log_has_a_line_for_each_byte_and_marks_lost_ones(void **state)
{
    (void)state;
    const char *log = run("lcdemu replay good.vcd --log")->out;
    assert_contains(log, "   100.010 ms  RS=0 W 00111111 0x3F  ");
    assert_contains(log, "RS=0 W 00000001 0x01  Clear display\n");
    assert_contains(log, "RS=1 W 01001000 0x48  ");
    assert_string_equal(log + strlen(log) - strlen(HELLO), HELLO);
    assert_contains(run("lcdemu replay hasty.vcd --log | grep lost")->out, "RS=1 W 0100.... 0x4.");
}

static void screens_lists_those_that_stood_long_enough_to_be_seen(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu replay pages.vcd --screens -m 8x1");
    assert_string_equal(result->out, "148.420 ms:\none     \n660.220 ms:\ntwo     \n");
    result = run("lcdemu replay pages.vcd --screens --log --json -m 8x1");
    assert_int_equal(cJSON_GetArraySize(json_at(result->json, "screens")), 2);
    assert_int_equal(json_integer(result->json, "screens/1/time_ns"), 660220 * US);
    assert_int_equal(cJSON_GetArraySize(json_at(result->json, "log")), 4 + 5 + 3 + 11);
}

static void at_stops_the_replay(void **state)
{
    (void)state;
    assert_string_equal(run("lcdemu replay pages.vcd --at 0.3s -m 8x1")->out, "one     \n");
}

static void times_are_on_the_traces_own_clock(void **state)
{
    (void)state;
    scratch_text("trigger.csv", "Time [s],RS,E,D4,D5,D6,D7\n-0.5,0,0,1,1,0,0\n"
                                "-0.400,0,1,1,1,0,0\n-0.399,0,0,1,1,0,0\n"
                                "-0.300,0,1,1,1,0,0\n-0.299,0,0,1,1,0,0\n"
                                "0.100,0,1,1,1,0,0\n0.101,0,0,1,1,0,0\n");
    const outcome *result = run("lcdemu replay trigger.csv --log --json --at -1ms");
    assert_int_equal(json_integer(result->json, "log/0/time_ns"), -399000000);
    assert_int_equal(cJSON_GetArraySize(json_at(result->json, "log")), 2);
}

static void one_call_writes_a_file_of_each_kind(void **state)
{
    (void)state;
    assert_status(run("lcdemu replay good.vcd -o a.screen -o a.pbm -o a.PNG -o a.gif -o a.vcd"), 0);
    assert_string_equal(run("cat a.screen")->out, HELLO);
    assert_contains(run("cat a.pbm")->out, "P1\n80 16\n10001");
    assert_string_equal(run("head -c 4 a.PNG; head -c 6 a.gif")->out, "\x89PNGGIF89a");
    assert_status(run("lcdemu replay a.vcd --expect a.pbm"), 0);
    assert_status(run("lcdemu replay hasty.vcd --allow write-while-busy --expect a.pbm"), 1);
    assert_status(run("lcdemu replay good.vcd -o alone.vcd && cmp a.vcd alone.vcd"), 0);
}

static void a_recording_replays_to_the_same_screen_and_findings(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu replay good.vcd -m 20x4 --fosc 125k -o slow.vcd 2>&1 "
                                "| grep -v ^lcdemu: >first; lcdemu replay slow.vcd 2>&1 "
                                "| grep -v ^lcdemu: | diff first - && cat first");
    assert_status(result, 0);
    assert_contains(result->out, "[write-while-busy]");
}

static void an_input_is_never_overwritten(void **state)
{
    (void)state;
    assert_status(run("cp good.vcd in.vcd && ln -s in.vcd link.vcd && echo x >in.screen"), 0);
    assert_refused("lcdemu replay in.vcd -o ./in.vcd", "would overwrite");
    assert_refused("lcdemu replay in.vcd -o link.vcd", "would overwrite");
    assert_refused("lcdemu replay - -o in.vcd <in.vcd", "would overwrite");
    assert_refused("lcdemu replay in.vcd --expect in.screen -o in.screen", "would overwrite");
    assert_status(run("cmp good.vcd in.vcd"), 0);
}

static void a_failed_replay_leaves_its_outputs_as_they_were(void **state)
{
    (void)state;
    assert_refused("mkdir kept; echo old >kept/a.vcd; (cat good.vcd; echo '#5 1e'; echo '#6 0e') "
                   ">backwards.vcd; lcdemu replay backwards.vcd -o kept/a.vcd -o kept/a.gif",
                   "backwards.vcd");
    assert_string_equal(run("ls -A kept; cat kept/a.vcd")->out, "a.vcd\nold\n");
    const outcome *result = run("lcdemu replay good.vcd -o nowhere/a.screen");
    assert_status(result, 2);
    assert_contains(result->err, "nowhere/a.screen: cannot be written");
}

static void a_terminal_gets_a_frame_and_colour_unless_it_is_declined(void **state)
{
    (void)state;
    assert_contains(run_on_terminal(80, "lcdemu replay good.vcd -m 8x1")->out, "│\033[");
    assert_string_equal(run_on_terminal(80, "NO_COLOR=1 lcdemu replay good.vcd -m 8x1")->out,
                        "┌────────┐\n│Hello   │\n└────────┘\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(standard_output_is_the_screen_alone),
        cmocka_unit_test(a_lost_write_fails_and_shows_what_was_meant),
        cmocka_unit_test(strict_and_allow_decide_what_fails),
        cmocka_unit_test(expect_fails_on_another_screen_and_marks_the_place),
        cmocka_unit_test(json_has_the_screen_the_wiring_and_each_finding),
        cmocka_unit_test(json_keeps_nanoseconds_that_a_double_would_lose),
        cmocka_unit_test(json_stays_valid_whatever_a_signal_is_called),
        cmocka_unit_test(the_log_has_a_line_for_each_byte_and_marks_lost_ones),
        cmocka_unit_test(screens_lists_those_that_stood_long_enough_to_be_seen),
        cmocka_unit_test(at_stops_the_replay),
        cmocka_unit_test(times_are_on_the_traces_own_clock),
        cmocka_unit_test(one_call_writes_a_file_of_each_kind),
        cmocka_unit_test(a_recording_replays_to_the_same_screen_and_findings),
        cmocka_unit_test(an_input_is_never_overwritten),
        cmocka_unit_test(a_failed_replay_leaves_its_outputs_as_they_were),
        cmocka_unit_test(a_terminal_gets_a_frame_and_colour_unless_it_is_declined),
    };
    return cmocka_run_group_tests(tests, make_traces, NULL);
}
