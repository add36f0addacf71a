#include "frontends/replay/detect/signal_names.h"
#include "test/replay/outcome.h"
#include "test/replay/sketch.h"
#include "test/support/testing.h"

static lcdemu_name_meaning meaning_of(const char *name)
{
    return lcdemu_name_meaning_of(&(lcdemu_signal){.scope = "", .name = name, .width = 1});
}

static void a_pin_is_known_in_any_case_and_with_any_prefix_suffix_or_mark(void **state)
{
    (void)state;
    static const struct {
        lcdemu_role role;
        const char *names[14];
    } cases[] = {
        {LCDEMU_ROLE_RS,
         {"RS", "lcd_rs", "LCDRS", "lcdRs", "oLCD_RS", "rsout", "RS (D8)", "PB0_RS", "reg_sel",
          "A0", "D/C", "DI", "cd"}},
        {LCDEMU_ROLE_RW, {"RW", "R/W", "R/nW", "r_w", "LCD_RnW", "readWrite", "rw_o", "rd_wr"}},
        {LCDEMU_ROLE_E,
         {"E", "en", "Enable", "LCDE", "lcden", "LCD1602_E", "E1", "o_ena", "E-pin"}},
        {LCDEMU_ROLE_E2, {"E2", "LCD_EN2", "enable_2"}},
        {LCDEMU_ROLE_WR, {"nWR", "wr_n", "/WR", "WR#", "NWR", "wrb"}},
        {LCDEMU_ROLE_RD, {"nRD", "RD_N", "~RD"}},
        {LCDEMU_ROLE_CS1, {"CS1", "nCS1", "cs1_n", "/CS"}},
        {LCDEMU_ROLE_CS2, {"CS2", "NCS2", "lcd_cs2b"}},
        {LCDEMU_ROLE_RES, {"RES", "res_n", "nRES", "RESN"}},
        {LCDEMU_ROLE_SCL, {"SCL", "i2c_scl", "I2C1_SCL", "SCL (A5)"}},
        {LCDEMU_ROLE_VDD, {"VDD", "lcd_vcc"}},
        {LCDEMU_ROLE_NONE, {"Channel 0", "clk", "oe", "one", "red", "users", "D12", "GPIO4", ""}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (const char *const *name = cases[i].names; *name != NULL; name++) {
            if (meaning_of(*name).role != cases[i].role) {
                fail_msg("'%s' has role %d", *name, meaning_of(*name).role);
            }
        }
    }
}

static void a_data_wire_has_the_number_that_follows_its_word(void **state)
{
    (void)state;
    static const char *const names[] = {"D5",     "db5",       "LCDData5",  "HD44780_D5",
                                        "data_5", "LCDD5",     "DB5 (D12)", "PB3_DB5",
                                        "d[5]",   "data bit 5"};
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_int_equal(meaning_of(names[i]).role, LCDEMU_ROLE_DATA);
        assert_int_equal(meaning_of(names[i]).number, 5);
    }
}

/* One strobe, so that only the names can tell. */
static const outcome *replay_one_strobe(const probe *probes)
{
    sketch driver = {.bus = BUS_8BIT};
    sketch_instruction(&driver, 0x38);
    test_path path = sketch_capture(&driver, probes, 0);
    sketch_free(&driver);
    return replay((lcdemu_replay_request){.trace = path.text});
}

static void four_wires_numbered_from_0_are_db4_to_db7(void **state)
{
    (void)state;
    const probe probes[] = {PIN("db3", DB7),
                            PIN("db2", DB6),
                            PIN("db1", DB5),
                            PIN("db0", DB4),
                            PIN("EN", E),
                            PIN("RS", RS),
                            {0}};
    assert_string_equal(replay_one_strobe(probes)->wire, "rs=RS,e=EN,db4-7=db0-3");
}

static void names_that_say_lcd_win_over_their_namesakes(void **state)
{
    (void)state;
    const probe probes[] = {
        NOISE("tb.enable", HIGH), NOISE("tb.rs", LOW),    NOISE("tb.mem_rw", HIGH),
        PIN("tb.data", DB0_7),    PIN("tb.lcd_rs", RS),   PIN("tb.lcd_en", E),
        PIN("tb.lcd_d", DB0_7),   NOISE("tb.reset", LOW), {0}};
    assert_string_equal(replay_one_strobe(probes)->wire, "rs=lcd_rs,e=lcd_en,db0-7=lcd_d");
}

static void a_pin_that_nothing_tells_is_asked_for(void **state)
{
    (void)state;
    const probe probes[] = {PIN("RS", RS), PIN("yellow", E), PIN("DB", DB4_7), {0}};
    const outcome *result = replay_one_strobe(probes);
    assert_false(result->opened);
    assert_contains(result->said,
                    "which signal is e\n  Complete this: --wire 'rs=RS,e=?,db4-7=DB'");
    assert_contains(result->said, "\n  yellow  2 changes");
    result = replay_one_strobe(
        (probe[]){PIN("RS", RS), PIN("E", E), PIN("D4", DB4), PIN("D5", DB5), PIN("D7", DB7), {0}});
    assert_contains(result->said, "which signal is db6\n");
}

static const outcome *replay_hello(sketch_bus bus, const probe *probes, const char *wire)
{
    sketch driver = {.bus = bus};
    sketch_hello(&driver);
    test_path path = sketch_capture(&driver, probes, 0);
    sketch_free(&driver);
    return replay((lcdemu_replay_request){.trace = path.text, .wire = wire});
}

static void an_analysers_d0_to_d7_are_not_taken_for_data_pins(void **state)
{
    (void)state;
    const probe probes[] = {PIN("RS", RS),      PIN("E", E),      PIN("D2", DB7),
                            PIN("D3", DB6),     PIN("D4", DB5),   PIN("D5", DB4),
                            NOISE("D6", BLINK), NOISE("D7", LOW), {0}};
    const outcome *result = replay_hello(BUS_4BIT, probes, NULL);
    assert_string_equal(result->screen, HELLO_SCREEN);
    assert_contains(result->said, "the names suggest --wire rs=RS,e=E,db4-7=D4-7, but");
}

static void crossed_wires_are_replayed_as_named_and_pointed_out(void **state)
{
    (void)state;
    const probe probes[] = {
        PIN("RS", RS),   PIN("E", E), PIN("DB4", DB7), PIN("DB5", DB6), PIN("DB6", DB5),
        PIN("DB7", DB4), {0}};
    const outcome *result = replay_hello(BUS_4BIT, probes, NULL);
    assert_string_equal(result->wire, "rs=RS,e=E,db4-7=DB4-7");
    assert_contains(result->said, "more sense as --wire rs=RS,e=E,db4=DB7,db5=DB6,db6=DB5,db7=DB4");
    result = replay_hello(BUS_4BIT, probes, "db4-7=DB7-4");
    assert_string_equal(result->screen, HELLO_SCREEN);
}

/* Ramps and noise, as a test of the RAM sends them, look like anything but a driver's traffic. */
static void plain_names_stand_however_odd_the_traffic(void **state)
{
    (void)state;
    static const struct {
        sketch_bus bus;
        probe probes[7];
        const char *wire;
    } cases[] = {
        {BUS_8BIT,
         {PIN("RS", RS), PIN("RW", RW), PIN("E", E), PIN("D", DB0_7)},
         "rs=RS,rw=RW,e=E,db0-7=D"},
        {BUS_SED1520_SELECTS,
         {PIN("RS", A0), PIN("RW", RW), PIN("E", E), PIN("CS1", CS1), PIN("CS2", CS2),
          PIN("D", DB0_7)},
         "a0=RS,rw=RW,e=E,cs1=CS1,cs2=CS2,db0-7=D"},
        {BUS_SED1520_80,
         {PIN("A0", A0), PIN("WR", WR), PIN("RD", RD), PIN("CS1", CS1), PIN("D", DB0_7)},
         "a0=A0,wr=WR,rd=RD,cs1=CS1,res=0,db0-7=D"},
    };
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        sketch driver = {.bus = cases[i / 2].bus, .polls = i % 2 == 0};
        for (unsigned step = 0; step < 200; step++) {
            (step % 5 == 0 ? sketch_instruction : sketch_data)(&driver,
                                                               (uint8_t)(step * (i % 2 ? 1 : 37)));
        }
        test_path path = sketch_capture(&driver, cases[i / 2].probes, 0);
        sketch_free(&driver);
        assert_string_equal(replay_file(path.text)->wire, cases[i / 2].wire);
    }
}

static void the_traffic_chooses_between_equal_names(void **state)
{
    (void)state;
    const probe probes[] = {NOISE("a.rs", BLINK),
                            NOISE("a.enable", PWM),
                            PIN("a.data", DB0_3),
                            PIN("b.rs", RS),
                            PIN("b.enable", E),
                            PIN("b.data", DB0_7),
                            {0}};
    const outcome *result = replay_hello(BUS_8BIT, probes, NULL);
    assert_string_equal(result->wire, "rs=b.rs,e=b.enable,db0-7=b.data");
    assert_null(strstr(result->said, "as well"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pin_is_known_in_any_case_and_with_any_prefix_suffix_or_mark),
        cmocka_unit_test(a_data_wire_has_the_number_that_follows_its_word),
        cmocka_unit_test(four_wires_numbered_from_0_are_db4_to_db7),
        cmocka_unit_test(names_that_say_lcd_win_over_their_namesakes),
        cmocka_unit_test(a_pin_that_nothing_tells_is_asked_for),
        cmocka_unit_test(an_analysers_d0_to_d7_are_not_taken_for_data_pins),
        cmocka_unit_test(crossed_wires_are_replayed_as_named_and_pointed_out),
        cmocka_unit_test(plain_names_stand_however_odd_the_traffic),
        cmocka_unit_test(the_traffic_chooses_between_equal_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
