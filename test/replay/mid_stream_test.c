#include "frontends/replay/mid_stream.h"
#include "test/replay/outcome.h"
#include "test/replay/sketch.h"
#include "test/support/testing.h"

#include <stdlib.h>

/* "3 3 2" are instruction nibbles, "38" an instruction byte; a leading 'd' is data, 's' status.
 * After a '|' the first strobe comes at once. */
static lcdemu_mid_stream infer(const char *script, lcdemu_family family, lcdemu_pins data_pins)
{
    bool abrupt = *script == '|';
    lcdemu_first_strobes chips[LCDEMU_MAX_CHIPS] = {{.lead_ns = abrupt ? 20000 : 50000000}};
    script += abrupt;
    while (*script != '\0') {
        unsigned long kind = *script == 'd' ? LCDEMU_RS : *script == 's' ? LCDEMU_RW : 0;
        const char *digits = script + (kind != 0);
        char *end;
        unsigned long value = strtoul(digits, &end, 16);
        chips[0].at[chips[0].count++] =
            (lcdemu_latched)(kind | value << (end - digits == 1 ? 4 : 0));
        script = end + strspn(end, " ");
    }
    return lcdemu_infer_mid_stream(chips, family, data_pins);
}

static void any_initialisation_before_the_first_text_is_a_start(void **state)
{
    (void)state;
    static const char *const nibbles[] = {"3 3 3 2 2 8 0 C d4 d8",    "F 3 3 3 2 2 8 d4 d8",
                                          "dF 3 3 3 2 2 8 d4 d8",     "2 2 8 0 C d4 d8",
                                          "0 2 2 8 0 C d4 d8",        "2 8 0 C 0 1 d4 d8",
                                          "2 0 C 0 1 d4 d8",          "0 3 0 3 0 2 2 8",
                                          "s8 s0 s0 3 2 8 2 8 d4 d8", ""};
    static const char *const bytes[] = {"38 d48", "01 38 0F 06 d48", "0C d48",
                                        "0C 01 06 d48 C0 d49", "|38 0C d48"};
    for (size_t i = 0; i < COUNT(nibbles); i++) {
        assert_false(infer(nibbles[i], LCDEMU_FAMILY_HD44780, LCDEMU_DB4_7).active);
    }
    for (size_t i = 0; i < COUNT(bytes); i++) {
        assert_false(infer(bytes[i], LCDEMU_FAMILY_HD44780, LCDEMU_DB0_7).active);
    }
    assert_false(infer("C0 A0 A4 A9 B8 00 d7E", LCDEMU_FAMILY_SED1520, LCDEMU_DB0_7).active);
}

static void the_tail_of_an_initialisation_is_not_a_start(void **state)
{
    (void)state;
    assert_true(infer("|08 01 06 0C d48", LCDEMU_FAMILY_HD44780, LCDEMU_DB0_7).active);
    assert_true(infer("0C 01 d48 C0 d49", LCDEMU_FAMILY_HD44780, LCDEMU_DB0_7).two_lines);
    assert_true(infer("|2 8 0 C 0 1 d4 d8", LCDEMU_FAMILY_HD44780, LCDEMU_DB4_7).four_bit);
    assert_false(infer("|2 2 8 0 C 0 1 d4 d8", LCDEMU_FAMILY_HD44780, LCDEMU_DB4_7).active);
}

static void without_one_the_nibble_phase_follows_from_rs(void **state)
{
    (void)state;
    static const struct {
        const char *script;
        bool low_nibble_first;
    } cases[] = {
        {"8 0 d4 d8", false},
        {"0 d4 d8 C 0", true},
        {"d8 d6 d5 C 0", true},
        {"3 d4 d8", true},
        {"2 8 0 d4 d8", true},
        {"0 1 d4 d8", false},
        {"0 C 8 0 d4 d8", false},
        {"s0 s0 s1 d4 d8", true},
        {"d4 d8 3 3 3 2 2 8", false},
        {"d8 d6 d5 d6 dC d6 dC d6 dF", true},
        {"1 8 1 8 1 8 1 8 3 3 3 2 2 8", false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_mid_stream start = infer(cases[i].script, LCDEMU_FAMILY_HD44780, LCDEMU_DB4_7);
        if (!start.active || !start.four_bit ||
            start.low_nibble_first[0] != cases[i].low_nibble_first) {
            fail_msg("%s", cases[i].script);
        }
    }
    assert_true(infer("C0 B8 00 d7E d11 AF", LCDEMU_FAMILY_SED1520, LCDEMU_DB0_7).active);
}

static void the_width_follows_from_the_traffic_where_eight_wires_are_probed(void **state)
{
    (void)state;
    const char *nibbles = "8 0 d4 d8 d6 d5 d6 dC d6 dC d6 dF";
    assert_true(infer(nibbles, LCDEMU_FAMILY_HD44780, LCDEMU_DB0_7).four_bit);
    assert_false(infer("80 d48 d65 d6C d6C d6F", LCDEMU_FAMILY_HD44780, LCDEMU_DB0_7).four_bit);
}

static void two_lines_are_assumed_unless_an_address_lies_between_them(void **state)
{
    (void)state;
    assert_true(infer("80 d48", LCDEMU_FAMILY_HD44780, LCDEMU_DB0_7).two_lines);
    assert_false(infer("80 d48 B0 d49", LCDEMU_FAMILY_HD44780, LCDEMU_DB0_7).two_lines);
}

static const outcome *replay_cut(lcdemu_replay_request request, lcdemu_pins supply)
{
    sketch driver = {.bus = BUS_4BIT};
    sketch_hello(&driver);
    uint64_t from_ns = driver.now_ns;
    sketch_set(&driver, 1000, LCDEMU_VDD, LCDEMU_VDD);
    driver.now_ns += 50000000;
    sketch_data(&driver, '?');
    sketch_text(&driver, 0x45, "21.5");
    const probe probes[] = {
        PIN("RS", RS), PIN("E", E), PIN("DB", DB4_7), {.name = "VCC", .pins = supply}, {0}};
    test_path path = sketch_capture(&driver, probes, from_ns);
    sketch_free(&driver);
    request.trace = path.text;
    return replay(request);
}

static void text_before_the_first_address_is_not_placed(void **state)
{
    (void)state;
    const outcome *result = replay_cut((lcdemu_replay_request){0}, 0);
    assert_string_equal(result->screen, "\n     21.5\n");
    assert_true(result->raised[LCDEMU_MID_STREAM]);
}

static void where_rs_never_changes_the_pauses_tell_the_nibble_phase(void **state)
{
    (void)state;
    for (unsigned stray = 0; stray < 2; stray++) {
        sketch driver = {.bus = BUS_4BIT};
        if (stray) {
            sketch_strobe(&driver, LCDEMU_RS | 0x20);
            driver.now_ns += 80000;
        }
        for (int i = 0; i < 6; i++) {
            sketch_data(&driver, stray ? 0x16 : 0xD4); /* likelier as text the other way round */
        }
        test_path path = sketch_capture(
            &driver, (probe[]){PIN("RS", RS), PIN("E", E), PIN("DB", DB4_7), {0}}, 0);
        sketch_free(&driver);
        assert_false(replay_file(path.text)->has_error);
    }
}

static void a_trace_that_shows_the_power_coming_up_is_not_mid_stream(void **state)
{
    (void)state;
    const outcome *result = replay_cut((lcdemu_replay_request){.has_power_on = true}, 0);
    assert_false(result->raised[LCDEMU_MID_STREAM]);
    assert_string_equal(result->screen, "\n\n");
    result = replay_cut((lcdemu_replay_request){0}, LCDEMU_VDD);
    assert_false(result->raised[LCDEMU_MID_STREAM]);
    assert_int_equal(result->setup.start, LCDEMU_START_COLD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_initialisation_before_the_first_text_is_a_start),
        cmocka_unit_test(the_tail_of_an_initialisation_is_not_a_start),
        cmocka_unit_test(without_one_the_nibble_phase_follows_from_rs),
        cmocka_unit_test(the_width_follows_from_the_traffic_where_eight_wires_are_probed),
        cmocka_unit_test(two_lines_are_assumed_unless_an_address_lies_between_them),
        cmocka_unit_test(text_before_the_first_address_is_not_placed),
        cmocka_unit_test(where_rs_never_changes_the_pauses_tell_the_nibble_phase),
        cmocka_unit_test(a_trace_that_shows_the_power_coming_up_is_not_mid_stream),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
