/* The core leaps from one pin change to the next. Here it is held against a chip that does not. */
#include "core/profile/font.h"
#include "test/chips/reference_hd44780.h"
#include "test/chips/reference_traffic.h"
#include "test/support/random.h"
#include "test/support/testing.h"

enum {
    BURSTS = 4000,
    POWER_ON_NS = 12345,
    BLINK_CYCLES = 102400
};

typedef struct twins {
    lcdemu_hd44780 core;
    reference_hd44780 reference;
    lcdemu_font font;
} twins;

static void power_on(twins *both, const char *name, uint32_t fosc_hz, uint8_t ram_fill)
{
    lcdemu_hd44780_config config;
    assert_true(lcdemu_hd44780_config_of(name, &config));
    assert_true(lcdemu_font_load(&both->font, "a00", NULL));
    config.fosc_hz = fosc_hz;
    config.ram_fill = ram_fill;
    lcdemu_hd44780_power_on(&both->core, &config, POWER_ON_NS);
    reference_hd44780_power_on(&both->reference, &config, POWER_ON_NS);
}

static void compare_state(const lcdemu_hd44780 *core, const reference_hd44780 *reference)
{
    uint64_t now_ns = reference->now_ns;
    assert_agree(core->address_counter, reference->ac, now_ns);
    assert_agree(core->cgram_selected, reference->cgram_selected, now_ns);
    assert_agree(core->data_register, reference->dr, now_ns);
    assert_agree(core->shift, reference->shift, now_ns);
    assert_agree(core->increment, reference->id, now_ns);
    assert_agree(core->shift_on_write, reference->s, now_ns);
    assert_agree(core->display_on, reference->d, now_ns);
    assert_agree(core->cursor_on, reference->c, now_ns);
    assert_agree(core->blink_on, reference->b, now_ns);
    assert_agree(core->four_bit, !reference->dl, now_ns);
    assert_agree(core->two_lines, reference->n, now_ns);
    assert_agree(core->tall_font, reference->f, now_ns);
    assert_agree(core->low_nibble_next, reference->second_nibble, now_ns);
    assert_agree(memcmp(core->ddram, reference->ddram, sizeof core->ddram) != 0, 0, now_ns);
    assert_agree(memcmp(core->cgram, reference->cgram, sizeof core->cgram) != 0, 0, now_ns);
}

static void compare_at(twins *both, uint64_t now_ns)
{
    const lcdemu_hd44780 *core = &both->core;
    reference_hd44780 *reference = &both->reference;
    reference_hd44780_run_to(reference, now_ns);
    lcdemu_pins levels = 0;
    lcdemu_pins expected_levels = 0;
    lcdemu_pins driven = lcdemu_hd44780_output(core, now_ns, &levels);
    assert_agree(lcdemu_hd44780_status(core, now_ns), reference_hd44780_status(reference), now_ns);
    assert_agree(driven, reference_hd44780_output(reference, &expected_levels), now_ns);
    assert_agree(levels & driven, expected_levels, now_ns);
    assert_agree(lcdemu_hd44780_duty(core), reference_hd44780_duty(reference), now_ns);
    assert_agree(lcdemu_hd44780_scan_row(core, now_ns), reference->scan_row, now_ns);
}

static void compare_dots(const twins *both)
{
    uint64_t now_ns = both->reference.now_ns;
    const uint8_t *rom = (const uint8_t *)both->font.rows;
    for (unsigned row = 0; row < 16; row++) {
        for (unsigned position = 0; position < (both->reference.n ? 40 : 80); position++) {
            assert_agree(lcdemu_hd44780_dots(&both->core, now_ns, rom, row, position),
                         reference_hd44780_dots(&both->reference, rom, row, position), now_ns);
        }
    }
}

static void set_pins(twins *both, pin_change change)
{
    compare_at(both, change.time_ns);
    lcdemu_hd44780_set_pins(&both->core, change.time_ns, change.levels);
    reference_hd44780_set_pins(&both->reference, change.levels);
    compare_state(&both->core, &both->reference);
    compare_at(both, change.time_ns);
}

static void drive_at_random(twins *both, uint64_t seed)
{
    traffic bus = {.seed = seed, .time_ns = POWER_ON_NS};
    for (int burst = 0; burst < BURSTS; burst++) {
        traffic_for_hd44780(&bus, both->core.four_bit, both->core.busy_until_ns);
        for (size_t i = 0; i < bus.count; i++) {
            uint64_t before_ns = both->reference.now_ns;
            uint32_t gap_ns = (uint32_t)(bus.changes[i].time_ns - before_ns);
            compare_at(both, before_ns + random_below(&bus.seed, gap_ns + 1));
            set_pins(both, bus.changes[i]);
        }
        if (burst % 16 == 0) {
            compare_dots(both);
        }
    }
}

static void every_clone_equals_a_chip_that_steps_each_cycle_under_any_traffic(void **state)
{
    (void)state;
    static const char *const names[] = {"hd44780u", "splc780d", "st7066u", "ks0066u"};
    static const uint32_t oscillators_hz[] = {125000, 190000, 250000, 270000, 333333, 350000};
    uint64_t seed = 0;
    for (size_t chip = 0; chip < COUNT(names); chip++) {
        for (size_t i = 0; i < COUNT(oscillators_hz); i++) {
            twins both;
            power_on(&both, names[chip], oscillators_hz[i], (uint8_t)(37 * seed));
            drive_at_random(&both, seed++);
        }
    }
}

static void write_byte(twins *both, lcdemu_pins levels)
{
    uint64_t time_ns = both->core.busy_until_ns;
    set_pins(both, (pin_change){time_ns, levels | LCDEMU_E});
    set_pins(both, (pin_change){time_ns + 500, levels});
}

static void busy_flag_address_and_scan_change_in_the_same_nanosecond(void **state)
{
    (void)state;
    twins both;
    power_on(&both, "ks0066u", 270000, 0);
    write_byte(&both, 0x38);
    write_byte(&both, LCDEMU_RS | 'A');
    uint64_t end_ns = both.reference.now_ns + 800000; /* past the first row's end */
    while (both.reference.now_ns < end_ns) {
        compare_at(&both, both.reference.now_ns + 1);
    }
    assert_int_equal(reference_hd44780_status(&both.reference), 0x01);
    assert_int_equal(both.reference.scan_row, 1);
}

static void the_blink_turns_in_the_same_nanosecond(void **state)
{
    (void)state;
    twins both;
    power_on(&both, "hd44780u", 270000, 0);
    write_byte(&both, 0x0D);
    for (uint64_t turn = 1; turn <= 4; turn++) {
        uint64_t turn_ns = POWER_ON_NS + turn * BLINK_CYCLES * 1000000000 / 270000;
        for (uint64_t time_ns = turn_ns - 2; time_ns <= turn_ns + 2; time_ns++) {
            compare_at(&both, time_ns);
            compare_dots(&both);
        }
        assert_int_equal(both.reference.blink_dark, turn % 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_clone_equals_a_chip_that_steps_each_cycle_under_any_traffic),
        cmocka_unit_test(busy_flag_address_and_scan_change_in_the_same_nanosecond),
        cmocka_unit_test(the_blink_turns_in_the_same_nanosecond),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
