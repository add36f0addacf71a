#include "test/double/driver.h"

enum {
    EIGHT_BITS_TWO_LINES = 0x38,
    SED_SET_COLUMN = 0x00,
    SED_DISPLAY_ON = 0xAF,
    SED_SET_PAGE = 0xB8,
    SED_IDLE_STATUS = 0x40
};

static void put(lcdemu_double *lcd, lcdemu_pins select, unsigned value)
{
    lcdemu_bus_write(lcd, select, (uint8_t)value);
    lcdemu_wait_ms(lcd, 5);
}

static void initialise_8_bits(lcdemu_double *lcd, lcdemu_pins chips)
{
    lcdemu_wait_ms(lcd, 50);
    for (int i = 0; i < 4; i++) {
        put(lcd, chips, EIGHT_BITS_TWO_LINES);
    }
    put(lcd, chips, DISPLAY_ON);
    put(lcd, chips, CLEAR_DISPLAY);
    put(lcd, chips, ENTRY_INCREMENT);
}

static void write_and_read_back(lcdemu_double *lcd, void *context)
{
    (void)context;
    initialise_8_bits(lcd, 0);
    lcdemu_bus_write(lcd, LCDEMU_RS, 'M');
    lcdemu_assert_true(lcd, (lcdemu_bus_read(lcd, 0) & BUSY_FLAG) != 0);
    lcdemu_wait_us(lcd, 100);
    lcdemu_assert_true(lcd, lcdemu_bus_read(lcd, 0) == 1);
    put(lcd, 0, SET_DDRAM);
    lcdemu_assert_true(lcd, lcdemu_bus_read(lcd, LCDEMU_RS) == 'M');
    lcdemu_assert_row(lcd, 0, "M");
    lcdemu_assert_no_findings(lcd);
}

static void cycles_write_and_read_an_hd44780_at_every_corner(void **state)
{
    lcdemu_assert_corners(*state, LCDEMU_VARY_ALL, write_and_read_back, NULL);
}

static void a_cycle_takes_four_call_times(void **state)
{
    lcdemu_set_call_time_ns(*state, 250);
    lcdemu_bus_write(*state, 0, 0);
    assert_int_equal(lcdemu_elapsed_ns(*state), 1000);
    lcdemu_bus_read(*state, 0);
    assert_int_equal(lcdemu_elapsed_ns(*state), 2000);
}

static void each_enable_of_a_40x4_reaches_its_own_half(void **state)
{
    lcdemu_double *lcd = *state;
    initialise_8_bits(lcd, LCDEMU_E1 | LCDEMU_E2);
    put(lcd, LCDEMU_E1 | LCDEMU_RS, '1');
    put(lcd, LCDEMU_E2 | LCDEMU_RS, '2');
    lcdemu_assert_screen(lcd, "1\n\n2");
    lcdemu_assert_no_findings(lcd);
    assert_int_equal(lcdemu_get_cursor(lcd).row, 2);

    put(lcd, LCDEMU_E1, DISPLAY_ON | CURSOR_ON);
    put(lcd, LCDEMU_E2 | LCDEMU_RS, '3');
    assert_int_equal(lcdemu_get_cursor(lcd).row, 0);
}

/* `context` holds the pins that rest high. */
static void draw_on_both_chips(lcdemu_double *lcd, void *context)
{
    const lcdemu_pins resting = *(const lcdemu_pins *)context;
    lcdemu_write_pins(lcd, LCDEMU_RES | LCDEMU_CS1 | LCDEMU_CS2 | LCDEMU_RD | LCDEMU_WR,
                      (resting ^ LCDEMU_RES) | LCDEMU_CS1 | LCDEMU_CS2);
    lcdemu_wait_us(lcd, 10);
    lcdemu_write_pins(lcd, LCDEMU_RES, resting);
    lcdemu_wait_ms(lcd, 2);
    lcdemu_bus_write(lcd, LCDEMU_CS1 | LCDEMU_CS2, SED_DISPLAY_ON);
    lcdemu_bus_write(lcd, LCDEMU_CS1 | LCDEMU_CS2, SED_SET_PAGE);
    lcdemu_bus_write(lcd, LCDEMU_CS1 | LCDEMU_A0, 0x01);
    lcdemu_bus_write(lcd, LCDEMU_CS2 | LCDEMU_A0, 0x02);
    lcdemu_assert_true(lcd, lcdemu_bus_read(lcd, LCDEMU_CS2) == SED_IDLE_STATUS);
    lcdemu_bus_write(lcd, LCDEMU_CS2, SED_SET_COLUMN);
    lcdemu_bus_read(lcd, LCDEMU_CS2 | LCDEMU_A0);
    lcdemu_assert_true(lcd, lcdemu_bus_read(lcd, LCDEMU_CS2 | LCDEMU_A0) == 0x02);
    lcdemu_assert_dots(lcd, 0, 0, "#.\n..");
    lcdemu_assert_dots(lcd, 61, 0, "..\n#.");
    lcdemu_assert_no_findings(lcd);
}

static void chip_selects_work_on_the_68_family_bus(void **state)
{
    lcdemu_pins resting = LCDEMU_RES;
    lcdemu_assert_corners(*state, LCDEMU_VARY_ALL, draw_on_both_chips, &resting);
}

static void chip_selects_work_on_the_80_family_bus(void **state)
{
    lcdemu_pins resting = LCDEMU_RD | LCDEMU_WR;
    lcdemu_assert_corners(*state, LCDEMU_VARY_ALL, draw_on_both_chips, &resting);
}

static void a_reset_counts_the_strobes_of_either_bus_and_the_driver_recovers(void **state)
{
    lcdemu_pins resting[] = {LCDEMU_RES, LCDEMU_RD | LCDEMU_WR};
    (void)state;
    for (size_t i = 0; i < COUNT(resting); i++) {
        lcdemu_double *lcd = lcdemu_cmocka_double("gb12232c", NULL);
        unsigned strobes = 1;
        while (lcdemu_run_until_reset(lcd, strobes, draw_on_both_chips, &resting[i])) {
            strobes++;
        }
        assert_int_equal(strobes, 8 + 1); /* the driver makes eight cycles */
        lcdemu_double_free(lcd);
    }
}

static void data_pins_with_no_direction_let_go_while_rd_is_low(void **state)
{
    lcdemu_double *lcd = *state;
    lcdemu_write_pins(lcd, LCDEMU_RES | LCDEMU_CS1 | LCDEMU_CS2 | LCDEMU_RD | LCDEMU_WR | LCDEMU_A0,
                      LCDEMU_CS2 | LCDEMU_RD | LCDEMU_WR);
    lcdemu_wait_ms(lcd, 2);
    lcdemu_write_pins(lcd, LCDEMU_DB0_7, SED_DISPLAY_ON);
    lcdemu_write_pin(lcd, LCDEMU_WR, false);
    lcdemu_write_pin(lcd, LCDEMU_WR, true);
    lcdemu_write_pin(lcd, LCDEMU_RD, false);
    assert_int_equal(lcdemu_read_pins(lcd, LCDEMU_DB0_7), SED_IDLE_STATUS);
    lcdemu_write_pin(lcd, LCDEMU_RD, true);
    lcdemu_assert_no_findings(lcd);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        lcdemu_unit_test(cycles_write_and_read_an_hd44780_at_every_corner, "16x2"),
        lcdemu_unit_test(a_cycle_takes_four_call_times, "16x2"),
        lcdemu_unit_test(each_enable_of_a_40x4_reaches_its_own_half, "40x4"),
        lcdemu_unit_test(chip_selects_work_on_the_68_family_bus, "gb12232c"),
        lcdemu_unit_test(chip_selects_work_on_the_80_family_bus, "gb12232c"),
        cmocka_unit_test(a_reset_counts_the_strobes_of_either_bus_and_the_driver_recovers),
        lcdemu_unit_test(data_pins_with_no_direction_let_go_while_rd_is_low, "gb12232c"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
