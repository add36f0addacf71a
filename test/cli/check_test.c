/* lcdemu check. */
#include "test/cli/program.h"
#include "test/cli/trace_maker.h"

/* Clear takes 1.52 ms at 270 kHz, and 2.16 ms at 190 kHz. E must be high for 230 ns at 5 V, and for
 * 450 ns or more at 3 V. */
static int make_traces(void **state)
{
    (void)state;
    make_hello("good.vcd", 3 * MS);
    make_hello("2ms.vcd", 2 * MS);
    make_hello("hasty.vcd", 1450 * US);
    trace_maker trace = begin_trace("300ns.vcd", 0);
    trace.pulse_ns = 300;
    send_text(&trace, "Hello", MS);
    end_trace(&trace);
    return 0;
}

static void a_patient_driver_passes_at_all_96_corners(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu check good.vcd --strict");
    assert_status(result, 0);
    assert_contains(result->out, "all 96 corners pass");
    assert_null(strstr(result->out, "SHORT"));
}

static void a_wait_of_2_ms_after_clear_fails_at_the_slow_corners(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu check 2ms.vcd");
    assert_status(result, 1);
    assert_contains(result->out, "FAIL     write-while-busy          32  190 kHz\n");
    assert_contains(result->out, "SHORT    after Clear: waited 2.00 ms, needs 2.16 ms at 190 kHz");
    assert_contains(result->err, "[write-while-busy]");
}

static void a_chip_that_shows_what_was_meant_is_not_blamed(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu check hasty.vcd");
    assert_contains(result->out, "64 of 96 corners fail");
    assert_contains(result->out, "64  270 kHz or 190 kHz\n");
}

static void a_lost_letter_fails_by_its_screen_though_the_finding_is_allowed(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu check 2ms.vcd --allow write-while-busy");
    assert_status(result, 1);
    assert_contains(result->out, "FAIL     another screen            32  190 kHz\n");
    assert_contains(result->err, "The typical corner shows:\n  |Hello ");
}

static void a_warning_fails_only_if_strict_and_not_allowed(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu check 300ns.vcd");
    assert_status(result, 0);
    assert_contains(result->out, "warning  e-pulse-width             48  3 V\n");
    assert_contains(result->out, "300 ns, needs 450 ns at 3 V (ST7066U: 460 ns at 3 V)");
    assert_status(run("lcdemu check 300ns.vcd --strict"), 1);
    assert_status(run("lcdemu check 300ns.vcd --strict --allow e-pulse-width"), 0);
}

static void a_chip_supply_or_oscillator_that_is_given_narrows_the_corners(void **state)
{
    (void)state;
    assert_contains(run("lcdemu check 2ms.vcd --fosc 250k")->out, "all 32 corners pass");
    assert_contains(run("lcdemu check 300ns.vcd --vdd 5 --strict")->out, "all 48 corners pass");
    assert_contains(run("lcdemu check 2ms.vcd --chip ks0066u --vdd 3.3")->out, "4 of 12 corners");
}

static void json_has_every_corner_and_margin(void **state)
{
    (void)state;
    const outcome *result = run("cat 2ms.vcd | lcdemu check - --json");
    assert_status(result, 1);
    assert_true(cJSON_IsFalse(json_at(result->json, "passed")));
    assert_string_equal(json_text(result->json, "rows/0"), "Hello           ");
    const cJSON *corners = json_at(result->json, "corners");
    assert_int_equal(cJSON_GetArraySize(corners), 96);
    for (const cJSON *corner = corners->child; corner != NULL; corner = corner->next) {
        assert_int_equal(cJSON_IsTrue(json_at(corner, "passed")),
                         json_integer(corner, "fosc_hz") > 190000);
    }
    const cJSON *margin = json_at(result->json, "margins/0");
    while (strcmp(json_text(margin, "rule"), "after Clear") != 0) {
        margin = margin->next;
    }
    assert_int_equal(json_integer(margin, "measured_ns"), 2 * MS);
    assert_string_equal(json_text(margin, "corner/chip"), "ks0066u");
}

static void the_shared_traces_get_their_verdicts(void **state)
{
    (void)state;
    test_path captures = shared_path("captures");
    assert_status(run("lcdemu check %s/faults/slow_corner_delays.vcd", captures.text), 1);
    assert_status(run("lcdemu check %s/faults/data_set_while_e_high.vcd", captures.text), 0);
    assert_status(run("lcdemu check %s/drivers/u8g2_sed1520.vcd", captures.text), 0);
}

static void a_driver_is_not_blamed_for_a_wait_that_it_polled(void **state)
{
    (void)state;
    const outcome *result = run("lcdemu check %s --chip hd44780u --json",
                                shared_path("captures/drivers/fleury_16x2_busy.vcd").text);
    const cJSON *corners = json_at(result->json, "corners");
    for (const cJSON *corner = corners->child; corner != NULL; corner = corner->next) {
        if (strcmp(json_text(corner, "start"), "cold") == 0) {
            assert_true(cJSON_IsTrue(json_at(corner, "passed")));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_patient_driver_passes_at_all_96_corners),
        cmocka_unit_test(a_wait_of_2_ms_after_clear_fails_at_the_slow_corners),
        cmocka_unit_test(a_chip_that_shows_what_was_meant_is_not_blamed),
        cmocka_unit_test(a_lost_letter_fails_by_its_screen_though_the_finding_is_allowed),
        cmocka_unit_test(a_warning_fails_only_if_strict_and_not_allowed),
        cmocka_unit_test(a_chip_supply_or_oscillator_that_is_given_narrows_the_corners),
        cmocka_unit_test(json_has_every_corner_and_margin),
        cmocka_unit_test(the_shared_traces_get_their_verdicts),
        cmocka_unit_test(a_driver_is_not_blamed_for_a_wait_that_it_polled),
    };
    return cmocka_run_group_tests(tests, make_traces, NULL);
}
