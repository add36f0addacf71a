#include "frontends/replay/wire_option.h"
#include "test/replay/sample_signals.h"
#include "test/support/testing.h"

static lcdemu_wiring parse(const char *text)
{
    lcdemu_wiring wiring;
    lcdemu_error error;
    if (!lcdemu_wire_parse(&wiring, text, &sample_info, &error)) {
        fail_msg("%s", error.message);
    }
    return wiring;
}

static void a_signal_is_found_by_name_scope_bit_or_number(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t channel;
    } cases[] = {
        {"rs=D4", 0},           {" RS = d5 ", 1},     {"a0=Channel 3", 4},  {"rs=tb.rs", 5},
        {"rs=rs", 5},           {"rs=uut.rs", 6},     {"rs=tb.uut.rs", 6},  {"rs=data[0]", 8},
        {"rs=tb.data [7]", 15}, {"rs=nibble[4]", 16}, {"rs=rising[0]", 23}, {"rs=@7", 7},
        {"rs=1", 24},           {",rs=b.en,", 26},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_wiring wiring = parse(cases[i].text);
        assert_int_equal(wiring.wired, LCDEMU_RS);
        assert_int_equal(lcdemu_wiring_channel(&wiring, LCDEMU_RS), cases[i].channel);
    }
}

static void data_pins_take_a_range_or_a_vector_in_either_direction(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t db4;
        size_t db7;
    } cases[] = {
        {"db4-7=D4-7", 0, 3},      {"db4-db7=D4-D7", 0, 3},    {"db4-7=D7-4", 3, 0},
        {"db7-4=D4-7", 3, 0},      {"d4-7=nibble", 16, 19},    {"db0-7=data", 12, 15},
        {"db4-7=data", 12, 15},    {"db4-7=data[3:0]", 8, 11}, {"db4-7=data[0-3]", 8, 11},
        {"db4-7=data2-5", 10, 13}, {"db4-7=rising", 20, 23},   {"db4-7=@1-4", 1, 4},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_wiring wiring = parse(cases[i].text);
        assert_int_equal(wiring.wired & LCDEMU_DB4_7, LCDEMU_DB4_7);
        assert_int_equal(lcdemu_wiring_channel(&wiring, LCDEMU_DB4), cases[i].db4);
        assert_int_equal(lcdemu_wiring_channel(&wiring, LCDEMU_DB7), cases[i].db7);
    }
}

static void zero_and_one_tie_a_pin(void **state)
{
    (void)state;
    lcdemu_wiring wiring = parse("rw=0,db0-3=0,vdd=1,rs=0");
    assert_int_equal(wiring.wired, 0);
    assert_int_equal(wiring.tied, LCDEMU_RW | LCDEMU_DB0_3 | LCDEMU_VDD | LCDEMU_RS);
    assert_int_equal(wiring.tied_high, LCDEMU_VDD);
}

static void a_wiring_is_written_as_briefly_as_it_reads_back(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "rs=rs,rw=0,e=tb.a.en,db4-7=D4-7",
        "rs=tb.uut.rs,rw=.1,e1=tb.a.en,e2=tb.b.en,db0-7=data",
        "rs=Channel 3,e=@7,db4-7=data[5:2]",
        "a0=1,wr=D4,rd=1,cs1=D5,res=0,db4=nibble[7],db5=nibble[6],db6=rising[1],db7=D7",
        "scl=D5,sda=D4,vdd=D6,led=D6",
    };
    for (size_t i = 0; i < COUNT(texts); i++) {
        lcdemu_wiring wiring = parse(texts[i]);
        assert_string_equal(lcdemu_wire_format(&wiring, &sample_info).text, texts[i]);
    }
}

static void the_option_is_quoted_where_a_shell_would_split_it(void **state)
{
    (void)state;
    lcdemu_wiring plain = parse("rs=D4");
    lcdemu_wiring spaced = parse("rs=Channel 3");
    assert_string_equal(lcdemu_wire_option(&plain, 0, &sample_info).text, "--wire rs=D4");
    assert_string_equal(lcdemu_wire_option(&spaced, LCDEMU_E | LCDEMU_DB4_7, &sample_info).text,
                        "--wire 'rs=Channel 3,e=?,db4-7=?'");
}

static void a_mistake_is_named_with_the_way_out(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"rs", "--wire rs: write PIN=SIGNAL"},
        {"e=D4,rs=", "--wire rs=: write PIN=SIGNAL"},
        {"sdl=D4", "there is no pin 'sdl'; the nearest is 'scl'"},
        {"db4-8=D4-7", "the nearest is 'db4-7'"},
        {"rs=Chanel 3", "sample.vcd has no signal 'Chanel 3'; the nearest is 'Channel 3'"},
        {"db0-7=tb.dta", "the nearest is 'tb.data'"},
        {"db4-7=D5-8", "has no signal 'D8'"},
        {"db4-7=D4-6", "4 pins cannot take the 3 wires of 'D4-6'"},
        {"rs=data", "1 pin cannot take the 8 wires of 'data'"},
        {"rs=nibble[3]", "nibble[7:4] has no bit 3"},
        {"rs=@27", "has no signal '@27'"},
        {"e=en", "several signals called 'en': tb.a.en (@25), tb.b.en (@26)"},
        {"rs=D4,a0=D5", "pin rs is given twice"},
        {"rs=D4,e=D4", "'D4' is already wired to rs"},
        {"scl=D4,rs=D5", "but not both"},
        {"rs=\033[2J", "\\x1B"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_wiring wiring;
        lcdemu_error error;
        assert_false(lcdemu_wire_parse(&wiring, cases[i][0], &sample_info, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_signal_is_found_by_name_scope_bit_or_number),
        cmocka_unit_test(data_pins_take_a_range_or_a_vector_in_either_direction),
        cmocka_unit_test(zero_and_one_tie_a_pin),
        cmocka_unit_test(a_wiring_is_written_as_briefly_as_it_reads_back),
        cmocka_unit_test(the_option_is_quoted_where_a_shell_would_split_it),
        cmocka_unit_test(a_mistake_is_named_with_the_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
