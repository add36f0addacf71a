/* The SED1520 alone, against the sentences of its datasheet. */
#include "lcdemu/sed1520.h"
#include "test/support/testing.h"

enum {
    STATUS = LCDEMU_RW,
    READ = LCDEMU_A0 | LCDEMU_RW,
    FRAME_NS = 16000000
};

static lcdemu_sed1520 chip;
static uint64_t now_ns;

static void set(lcdemu_pins levels)
{
    now_ns += 1000;
    lcdemu_sed1520_set_pins(&chip, now_ns, levels);
}

static uint8_t answer(void)
{
    lcdemu_pins levels = 0;
    lcdemu_sed1520_output(&chip, now_ns + 500, &levels);
    return (uint8_t)levels;
}

/* One cycle of the 68-family bus. */
static uint8_t send(lcdemu_pins levels)
{
    set(LCDEMU_RES | LCDEMU_E | levels);
    uint8_t byte = answer();
    set(LCDEMU_RES | levels);
    return byte;
}

static void start_with(uint32_t clock_hz, lcdemu_pins levels)
{
    lcdemu_sed1520_config config;
    lcdemu_sed1520_typical(&config);
    config.clock_hz = clock_hz;
    config.own_oscillator = false;
    now_ns = 0;
    lcdemu_sed1520_power_on(&chip, &config, now_ns, levels);
}

static void start(void)
{
    start_with(2000, LCDEMU_RES);
    send(0xAF);
    send(0xB8);
}

static bool dot(unsigned segment, unsigned row)
{
    return lcdemu_sed1520_dot(&chip, now_ns, segment, row);
}

static void the_status_is_0x60_after_a_reset_and_its_flags_read_inverted(void **state)
{
    (void)state;
    start_with(2000, LCDEMU_RES);
    assert_int_equal(send(STATUS), 0x60);
    send(0xAF);
    assert_int_equal(send(STATUS), 0x40);
    send(0xA1);
    assert_int_equal(send(STATUS), 0x00);
}

static void d0_is_the_top_dot_of_a_page_and_the_column_counts_up(void **state)
{
    (void)state;
    start();
    send(0xBA);
    send(5);
    send(LCDEMU_A0 | 0x01);
    send(LCDEMU_A0 | 0x80);
    assert_true(dot(5, 16) && dot(6, 23));
    assert_false(dot(5, 17) || dot(6, 16));
    assert_int_equal(chip.column, 7);
}

static void the_column_stops_at_80_and_the_page_does_not_advance(void **state)
{
    (void)state;
    start();
    send(79);
    send(LCDEMU_A0 | 0x11);
    send(LCDEMU_A0 | 0x22);
    assert_int_equal(chip.column, 80);
    assert_int_equal(chip.page, 0);
    assert_int_equal(chip.ram[0][79], 0x11);
    assert_int_equal(chip.ram[0][0] | chip.ram[1][0], 0);
}

static void one_dummy_read_is_needed_after_setting_the_column(void **state)
{
    (void)state;
    start();
    send(78);
    send(LCDEMU_A0 | 0xAA);
    send(LCDEMU_A0 | 0xBB);
    send(78);
    assert_int_equal(send(READ), 78);
    assert_int_equal(send(READ), 0xAA);
    assert_int_equal(send(READ), 0xBB);
}

static void in_read_modify_write_only_writes_advance_and_end_returns_the_column(void **state)
{
    (void)state;
    start();
    send(LCDEMU_A0 | 0x01);
    send(LCDEMU_A0 | 0x02);
    send(0);
    send(0xE0);
    for (unsigned i = 0; i < 2; i++) {
        send(READ);
        send(LCDEMU_A0 | send(READ) | 0x80);
    }
    send(0xEE);
    assert_memory_equal(chip.ram[0], "\x81\x82", 2);
    assert_int_equal(chip.column, 0);
}

static void with_adc_reversed_column_79_is_segment_0(void **state)
{
    (void)state;
    start();
    send(0xA1);
    send(19);
    send(LCDEMU_A0 | 1);
    send(79);
    send(LCDEMU_A0 | 2);
    assert_true(dot(60, 0) && dot(0, 1));
}

static void the_start_line_shows_on_the_top_row_from_the_next_frame(void **state)
{
    (void)state;
    start();
    send(LCDEMU_A0 | 0x08);
    send(0xC0 | 3);
    assert_true(lcdemu_sed1520_dot(&chip, FRAME_NS - 1, 0, 3));
    assert_true(lcdemu_sed1520_dot(&chip, FRAME_NS, 0, 0));
}

static void with_an_outside_clock_each_period_of_cl_is_one_row(void **state)
{
    (void)state;
    start_with(0, LCDEMU_RES);
    for (unsigned period = 1; period <= 40; period++) {
        set(LCDEMU_RES | LCDEMU_CL);
        set(LCDEMU_RES);
        assert_int_equal(lcdemu_sed1520_scan_row(&chip, now_ns), period % 32);
    }
}

static void at_1_16_duty_only_16_rows_show(void **state)
{
    (void)state;
    start();
    send(0xBA);
    send(LCDEMU_A0 | 1);
    send(0xA8);
    assert_false(dot(0, 16));
    send(0xA9);
    assert_true(dot(0, 16));
}

static void static_drive_lights_every_dot_and_with_the_display_off_saves_power(void **state)
{
    (void)state;
    start();
    send(0xA5);
    assert_true(dot(30, 30));
    send(0xAE);
    assert_false(dot(30, 30));
    assert_int_equal(lcdemu_sed1520_scan_row(&chip, now_ns + FRAME_NS / 2),
                     lcdemu_sed1520_scan_row(&chip, now_ns));
}

static void disturb(void)
{
    start();
    const uint8_t commands[] = {0xA1, 0xA5, 0xA8, 0xC7, 0xB9, 0x05, 0xE0};
    for (size_t i = 0; i < COUNT(commands); i++) {
        send(commands[i]);
    }
    send(LCDEMU_A0 | 0x5A);
}

static void the_reset_command_sets_only_line_column_and_page(void **state)
{
    (void)state;
    disturb();
    send(0xE2);
    assert_int_equal(chip.start_line + chip.column, 0);
    assert_int_equal(chip.page, 3);
    assert_true(chip.display_on && chip.adc_reversed && chip.static_drive && !chip.duty_32);
}

static void an_edge_of_res_resets_all_but_ram_and_shows_in_the_status(void **state)
{
    (void)state;
    disturb();
    set(0);
    set(LCDEMU_RES);
    assert_int_equal(send(STATUS), 0xF0);
    assert_false(chip.display_on || chip.adc_reversed || chip.static_drive || !chip.duty_32);
    assert_false(chip.read_modify_write);
    assert_int_equal(chip.ram[1][79 - 5], 0x5A);
}

static void with_res_low_a_write_is_latched_as_wr_rises_and_read_while_rd_is_low(void **state)
{
    (void)state;
    const lcdemu_pins idle = LCDEMU_RD | LCDEMU_WR;
    start_with(2000, idle);
    set(LCDEMU_RD | 0xAF);
    assert_false(chip.display_on);
    set(idle | 0xAF);
    set(LCDEMU_WR);
    assert_int_equal(answer(), 0x40);
}

static void with_cs_high_the_bus_is_ignored(void **state)
{
    (void)state;
    start();
    send(LCDEMU_CS1 | 0xAE);
    assert_true(chip.display_on);
    assert_int_equal(send(LCDEMU_CS1 | STATUS), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_status_is_0x60_after_a_reset_and_its_flags_read_inverted),
        cmocka_unit_test(d0_is_the_top_dot_of_a_page_and_the_column_counts_up),
        cmocka_unit_test(the_column_stops_at_80_and_the_page_does_not_advance),
        cmocka_unit_test(one_dummy_read_is_needed_after_setting_the_column),
        cmocka_unit_test(in_read_modify_write_only_writes_advance_and_end_returns_the_column),
        cmocka_unit_test(with_adc_reversed_column_79_is_segment_0),
        cmocka_unit_test(the_start_line_shows_on_the_top_row_from_the_next_frame),
        cmocka_unit_test(with_an_outside_clock_each_period_of_cl_is_one_row),
        cmocka_unit_test(at_1_16_duty_only_16_rows_show),
        cmocka_unit_test(static_drive_lights_every_dot_and_with_the_display_off_saves_power),
        cmocka_unit_test(the_reset_command_sets_only_line_column_and_page),
        cmocka_unit_test(an_edge_of_res_resets_all_but_ram_and_shows_in_the_status),
        cmocka_unit_test(with_res_low_a_write_is_latched_as_wr_rises_and_read_while_rd_is_low),
        cmocka_unit_test(with_cs_high_the_bus_is_ignored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
