/* Recordings: a real chip's answers, sampling, unknown levels, and a start in the middle. */
#include "test/support/host.h"
#include "test/support/testing.h"

static host recording(lcdemu_evidence evidence, lcdemu_pins data_pins)
{
    lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.start = LCDEMU_START_POWERED});
    setup.evidence = evidence;
    setup.evidence.recorded = true;
    return host_on(&setup, data_pins);
}

static host initialised(lcdemu_evidence evidence, lcdemu_pins data_pins)
{
    host h = recording(evidence, data_pins);
    host_initialise(&h);
    return h;
}

static void a_captured_busy_flag_of_0_ends_the_busy_time(void **state)
{
    (void)state;
    for (unsigned status = 0x00; status <= 0x80; status += 0x80) {
        host h = initialised((lcdemu_evidence){0}, LCDEMU_DB4_7);
        host_write(&h, INSTRUCTION, 0x01);
        host_wait(&h, 1200 * US);
        host_overhear(&h, INSTRUCTION, (uint8_t)status);
        host_write(&h, DATA, 'A');
        assert_string_equal(host_findings(&h), status == 0 ? "" : "write-while-busy");
        host_close(&h);
    }
}

static void a_poll_whose_answer_the_trace_lacks_is_not_blamed(void **state)
{
    (void)state;
    host h = initialised((lcdemu_evidence){.simulated = true}, LCDEMU_DB0_7);
    host_write(&h, INSTRUCTION, 0x01);
    host_read(&h, INSTRUCTION);
    host_write(&h, DATA, 'A');
    assert_string_equal(host_row(&h, 0), "A");
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

static void a_slower_chip_is_no_mismatch_but_one_that_stays_busy_is(void **state)
{
    (void)state;
    for (uint64_t late = 0; late <= 1; late++) {
        host h = initialised((lcdemu_evidence){0}, LCDEMU_DB0_7);
        host_write(&h, INSTRUCTION, 0x80);
        host_space(&h, 3 * 37037 + late);
        host_overhear(&h, INSTRUCTION, 0x80);
        assert_string_equal(host_findings(&h), late ? "read-mismatch" : "");
        host_close(&h);
    }
}

static void the_captured_address_may_lag_a_write_but_not_differ(void **state)
{
    (void)state;
    const struct {
        uint64_t wait_ns;
        uint8_t status;
        const char *findings;
    } cases[] = {{35 * US, 0x0F, ""}, {35 * US, 0x10, ""},
                 {35 * US, 0x00, ""}, {35 * US, 0x11, "read-mismatch"},
                 {MS, 0x10, ""},      {MS, 0x0F, "read-mismatch"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = initialised((lcdemu_evidence){0}, LCDEMU_DB4_7);
        host_send(&h, 0x8F);
        host_write(&h, DATA, 'A');
        host_wait(&h, cases[i].wait_ns);
        host_overhear(&h, INSTRUCTION, cases[i].status);
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void captured_data_is_compared_where_the_model_knows_it(void **state)
{
    (void)state;
    const struct {
        bool other_chip;
        uint8_t set_address, answer;
        const char *findings;
    } cases[] = {{false, 0x80, 'A', ""},
                 {false, 0x80, 'C', "read-mismatch"},
                 {true, 0x80, 'C', ""},
                 {false, 0x40, 0x15, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = initialised((lcdemu_evidence){.other_chip = cases[i].other_chip}, LCDEMU_DB4_7);
        host_print(&h, "A");
        host_send(&h, cases[i].set_address);
        host_overhear(&h, DATA, cases[i].answer);
        assert_string_equal(host_findings(&h), cases[i].findings);
        if (i == 1) {
            assert_contains(host_finding(&h, LCDEMU_READ_MISMATCH).cause, "gave 0x43");
        }
        host_close(&h);
    }
}

static void a_write_within_one_sample_of_the_busy_times_end_is_not_proved_lost(void **state)
{
    (void)state;
    for (uint64_t short_ns = 499; short_ns <= 500; short_ns++) {
        host h = initialised((lcdemu_evidence){.resolution_ns = 500}, LCDEMU_DB0_7);
        host_write(&h, DATA, 'A');
        host_space(&h, 37037 - short_ns);
        host_write(&h, DATA, 'B');
        assert_string_equal(host_row(&h, 0), short_ns == 499 ? "AB" : "A");
        assert_string_equal(host_findings(&h), short_ns == 499 ? "" : "write-while-busy");
        host_close(&h);
    }
}

static void feed(host *h, lcdemu_pins levels, lcdemu_pins unknown)
{
    h->now_ns += US;
    lcdemu_module_feed(h->module, &(lcdemu_sample){h->now_ns, levels, h->driven, unknown}, 1);
}

static void x_is_a_fault_at_a_strobe_and_not_between_strobes(void **state)
{
    (void)state;
    const struct {
        lcdemu_pins before, during;
        const char *findings;
    } cases[] = {{LCDEMU_DB0_7 | LCDEMU_RS, 0, ""},
                 {0, LCDEMU_DB1, "unknown-level"},
                 {0, LCDEMU_RW, "unknown-level"},
                 {LCDEMU_E, 0, "unknown-level"},
                 {UINT32_MAX, 0, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = initialised((lcdemu_evidence){.simulated = true}, LCDEMU_DB0_7);
        feed(&h, 0, cases[i].before);
        feed(&h, LCDEMU_RS | 'A', cases[i].during);
        feed(&h, LCDEMU_RS | 'A' | LCDEMU_E, cases[i].during);
        feed(&h, LCDEMU_RS | 'A', cases[i].during);
        assert_string_equal(host_findings(&h), cases[i].findings);
        assert_string_equal(host_row(&h, 0), "A");
        host_close(&h);
    }
}

static void a_strobe_that_was_open_when_the_trace_began_is_not_the_drivers(void **state)
{
    (void)state;
    host h = recording((lcdemu_evidence){0}, 0);
    h.data_pins = LCDEMU_DB4_7;
    host_set(&h, LCDEMU_DB4_7 | LCDEMU_RS | LCDEMU_E, UINT32_MAX);
    host_wait(&h, 5);
    host_set(&h, LCDEMU_DB4_7 | LCDEMU_RS | LCDEMU_E, 0);
    host_initialise(&h);
    host_print(&h, "A");
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

static void a_capture_that_may_have_missed_a_wake_up_is_not_blamed_for_it(void **state)
{
    (void)state;
    for (uint64_t early = 0; early <= 1; early++) {
        host h = recording((lcdemu_evidence){0}, LCDEMU_DB0_7);
        host_space(&h, 5 * MS - early);
        host_send(&h, 0x38);
        host_send(&h, 0x0C);
        host_print(&h, "A");
        assert_string_equal(host_findings(&h), early ? "" : "init-incomplete");
        host_close(&h);
    }
}

static void in_mid_stream_only_what_has_an_address_is_shown(void **state)
{
    (void)state;
    lcdemu_mid_stream middle = {true, true, {true, false}, true};
    host h = recording((lcdemu_evidence){.mid_stream = middle}, LCDEMU_DB4_7);
    host_strobe(&h, INSTRUCTION, 0x10);
    host_print(&h, "lost");
    host_send(&h, 0xC2);
    host_print(&h, "found");
    assert_string_equal(host_row(&h, 0), "");
    assert_string_equal(host_row(&h, 1), "  found");
    assert_string_equal(host_findings(&h), "mid-stream");

    lcdemu_screen screen;
    lcdemu_module_screen(h.module, &screen);
    assert_true(screen.cells[0].unknown && !screen.cells[18].unknown);
    host_send(&h, 0x01);
    lcdemu_module_screen(h.module, &screen);
    assert_false(screen.cells[0].unknown);
    host_close(&h);
}

static void only_a_simulation_that_hurries_from_its_start_is_sped_up(void **state)
{
    (void)state;
    const struct {
        bool simulated, initialised;
        const char *findings;
    } cases[] = {{true, false, "write-while-busy sped-up"},
                 {false, false, "write-while-busy"},
                 {true, true, "write-while-busy"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = recording((lcdemu_evidence){.simulated = cases[i].simulated}, LCDEMU_DB0_7);
        if (cases[i].initialised) {
            host_initialise(&h);
        }
        const uint8_t instructions[] = {0x38, 0x38, 0x38, 0x0C, 0x01, 0x06, 0x80};
        for (size_t k = 0; k < COUNT(instructions); k++) {
            host_write(&h, INSTRUCTION, instructions[k]);
        }
        assert_string_equal(host_findings(&h), cases[i].findings);
        if (i == 0) {
            /* Clear needs 1.52 ms and has 3 us. */
            assert_contains(host_finding(&h, LCDEMU_SPED_UP).cure, "--time-scale 1000 ");
        }
        host_close(&h);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_captured_busy_flag_of_0_ends_the_busy_time),
        cmocka_unit_test(a_poll_whose_answer_the_trace_lacks_is_not_blamed),
        cmocka_unit_test(a_slower_chip_is_no_mismatch_but_one_that_stays_busy_is),
        cmocka_unit_test(the_captured_address_may_lag_a_write_but_not_differ),
        cmocka_unit_test(captured_data_is_compared_where_the_model_knows_it),
        cmocka_unit_test(a_write_within_one_sample_of_the_busy_times_end_is_not_proved_lost),
        cmocka_unit_test(x_is_a_fault_at_a_strobe_and_not_between_strobes),
        cmocka_unit_test(a_strobe_that_was_open_when_the_trace_began_is_not_the_drivers),
        cmocka_unit_test(a_capture_that_may_have_missed_a_wake_up_is_not_blamed_for_it),
        cmocka_unit_test(in_mid_stream_only_what_has_an_address_is_shown),
        cmocka_unit_test(only_a_simulation_that_hurries_from_its_start_is_sped_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
