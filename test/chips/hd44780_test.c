/* The HD44780 alone, against the sentences of its datasheet. */
#include "lcdemu/hd44780.h"
#include "lcdemu/rom.h"
#include "test/support/testing.h"

enum {
    STATUS = LCDEMU_RW,
    READ = LCDEMU_RS | LCDEMU_RW,
    BUSY = 0x80,
    LONG_WAIT_NS = 3000000
};

static lcdemu_hd44780 chip;
static uint64_t now_ns;
static uint8_t rom[LCDEMU_ROM_SIZE];

/* One strobe of 500 ns that ends at `now_ns`. Returns what the chip drove. */
static uint8_t strobe(lcdemu_pins levels)
{
    lcdemu_pins answer = 0;
    lcdemu_hd44780_set_pins(&chip, now_ns - 500, levels | LCDEMU_E);
    lcdemu_hd44780_output(&chip, now_ns, &answer);
    lcdemu_hd44780_set_pins(&chip, now_ns, levels);
    return (uint8_t)answer;
}

static uint8_t send(lcdemu_pins levels)
{
    now_ns += LONG_WAIT_NS;
    return strobe(levels);
}

static void print(const char *text)
{
    for (; *text != '\0'; text++) {
        send(LCDEMU_RS | (uint8_t)*text);
    }
}

static void power_on(const char *name, uint32_t fosc_hz)
{
    lcdemu_hd44780_config config;
    assert_true(lcdemu_hd44780_config_of(name, &config));
    assert_true(lcdemu_rom_load(rom, "a00", NULL));
    config.fosc_hz = fosc_hz;
    lcdemu_hd44780_power_on(&chip, &config, 0);
    now_ns = 50000000;
}

static void start(uint8_t function_set)
{
    power_on("hd44780u", 270000);
    send(function_set);
    send(0x0C);
}

static uint8_t dots(unsigned row, unsigned position)
{
    return lcdemu_hd44780_dots(&chip, now_ns, rom, row, position);
}

static uint64_t busy_time_of(lcdemu_pins levels)
{
    send(levels);
    return chip.busy_until_ns - now_ns;
}

static void the_power_on_reset_clears_and_selects_8_bits_one_line_off_increment(void **state)
{
    (void)state;
    power_on("hd44780u", 270000);
    assert_false(chip.four_bit || chip.two_lines || chip.tall_font || chip.shift_on_write);
    assert_false(chip.display_on || chip.cursor_on || chip.blink_on);
    assert_true(chip.increment);
    for (size_t cell = 0; cell < 80; cell++) {
        assert_int_equal(chip.ddram[cell], 0x20);
    }
}

static void the_busy_state_lasts_for_10_ms_after_power_on(void **state)
{
    (void)state;
    power_on("hd44780u", 270000);
    assert_int_equal(lcdemu_hd44780_status(&chip, 9999999), BUSY);
    assert_int_equal(lcdemu_hd44780_status(&chip, 10000000), 0);
}

static void clear_display_writes_spaces_and_sets_address_0_and_unshifts(void **state)
{
    (void)state;
    start(0x38);
    send(0xC5);
    print("AB");
    send(0x18);
    send(0x01);
    assert_memory_equal(&chip.ddram[45], "  ", 2);
    assert_int_equal(send(STATUS), 0);
    assert_int_equal(chip.shift, 0);
}

static void clear_display_sets_increment_and_does_not_change_s_or_cgram(void **state)
{
    (void)state;
    start(0x38);
    send(0x40);
    send(LCDEMU_RS | 0x15);
    send(0x05);
    send(0x01);
    assert_true(chip.increment && chip.shift_on_write);
    assert_false(chip.cgram_selected);
    assert_int_equal(chip.cgram[0], 0x15);
}

static void return_home_unshifts_and_does_not_change_ddram_or_the_entry_mode(void **state)
{
    (void)state;
    start(0x38);
    print("AB");
    send(0x04);
    send(0x1C);
    send(0x03);
    assert_int_equal(send(STATUS), 0);
    assert_int_equal(chip.shift, 0);
    assert_memory_equal(chip.ddram, "AB", 2);
    assert_false(chip.increment);
}

static void entry_mode_increments_or_decrements_the_address_after_each_write(void **state)
{
    (void)state;
    start(0x38);
    send(0x85);
    print("ab");
    send(0x04);
    print("cd");
    assert_memory_equal(&chip.ddram[5], "adc", 3);
    assert_int_equal(send(STATUS), 5);
}

static void with_s_the_display_shifts_so_that_the_cursor_seems_to_stand_still(void **state)
{
    (void)state;
    start(0x38);
    send(0x0E);
    send(0x85);
    for (uint8_t mode = 0x05; mode <= 0x07; mode += 2) {
        send(mode);
        print("   ");
        assert_int_equal(dots(7, 5), 0x1F);
        assert_int_equal(chip.shift, mode == 0x05 ? 77 : 0);
    }
}

static void reading_ddram_or_writing_cgram_does_not_shift_the_display(void **state)
{
    (void)state;
    start(0x38);
    send(0x07);
    send(0x80);
    send(READ);
    send(0x40);
    print("\x01");
    assert_int_equal(chip.shift, 0);
}

static void with_the_display_off_the_data_remains_in_ddram(void **state)
{
    (void)state;
    start(0x38);
    print("T");
    send(0x0B);
    assert_int_equal(dots(0, 0), 0);
    assert_int_equal(dots(7, 1), 0);
    send(0x0C);
    assert_int_equal(dots(0, 0), 0x1F);
}

static void the_cursor_is_five_dots_in_the_8th_line_or_for_5x10_the_11th(void **state)
{
    (void)state;
    start(0x30);
    send(0x0E);
    assert_int_equal(dots(7, 0), 0x1F);
    assert_int_equal(dots(6, 0), 0);
    assert_int_equal(dots(7, 1), 0);
    send(0x34);
    assert_int_equal(dots(7, 0), 0);
    assert_int_equal(dots(10, 0), 0x1F);
}

static void the_character_blinks_at_409_6_ms_intervals_at_250_khz(void **state)
{
    (void)state;
    power_on("hd44780u", 250000);
    send(0x0D);
    const struct {
        uint64_t time_ns;
        uint8_t dots;
    } moments[] = {{409599999, 0}, {409600000, 0x1F}, {819199999, 0x1F}, {819200000, 0}};
    for (size_t i = 0; i < COUNT(moments); i++) {
        now_ns = moments[i].time_ns;
        assert_int_equal(dots(3, 0), moments[i].dots);
    }
}

static void cursor_shift_moves_to_the_second_line_when_it_passes_the_40th_digit(void **state)
{
    (void)state;
    start(0x38);
    send(0x80 | 0x27);
    send(0x14);
    assert_int_equal(send(STATUS), 0x40);
    send(0x10);
    assert_int_equal(send(STATUS), 0x27);
}

static void display_shift_moves_both_lines_each_in_itself_and_keeps_the_address(void **state)
{
    (void)state;
    start(0x38);
    send(0x80 | 0x27);
    print("T_");
    send(0x1C);
    assert_int_equal(dots(0, 0), 0x1F);
    assert_int_equal(dots(8 + 6, 1), 0x1F);
    assert_int_equal(dots(8 + 0, 0), 0);
    assert_int_equal(send(STATUS), 0x41);
}

static void the_address_counter_wraps_at_the_ends_of_each_ram(void **state)
{
    (void)state;
    const struct {
        uint8_t function_set, set_address, entry_mode, next;
    } wraps[] = {
        {0x30, 0x80 | 0x4F, 0x06, 0x00}, {0x30, 0x80 | 0x00, 0x04, 0x4F},
        {0x30, 0x80 | 0x27, 0x06, 0x28}, {0x38, 0x80 | 0x27, 0x06, 0x40},
        {0x38, 0x80 | 0x67, 0x06, 0x00}, {0x38, 0x80 | 0x40, 0x04, 0x27},
        {0x38, 0x80 | 0x00, 0x04, 0x67}, {0x38, 0x40 | 0x3F, 0x06, 0x00},
        {0x38, 0x40 | 0x00, 0x04, 0x3F},
    };
    for (size_t i = 0; i < COUNT(wraps); i++) {
        start(wraps[i].function_set);
        send(wraps[i].entry_mode);
        send(wraps[i].set_address);
        print("x");
        assert_int_equal(send(STATUS), wraps[i].next);
    }
}

static void function_set_selects_the_duty_and_two_lines_cannot_be_5x10(void **state)
{
    (void)state;
    const unsigned duties[][2] = {{0x30, 8}, {0x34, 11}, {0x38, 16}, {0x3C, 16}};
    for (size_t i = 0; i < COUNT(duties); i++) {
        start((uint8_t)duties[i][0]);
        assert_int_equal(lcdemu_hd44780_duty(&chip), duties[i][1]);
    }
}

static void a_frame_is_3200_cycles_or_at_1_11_duty_4400(void **state)
{
    (void)state;
    const unsigned frames[][2] = {{0x30, 3200}, {0x34, 4400}, {0x38, 3200}};
    for (size_t i = 0; i < COUNT(frames); i++) {
        power_on("hd44780u", 250000);
        send(frames[i][0] ^ 0x08);
        send(frames[i][0]);
        uint64_t frame_ns = frames[i][1] * UINT64_C(4000);
        assert_int_equal(lcdemu_hd44780_scan_row(&chip, now_ns + frame_ns - 1),
                         lcdemu_hd44780_duty(&chip) - 1);
        assert_int_equal(lcdemu_hd44780_scan_row(&chip, now_ns + frame_ns), 0);
    }
}

static void with_4_bits_the_high_nibble_comes_first_and_a_read_takes_two_too(void **state)
{
    (void)state;
    start(0x38);
    send(0x2F);
    send(0xCF);
    assert_true(chip.low_nibble_next);
    send(0x5F);
    assert_int_equal(send(STATUS), 0x40);
    assert_int_equal(send(STATUS), 0x50);
}

static void code_bit_3_has_no_effect_on_which_cgram_character_shows(void **state)
{
    (void)state;
    start(0x38);
    send(0x40 | 2 << 3 | 1);
    send(LCDEMU_RS | 0xEA);
    send(0x80);
    print("\x02\x0A");
    assert_int_equal(dots(1, 0), 0x0A);
    assert_int_equal(dots(1, 1), 0x0A);
}

static void in_5x10_code_bits_1_and_2_select_one_of_four_cgram_characters(void **state)
{
    (void)state;
    start(0x34);
    send(0x40 | 1 << 4 | 9);
    send(LCDEMU_RS | 0x11);
    send(0x80);
    print("\x02\x03\x0B\x01");
    for (unsigned position = 0; position < 4; position++) {
        assert_int_equal(dots(9, position), position < 3 ? 0x11 : 0);
    }
}

static void tall_glyphs_show_their_descenders_only_in_5x10(void **state)
{
    (void)state;
    start(0x34);
    print("\xF0");
    assert_int_equal(dots(9, 0), 0x10);
    send(0x30);
    assert_int_equal(dots(9, 0), 0);
}

static void after_an_address_set_or_a_cursor_shift_a_read_needs_no_dummy(void **state)
{
    (void)state;
    start(0x38);
    print("abcd");
    send(0x80);
    assert_int_equal(send(READ), 'a');
    assert_int_equal(send(READ), 'b');
    send(0x14);
    assert_int_equal(send(READ), 'd');
}

static void a_read_straight_after_a_write_gives_the_old_byte(void **state)
{
    (void)state;
    start(0x38);
    print("abc");
    send(0x80);
    print("X");
    assert_int_equal(send(READ), 'X');
    assert_int_equal(send(READ), 'c');
}

static void execution_takes_37_us_and_clear_and_home_1_52_ms_at_270_khz(void **state)
{
    (void)state;
    start(0x38);
    const lcdemu_pins short_ones[] = {0x06, 0x0C, 0x14, 0x38, 0x40, 0x80, LCDEMU_RS | 'A', READ};
    for (size_t i = 0; i < COUNT(short_ones); i++) {
        assert_in_range(busy_time_of(short_ones[i]), 36500, 37500);
    }
    assert_in_range(busy_time_of(0x01), 1515000, 1520000);
    assert_in_range(busy_time_of(0x02), 1515000, 1520000);
}

static void execution_time_changes_with_the_frequency_and_the_clone(void **state)
{
    (void)state;
    power_on("splc780d", 190000);
    assert_in_range(busy_time_of(0x01), 2155000, 2160000);
    assert_in_range(busy_time_of(0x06), 52500, 53000);
    power_on("ks0066u", 270000);
    assert_in_range(busy_time_of(0x01), 1525000, 1530000);
    assert_in_range(busy_time_of(0x06), 38500, 39000);
    assert_in_range(busy_time_of(LCDEMU_RS), 42500, 43000);
}

static void while_busy_nothing_but_the_status_read_is_accepted(void **state)
{
    (void)state;
    start(0x38);
    send(0x01);
    uint64_t ready_ns = chip.busy_until_ns;
    now_ns += 100000;
    strobe(LCDEMU_RS | 'A');
    now_ns += 100000;
    assert_int_equal(strobe(STATUS), BUSY);
    assert_int_equal(chip.ddram[0], ' ');
    assert_int_equal(chip.busy_until_ns, ready_ns);
}

static void the_address_counter_steps_1_5_cycles_after_the_busy_flag_falls(void **state)
{
    (void)state;
    power_on("hd44780u", 250000);
    print("A");
    assert_int_equal(lcdemu_hd44780_status(&chip, now_ns + 39999), BUSY | 0);
    assert_int_equal(lcdemu_hd44780_status(&chip, now_ns + 45999), 0);
    assert_int_equal(lcdemu_hd44780_status(&chip, now_ns + 46000), 1);
}

static void read_data_is_driven_from_160_ns_after_e_rises_until_it_falls(void **state)
{
    (void)state;
    start(0x38);
    lcdemu_pins levels = 0;
    lcdemu_hd44780_set_pins(&chip, now_ns + 1000, STATUS | LCDEMU_E);
    assert_int_equal(lcdemu_hd44780_output(&chip, now_ns + 1159, &levels), 0);
    assert_int_equal(lcdemu_hd44780_output(&chip, now_ns + 1160, &levels), LCDEMU_DB0_7);
    lcdemu_hd44780_set_pins(&chip, now_ns + 1500, STATUS);
    assert_int_equal(lcdemu_hd44780_output(&chip, now_ns + 1500, &levels), 0);
}

static void in_one_instant_a_rise_sees_the_new_rs_and_a_fall_the_old_data(void **state)
{
    (void)state;
    start(0x38);
    lcdemu_hd44780_set_pins(&chip, now_ns + LONG_WAIT_NS, LCDEMU_E | LCDEMU_RS | 'A');
    lcdemu_hd44780_set_pins(&chip, now_ns + LONG_WAIT_NS + 500, 'B');
    assert_int_equal(chip.ddram[0], 'A');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_power_on_reset_clears_and_selects_8_bits_one_line_off_increment),
        cmocka_unit_test(the_busy_state_lasts_for_10_ms_after_power_on),
        cmocka_unit_test(clear_display_writes_spaces_and_sets_address_0_and_unshifts),
        cmocka_unit_test(clear_display_sets_increment_and_does_not_change_s_or_cgram),
        cmocka_unit_test(return_home_unshifts_and_does_not_change_ddram_or_the_entry_mode),
        cmocka_unit_test(entry_mode_increments_or_decrements_the_address_after_each_write),
        cmocka_unit_test(with_s_the_display_shifts_so_that_the_cursor_seems_to_stand_still),
        cmocka_unit_test(reading_ddram_or_writing_cgram_does_not_shift_the_display),
        cmocka_unit_test(with_the_display_off_the_data_remains_in_ddram),
        cmocka_unit_test(the_cursor_is_five_dots_in_the_8th_line_or_for_5x10_the_11th),
        cmocka_unit_test(the_character_blinks_at_409_6_ms_intervals_at_250_khz),
        cmocka_unit_test(cursor_shift_moves_to_the_second_line_when_it_passes_the_40th_digit),
        cmocka_unit_test(display_shift_moves_both_lines_each_in_itself_and_keeps_the_address),
        cmocka_unit_test(the_address_counter_wraps_at_the_ends_of_each_ram),
        cmocka_unit_test(function_set_selects_the_duty_and_two_lines_cannot_be_5x10),
        cmocka_unit_test(a_frame_is_3200_cycles_or_at_1_11_duty_4400),
        cmocka_unit_test(with_4_bits_the_high_nibble_comes_first_and_a_read_takes_two_too),
        cmocka_unit_test(code_bit_3_has_no_effect_on_which_cgram_character_shows),
        cmocka_unit_test(in_5x10_code_bits_1_and_2_select_one_of_four_cgram_characters),
        cmocka_unit_test(tall_glyphs_show_their_descenders_only_in_5x10),
        cmocka_unit_test(after_an_address_set_or_a_cursor_shift_a_read_needs_no_dummy),
        cmocka_unit_test(a_read_straight_after_a_write_gives_the_old_byte),
        cmocka_unit_test(execution_takes_37_us_and_clear_and_home_1_52_ms_at_270_khz),
        cmocka_unit_test(execution_time_changes_with_the_frequency_and_the_clone),
        cmocka_unit_test(while_busy_nothing_but_the_status_read_is_accepted),
        cmocka_unit_test(the_address_counter_steps_1_5_cycles_after_the_busy_flag_falls),
        cmocka_unit_test(read_data_is_driven_from_160_ns_after_e_rises_until_it_falls),
        cmocka_unit_test(in_one_instant_a_rise_sees_the_new_rs_and_a_fall_the_old_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
