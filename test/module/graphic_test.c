/* Modules of two SED1520. */
#include "lcdemu/sed1520.h"
#include "test/support/host.h"
#include "test/support/testing.h"

static void use(host *h, bool first, bool second)
{
    if (lcdemu_module_setup(h->module)->profile.chip_selects) {
        host_wait(h, US);
        host_set(h, LCDEMU_CS1 | LCDEMU_CS2, (first ? 0 : LCDEMU_CS1) | (second ? 0 : LCDEMU_CS2));
    } else {
        h->enable = (first ? LCDEMU_E1 : 0) | (second ? LCDEMU_E2 : 0);
    }
}

/* Both chips cleared and on, at page 0 and column 0. */
static host cleared(const lcdemu_setup *setup)
{
    host h = host_on(setup, LCDEMU_DB0_7);
    use(&h, true, true);
    for (uint8_t page = 4; page-- > 0;) {
        host_write(&h, INSTRUCTION, 0xB8 | page);
        for (unsigned column = 0; column < 61; column++) {
            host_write(&h, DATA, 0);
        }
        host_write(&h, INSTRUCTION, 0);
    }
    host_write(&h, INSTRUCTION, 0xAF);
    return h;
}

static host ready(const char *profile)
{
    lcdemu_setup setup = host_setup(profile, NULL);
    return cleared(&setup);
}

static void with_either_wiring_each_chip_has_61_columns_of_all_32_rows(void **state)
{
    (void)state;
    const char *const profiles[] = {"122x32", "gb12232c"};
    for (size_t i = 0; i < COUNT(profiles); i++) {
        host h = ready(profiles[i]);
        use(&h, false, true);
        host_write(&h, INSTRUCTION, 0xBB);
        host_write(&h, DATA, 0x80);
        assert_true(lcdemu_module_dot(h.module, 61, 31));
        assert_false(lcdemu_module_dot(h.module, 0, 31));
        assert_int_equal(strchr(host_row(&h, 31), '#') - host_row(&h, 31), 61);
        assert_int_equal(host_read(&h, INSTRUCTION), 0x40);
        assert_string_equal(host_findings(&h), "");
        use(&h, true, true);
        host_read(&h, INSTRUCTION);
        assert_string_equal(host_findings(&h), "bus-contention");
        host_close(&h);
    }
}

static void a_mirrored_chip_needs_adc_reversed_and_columns_from_19(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("122x32", NULL);
    setup.profile.spans[0].mirrored = true;
    host h = cleared(&setup);
    use(&h, true, false);
    host_write(&h, DATA, 0x01);
    host_write(&h, INSTRUCTION, 0xA1);
    host_write(&h, INSTRUCTION, 19);
    host_write(&h, DATA, 0x02);
    assert_true(lcdemu_module_dot(h.module, 60, 0) && lcdemu_module_dot(h.module, 0, 1));
    host_close(&h);
}

static void the_glass_scrolls_at_the_next_frame_and_the_screen_at_once(void **state)
{
    (void)state;
    host h = ready("gb12232c");
    host_write(&h, DATA, 0x02);
    host_write(&h, INSTRUCTION, 0xC1);
    static lcdemu_dots dots;
    lcdemu_module_dots(h.module, &dots);
    assert_int_equal(dots.dots[0].drive, LCDEMU_DRIVE_OFF);
    assert_true(lcdemu_module_dot(h.module, 0, 0));
    assert_int_equal(lcdemu_module_next_dot_change_ns(h.module), 16 * MS);
    lcdemu_module_advance(h.module, 16 * MS);
    lcdemu_module_dots(h.module, &dots);
    assert_int_equal(dots.dots[0].drive, LCDEMU_DRIVE_ON);
    host_close(&h);
}

static void a_write_is_lost_for_10_us_after_res_and_a_pulse_of_it_is_no_read(void **state)
{
    (void)state;
    for (uint64_t early = 0; early <= 1; early++) {
        host h = ready("122x32");
        host_set(&h, LCDEMU_RES, LCDEMU_RES);
        host_set(&h, LCDEMU_RES, 0);
        host_wait(&h, MS);
        host_set(&h, LCDEMU_RES, LCDEMU_RES);
        h.fall_ns = h.now_ns;
        host_space(&h, 10 * US - early);
        host_write(&h, INSTRUCTION, 0xAF);
        assert_string_equal(host_findings(&h), early ? "write-while-busy" : "");
        assert_int_equal(lcdemu_module_sed1520(h.module, 0)->display_on, !early);
        host_close(&h);
    }
}

static void commands_outside_the_datasheet_are_named(void **state)
{
    (void)state;
    const struct {
        lcdemu_pins accesses[4];
        const char *findings;
    } cases[] = {
        {{79, DATA | 1}, ""},
        {{79, DATA | 1, DATA | 1}, "illegal-address"},
        {{79, DATA | LCDEMU_RW, DATA | LCDEMU_RW}, ""},
        {{79, DATA | LCDEMU_RW, DATA | LCDEMU_RW, DATA | LCDEMU_RW}, "illegal-address"},
        {{0xE2, 0xB8, DATA | 1}, ""},
        {{0xE2, DATA | 1}, "init-incomplete"},
        {{0xA2}, "illegal-instruction"},
        {{0xE0, 0xEE, 5}, ""},
        {{0xE0, 5}, "illegal-instruction"},
        {{0xA8}, "scan-mismatch"},
        {{0xA8, 0xA9}, ""},
        {{0xAE, 0xA5}, "scan-mismatch"},
        {{0xAE, DATA | 1}, "display-off"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = ready("122x32");
        use(&h, true, false);
        for (const lcdemu_pins *access = cases[i].accesses;
             access < cases[i].accesses + 4 && *access != 0; access++) {
            if ((*access & LCDEMU_RW) != 0) {
                host_read(&h, DATA);
            } else {
                host_write(&h, *access & DATA, (uint8_t)*access);
            }
        }
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void ram_on_show_that_was_never_written_is_noted(void **state)
{
    (void)state;
    lcdemu_setup setup = host_setup("122x32", &(lcdemu_options){.ram_fill = 0xFF});
    host h = host_on(&setup, LCDEMU_DB0_7);
    host_write(&h, INSTRUCTION, 0xAF);
    assert_true(lcdemu_module_dot(h.module, 3, 3));
    assert_string_equal(host_findings(&h), "unwritten-ram");
    host_close(&h);
}

static void cl_needs_35_us_at_each_level(void **state)
{
    (void)state;
    for (uint64_t early = 0; early <= 1; early++) {
        host h = ready("gb12232c");
        for (unsigned i = 0; i < 4; i++) {
            host_wait(&h, 35 * US - early);
            host_set(&h, LCDEMU_CL, ~h.levels);
        }
        assert_string_equal(host_findings(&h), early ? "display-clock" : "");
        host_close(&h);
    }
}

static void with_cl_stopped_there_is_no_picture_but_an_open_cl_is_taken_as_running(void **state)
{
    (void)state;
    host h = ready("gb12232c");
    host_write(&h, DATA, 0x01);
    host_wait(&h, 100 * MS);
    assert_true(lcdemu_module_dot(h.module, 0, 0));
    host_set(&h, LCDEMU_CL, 0);
    host_wait(&h, 100 * MS);
    assert_false(lcdemu_module_dot(h.module, 0, 0));
    assert_string_equal(host_findings(&h), "display-clock");
    host_set(&h, LCDEMU_CL, LCDEMU_CL);
    assert_true(lcdemu_module_dot(h.module, 0, 0));
    host_close(&h);
}

static void a_captured_answer_is_compared_but_for_the_dummy_read(void **state)
{
    (void)state;
    for (uint8_t answer = 0x5A; answer <= 0x5B; answer++) {
        lcdemu_setup setup = host_setup("122x32", NULL);
        setup.evidence.recorded = true;
        host h = cleared(&setup);
        use(&h, true, false);
        host_write(&h, DATA, 0x5A);
        host_write(&h, INSTRUCTION, 0);
        host_overhear(&h, DATA, 0xC5);
        host_overhear(&h, DATA, answer);
        assert_string_equal(host_findings(&h), answer == 0x5A ? "" : "read-mismatch");
        host_close(&h);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_either_wiring_each_chip_has_61_columns_of_all_32_rows),
        cmocka_unit_test(a_mirrored_chip_needs_adc_reversed_and_columns_from_19),
        cmocka_unit_test(the_glass_scrolls_at_the_next_frame_and_the_screen_at_once),
        cmocka_unit_test(a_write_is_lost_for_10_us_after_res_and_a_pulse_of_it_is_no_read),
        cmocka_unit_test(commands_outside_the_datasheet_are_named),
        cmocka_unit_test(ram_on_show_that_was_never_written_is_noted),
        cmocka_unit_test(cl_needs_35_us_at_each_level),
        cmocka_unit_test(with_cl_stopped_there_is_no_picture_but_an_open_cl_is_taken_as_running),
        cmocka_unit_test(a_captured_answer_is_compared_but_for_the_dummy_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
