/* The waits after power-on and after each byte: just outside each limit, and at it. */
#include "test/support/host.h"
#include "test/support/testing.h"

/* 410 and 10 cycles of 270 kHz. */
#define CLEAR_NS 1518518
#define INSTRUCTION_NS 37037

static host ready_with(lcdemu_options options, const char *profile)
{
    lcdemu_setup setup = host_setup(profile, &options);
    host h = host_on(&setup, LCDEMU_DB0_7);
    host_initialise(&h);
    return h;
}

static void a_write_is_lost_until_the_execution_time_has_passed(void **state)
{
    (void)state;
    const struct {
        const char *profile, *chip;
        uint32_t fosc_hz;
        lcdemu_pins first;
        uint64_t needed_ns;
    } cases[] = {
        {"16x2", NULL, 0, 0x01, CLEAR_NS},
        {"16x2", NULL, 0, 0x02, CLEAR_NS},
        {"16x2", NULL, 0, 0x80, INSTRUCTION_NS},
        {"16x2", NULL, 250000, 0x01, 1640000},
        {"16x2", NULL, 250000, DATA | ' ', 40000},
        {"16x2", "ks0066u", 250000, 0x80, 42000},
        {"16x2", "ks0066u", 250000, DATA | ' ', 46000},
        {"gcb1602e", NULL, 250000, DATA | ' ', 46000},
        {"gcb1602e", "hd44780u", 250000, DATA | ' ', 40000},
    };
    for (size_t i = 0; i < COUNT(cases) * 2; i++) {
        bool early = i % 2 == 1;
        host h =
            ready_with((lcdemu_options){.chip = cases[i / 2].chip, .fosc_hz = cases[i / 2].fosc_hz},
                       cases[i / 2].profile);
        host_write(&h, cases[i / 2].first & DATA, (uint8_t)cases[i / 2].first);
        host_space(&h, cases[i / 2].needed_ns - (early ? 1 : 0));
        host_write(&h, DATA, 'A');
        assert_string_equal(host_findings(&h), early ? "write-while-busy" : "");
        assert_int_equal(strchr(host_row(&h, 0), 'A') == NULL, early);
        host_close(&h);
    }
}

static void lost_writes_fold_into_one_finding_with_the_screen_that_was_meant(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB4_7);
    host_write(&h, INSTRUCTION, 0x01);
    host_space(&h, 106 * US);
    for (const char *c = "Hello"; *c != '\0'; c++) {
        host_write(&h, DATA, (uint8_t)*c);
        host_wait(&h, 500 * US);
    }
    assert_string_equal(host_row(&h, 0), "lo");
    lcdemu_finding finding = host_finding(&h, LCDEMU_WRITE_WHILE_BUSY);
    assert_int_equal(finding.measured_ns, 106 * US);
    assert_int_equal(finding.needed_ns, CLEAR_NS);
    assert_string_equal(finding.summary, "3 writes lost, starting with 'H'");
    assert_contains(finding.cause,
                    "keeps the chip busy for 1.52 ms (2.16 ms at 190 kHz); the write "
                    "came after 106 µs.");
    assert_string_equal(finding.cure, "Wait 2.2 ms after Clear display, or poll the busy flag.");

    lcdemu_screen meant;
    char row[64];
    assert_true(lcdemu_module_meant_screen(h.module, &meant));
    lcdemu_screen_row_text(&meant, 0, row, sizeof row);
    assert_string_equal(row, "Hello           ");
    host_close(&h);
}

static void the_garbage_after_one_lost_nibble_raises_nothing_more(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB4_7);
    host_write(&h, INSTRUCTION, 0x01);
    host_space(&h, CLEAR_NS - 1);
    host_print(&h, "Hello");
    host_send(&h, 0xC0);
    host_print(&h, "world");
    assert_string_not_equal(host_row(&h, 0), "Hello");
    assert_string_equal(host_findings(&h), "write-while-busy");
    host_close(&h);
}

static void a_data_read_is_not_carried_out_until_the_execution_time_has_passed(void **state)
{
    (void)state;
    for (uint64_t early = 0; early <= 1; early++) {
        host h = host_ready("16x2", LCDEMU_DB0_7);
        host_write(&h, INSTRUCTION, 0x80);
        host_space(&h, INSTRUCTION_NS - early);
        host_read(&h, DATA);
        assert_string_equal(host_findings(&h), early ? "read-while-busy" : "");
        host_close(&h);
    }
}

static void the_first_write_is_lost_in_the_reset_and_risky_until_the_charts_wait(void **state)
{
    (void)state;
    const struct {
        const char *chip;
        uint32_t vdd_mv;
        uint64_t first_ns;
        const char *findings;
    } cases[] = {
        {"hd44780u", 5000, 10 * MS - 1, "power-on-wait"}, {"hd44780u", 5000, 10 * MS, "init-wait"},
        {"hd44780u", 5000, 15 * MS - 1, "init-wait"},     {"hd44780u", 5000, 15 * MS, ""},
        {"hd44780u", 3300, 40 * MS - 1, "init-wait"},     {"hd44780u", 3300, 40 * MS, ""},
        {"ks0066u", 5000, 30 * MS - 1, "init-wait"},      {"ks0066u", 5000, 30 * MS, ""},
        {"st7066u", 5000, 40 * MS - 1, "power-on-wait"},  {"st7066u", 5000, 40 * MS, ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_setup setup =
            host_setup("16x2", &(lcdemu_options){.chip = cases[i].chip, .vdd_mv = cases[i].vdd_mv});
        host h = host_on(&setup, LCDEMU_DB0_7);
        host_space(&h, cases[i].first_ns);
        host_write(&h, INSTRUCTION, 0x30);
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void a_power_on_before_or_inside_the_trace_counts_from_its_own_time(void **state)
{
    (void)state;
    const struct {
        int64_t power_on_ns;
        const char *findings;
    } cases[] = {{-14000000, ""},
                 {-13999999, "init-wait"},
                 {-8999999, "power-on-wait"},
                 {2000000, "power-on-wait"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_setup setup = host_setup("16x2", NULL);
        setup.power_on_ns = cases[i].power_on_ns;
        host h = host_on(&setup, LCDEMU_DB0_7);
        host_space(&h, 1 * MS);
        host_write(&h, INSTRUCTION, 0x30);
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void what_follows_from_a_lost_initialisation_is_counted_with_it(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("16x2", NULL);
    host h = host_on(&setup, LCDEMU_DB4_7);
    const uint8_t nibbles[] = {0x30, 0x30, 0x30, 0x20};
    for (size_t i = 0; i < COUNT(nibbles); i++) {
        host_strobe(&h, INSTRUCTION, nibbles[i]);
        host_wait(&h, i < 3 ? 1 * MS : 20 * MS);
    }
    host_send(&h, 0x28);
    host_send(&h, 0x0C);
    host_print(&h, "Hello");
    assert_string_equal(host_findings(&h), "power-on-wait");
    host_close(&h);
}

static void the_chart_waits_4_1_ms_and_100_us_between_its_function_sets(void **state)
{
    (void)state;
    const struct {
        const char *chip;
        uint64_t gaps_ns[2];
        const char *findings;
    } cases[] = {{"hd44780u", {4100 * US, 100 * US}, ""},
                 {"hd44780u", {4100 * US - 1, 100 * US}, "init-wait"},
                 {"hd44780u", {4100 * US, 100 * US - 1}, "init-wait"},
                 {"ks0066u", {50 * US, 50 * US}, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.chip = cases[i].chip});
        host h = host_on(&setup, LCDEMU_DB4_7);
        host_wait(&h, 50 * MS);
        host_strobe(&h, INSTRUCTION, 0x30);
        for (size_t gap = 0; gap < 2; gap++) {
            host_space(&h, cases[i].gaps_ns[gap]);
            host_strobe(&h, INSTRUCTION, 0x30);
        }
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void the_ks0066u_needs_half_a_cycle_after_a_polled_busy_flag(void **state)
{
    (void)state;
    for (uint64_t early = 0; early <= 1; early++) {
        /* At 125 kHz an instruction takes 84 us, and half a cycle 4 us. */
        host h = ready_with((lcdemu_options){.chip = "ks0066u", .fosc_hz = 125000}, "16x2");
        lcdemu_module_forget_findings(h.module);
        host_wait(&h, 10 * MS);
        host_write(&h, INSTRUCTION, 0x80);
        host_space(&h, 84 * US);
        assert_int_equal(host_read(&h, INSTRUCTION) & 0x80, 0);
        host_space(&h, 4 * US - early);
        host_write(&h, INSTRUCTION, 0x80);
        assert_string_equal(host_findings(&h), early ? "busy-flag-wait" : "");
        host_close(&h);
    }
}

static void an_ideal_chip_needs_no_wait_at_all(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.ideal = true});
    host h = host_on(&setup, LCDEMU_DB0_7);
    const uint8_t instructions[] = {0x38, 0x38, 0x38, 0x0C, 0x01};
    for (size_t i = 0; i < COUNT(instructions); i++) {
        host_write(&h, INSTRUCTION, instructions[i]);
    }
    host_write(&h, DATA, 'A');
    assert_string_equal(host_row(&h, 0), "A");
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

static lcdemu_margin margin_of(const host *h, const char *rule)
{
    lcdemu_margin margins[LCDEMU_MAX_MARGINS];
    size_t count = lcdemu_module_margins(h->module, margins);
    for (size_t i = 0; i < count; i++) {
        if (strcmp(margins[i].rule, rule) == 0) {
            return margins[i];
        }
    }
    return (lcdemu_margin){0};
}

static void a_margin_is_the_tightest_wait_that_was_not_polled(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB0_7);
    host_write(&h, INSTRUCTION, 0x01);
    host_space(&h, 2 * MS);
    host_write(&h, INSTRUCTION, 0x01);
    while ((host_read(&h, INSTRUCTION) & 0x80) != 0) {
    }
    host_write(&h, DATA, 'A');
    assert_int_equal(margin_of(&h, "after Clear").measured_ns, 2 * MS);
    assert_int_equal(margin_of(&h, "after Clear").needed_ns, CLEAR_NS);
    assert_int_equal(margin_of(&h, "E pulse of a write").measured_ns, HOST_STEP_NS);
    assert_null(margin_of(&h, "after Home").rule);
    host_close(&h);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_write_is_lost_until_the_execution_time_has_passed),
        cmocka_unit_test(lost_writes_fold_into_one_finding_with_the_screen_that_was_meant),
        cmocka_unit_test(the_garbage_after_one_lost_nibble_raises_nothing_more),
        cmocka_unit_test(a_data_read_is_not_carried_out_until_the_execution_time_has_passed),
        cmocka_unit_test(the_first_write_is_lost_in_the_reset_and_risky_until_the_charts_wait),
        cmocka_unit_test(a_power_on_before_or_inside_the_trace_counts_from_its_own_time),
        cmocka_unit_test(what_follows_from_a_lost_initialisation_is_counted_with_it),
        cmocka_unit_test(the_chart_waits_4_1_ms_and_100_us_between_its_function_sets),
        cmocka_unit_test(the_ks0066u_needs_half_a_cycle_after_a_polled_busy_flag),
        cmocka_unit_test(an_ideal_chip_needs_no_wait_at_all),
        cmocka_unit_test(a_margin_is_the_tightest_wait_that_was_not_polled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
