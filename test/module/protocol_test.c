/* The nibble phase, the initialisation, and starts that are not cold. */
#include "core/module/corner.h"
#include "test/support/host.h"
#include "test/support/testing.h"

static void send_nibbles(host *h, const char *digits)
{
    for (; *digits != '\0'; digits++) {
        host_strobe(h, INSTRUCTION,
                    (uint8_t)((*digits <= '9' ? *digits - '0' : *digits - 'A' + 10) << 4));
        host_wait(h, 5 * MS);
    }
}

static void a_status_read_of_one_nibble_puts_the_chip_out_of_step(void **state)
{
    (void)state;
    for (unsigned strobes = 1; strobes <= 2; strobes++) {
        host h = host_ready("16x2", LCDEMU_DB4_7);
        for (unsigned i = 0; i < strobes; i++) {
            host_read_strobe(&h, INSTRUCTION);
        }
        host_print(&h, "Hello, world!");
        assert_string_equal(host_findings(&h), strobes == 1 ? "nibble-mismatch" : "");
        lcdemu_screen meant;
        assert_false(lcdemu_module_meant_screen(h.module, &meant));
        host_close(&h);
    }
}

static void after_a_reset_in_mid_byte_3_3_3_2_is_no_mismatch_and_less_is(void **state)
{
    (void)state;
    const char *const restarts[][3] = {{"3332280C01", "", "again"},
                                       {"32280C01", "nibble-mismatch", NULL}};
    for (size_t i = 0; i < COUNT(restarts); i++) {
        host h = host_ready("16x2", LCDEMU_DB4_7);
        host_strobe(&h, DATA, 0x70);
        send_nibbles(&h, restarts[i][0]);
        host_print(&h, "again");
        assert_string_equal(host_findings(&h), restarts[i][1]);
        if (restarts[i][2] != NULL) {
            assert_string_equal(host_row(&h, 0), restarts[i][2]);
        }
        host_close(&h);
    }
}

static void pins_that_float_during_a_reset_do_not_spoil_the_initialisation(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("16x2", NULL);
    host h = host_on(&setup, LCDEMU_DB4_7);
    host_wait(&h, 50 * MS);
    host_set(&h, LCDEMU_RS | LCDEMU_DB4_7, UINT32_MAX);
    host_wait(&h, US);
    host_set(&h, LCDEMU_E, LCDEMU_E);
    host_wait(&h, 50 * MS);
    send_nibbles(&h, "3332280C01");
    host_print(&h, "A");
    assert_string_equal(host_findings(&h), "address-setup");
    host_close(&h);
}

/* As on an 8051, whose ports come up high. */
static void the_first_write_of_a_driver_that_finds_e_high_is_a_write(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.chip = "ks0066u"});
    setup.evidence.recorded = true;
    host h = host_on(&setup, 0);
    h.data_pins = LCDEMU_DB0_7;
    host_set(&h, LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW | LCDEMU_E, UINT32_MAX);
    host_wait(&h, 50 * MS);
    host_send(&h, 0x38);
    host_send(&h, 0x0C);
    host_send(&h, 0xC0);
    host_print(&h, "second");
    assert_string_equal(host_row(&h, 1), "second");
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

static void a_stray_strobe_that_is_lost_leaves_the_chip_in_step(void **state)
{
    (void)state;
    for (unsigned more = 0; more <= 1; more++) {
        host h = host_ready("16x2", LCDEMU_DB4_7);
        host_write(&h, DATA, 'A');
        host_strobe(&h, DATA, 0x10);
        host_wait(&h, MS);
        host_print(&h, "BC");
        if (more) {
            host_send(&h, 0xC0);
            host_print(&h, "D");
        }
        assert_string_equal(host_row(&h, 0), "ABC");
        assert_string_equal(host_findings(&h), "write-while-busy");
        assert_string_equal(host_finding(&h, LCDEMU_WRITE_WHILE_BUSY).summary,
                            "1 write lost: nibble 1 of data");
        lcdemu_screen meant;
        assert_false(lcdemu_module_meant_screen(h.module, &meant));
        host_close(&h);
    }
}

static void a_port_that_comes_up_high_does_not_fail_a_warm_start(void **state)
{
    (void)state;
    for (lcdemu_start start = LCDEMU_START_8BIT; start <= LCDEMU_START_MID_BYTE; start++) {
        lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.start = start});
        setup.evidence.recorded = true;
        host h = host_on(&setup, 0);
        h.data_pins = LCDEMU_DB4_7;
        host_set(&h, LCDEMU_DB4_7 | LCDEMU_RS | LCDEMU_E, UINT32_MAX);
        host_wait(&h, US);
        host_set(&h, LCDEMU_E, 0);
        host_initialise(&h);
        host_print(&h, "Hello");
        assert_string_equal(host_row(&h, 0), "Hello");
        assert_string_equal(host_findings(&h), "");
        host_close(&h);
    }
}

static void an_initialisation_is_held_against_its_own_chips_chart(void **state)
{
    (void)state;
    const struct {
        const char *chip, *nibbles, *findings;
    } cases[] = {
        {"hd44780u", "3332280C01", ""},
        {"hd44780u", "03030302280C01", ""},
        {"hd44780u", "332280C01", "init-incomplete"},
        {"hd44780u", "2280C01", "init-incomplete"},
        {"hd44780u", "33320C01", "init-incomplete"},
        {"ks0066u", "2280C01", ""},
        {"st7066u", "2280C01", "init-incomplete"},
        {"st7066u", "32280C01", ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.chip = cases[i].chip});
        host h = host_on(&setup, LCDEMU_DB4_7);
        host_wait(&h, 50 * MS);
        send_nibbles(&h, cases[i].nibbles);
        host_print(&h, "A");
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void data_before_any_function_set_is_an_incomplete_initialisation(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("8x1", NULL);
    host h = host_on(&setup, LCDEMU_DB0_7);
    host_wait(&h, 50 * MS);
    host_send(&h, 0x0C);
    host_print(&h, "A");
    assert_string_equal(host_findings(&h), "init-incomplete");
    host_close(&h);
}

static void a_later_function_set_is_late_only_if_it_changes_the_lines_by_itself(void **state)
{
    (void)state;
    const char *const cases[][2] = {{"20", "late-function-set"},
                                    {"2006", "late-function-set"},
                                    {"28", ""},
                                    {"2C", ""},
                                    {"333220", ""},
                                    {"33", ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = host_ready("16x2", LCDEMU_DB4_7);
        send_nibbles(&h, cases[i][0]);
        assert_string_equal(host_findings(&h), cases[i][1]);
        host_close(&h);
    }
}

static void the_datasheets_initialisation_works_at_all_96_corners(void **state)
{
    (void)state;
    const lcdemu_setup typical = host_setup("16x2", NULL);
    lcdemu_corner corner;
    size_t count = 0;
    for (; lcdemu_corner_at(&typical, count, &corner); count++) {
        lcdemu_setup setup = typical;
        lcdemu_corner_apply(&corner, &setup);
        for (lcdemu_pins bus = LCDEMU_DB4_7; bus <= LCDEMU_DB0_7; bus += LCDEMU_DB0_3) {
            host h = host_on(&setup, bus);
            host_initialise(&h);
            host_print(&h, "Hello");
            assert_string_equal(host_row(&h, 0), "Hello");
            assert_string_equal(host_findings(&h), "");
            host_close(&h);
        }
        if (count == 0) {
            assert_string_equal(lcdemu_corner_name(&corner).text,
                                "HD44780U, 5 V, 270 kHz, cold start");
        }
    }
    assert_int_equal(count, 4 * 2 * 3 * 4);
}

static void what_a_warm_start_loses_is_forgiven_only_if_the_initialisation_recovers(void **state)
{
    (void)state;
    const char *const rests[][2] = {{"3332280C01", ""}, {"32280C01", "write-while-busy"}};
    for (size_t i = 0; i < COUNT(rests); i++) {
        lcdemu_setup setup = host_setup("16x2", &(lcdemu_options){.start = LCDEMU_START_MID_BYTE});
        host h = host_on(&setup, LCDEMU_DB4_7);
        host_strobe(&h, INSTRUCTION, 0x30);
        host_wait(&h, 200 * US);
        host_strobe(&h, INSTRUCTION, 0x30);
        host_wait(&h, 5 * MS);
        send_nibbles(&h, rests[i][0]);
        host_print(&h, "Hello");
        assert_string_equal(host_findings(&h), rests[i][1]);
        host_close(&h);
    }
}

static void a_power_cut_blanks_the_glass_and_needs_a_new_initialisation(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB4_7);
    host_print(&h, "Hello");
    host_set(&h, LCDEMU_VDD, 0);
    host_print(&h, "unheard");
    assert_string_equal(host_row(&h, 0), "");
    assert_false(lcdemu_module_backlight(h.module));
    host_set(&h, LCDEMU_VDD, LCDEMU_VDD);
    host_initialise(&h);
    host_print(&h, "again");
    assert_string_equal(host_row(&h, 0), "again");
    assert_string_equal(host_findings(&h), "");

    host_set(&h, LCDEMU_VDD, 0);
    host_set(&h, LCDEMU_VDD, LCDEMU_VDD);
    host_print(&h, "early");
    assert_contains(host_findings(&h), "power-on-wait");
    host_close(&h);
}

static void a_restored_snapshot_carries_on_as_its_original_did(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB4_7);
    host_strobe(&h, DATA, 0x40);
    host saved = h;
    lcdemu_module *snapshot = lcdemu_module_clone(h.module);
    host_print(&h, "garbage");
    host_send(&h, 0x01);
    lcdemu_module_restore(h.module, snapshot);
    h = saved;
    host_strobe(&h, DATA, 0x10);
    assert_string_equal(host_row(&h, 0), "A");
    assert_string_equal(host_findings(&h), "");
    lcdemu_module_free(snapshot);
    host_close(&h);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_status_read_of_one_nibble_puts_the_chip_out_of_step),
        cmocka_unit_test(after_a_reset_in_mid_byte_3_3_3_2_is_no_mismatch_and_less_is),
        cmocka_unit_test(pins_that_float_during_a_reset_do_not_spoil_the_initialisation),
        cmocka_unit_test(the_first_write_of_a_driver_that_finds_e_high_is_a_write),
        cmocka_unit_test(a_stray_strobe_that_is_lost_leaves_the_chip_in_step),
        cmocka_unit_test(a_port_that_comes_up_high_does_not_fail_a_warm_start),
        cmocka_unit_test(an_initialisation_is_held_against_its_own_chips_chart),
        cmocka_unit_test(data_before_any_function_set_is_an_incomplete_initialisation),
        cmocka_unit_test(a_later_function_set_is_late_only_if_it_changes_the_lines_by_itself),
        cmocka_unit_test(the_datasheets_initialisation_works_at_all_96_corners),
        cmocka_unit_test(what_a_warm_start_loses_is_forgiven_only_if_the_initialisation_recovers),
        cmocka_unit_test(a_power_cut_blanks_the_glass_and_needs_a_new_initialisation),
        cmocka_unit_test(a_restored_snapshot_carries_on_as_its_original_did),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
