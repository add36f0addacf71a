/* Properties that hold of the chips whatever the traffic. */
#include "lcdemu/hd44780.h"
#include "lcdemu/sed1520.h"
#include "test/chips/reference_traffic.h"
#include "test/support/random.h"
#include "test/support/testing.h"

enum {
    SEEDS = 200,
    FUNCTION_SET = 0x20,
    EIGHT_BITS = 0x10
};

typedef struct driven_chip {
    lcdemu_hd44780 chip;
    traffic bus;
} driven_chip;

static driven_chip power_on(uint64_t seed)
{
    static const char *const names[] = {"hd44780u", "splc780d", "st7066u", "ks0066u"};
    driven_chip lcd = {.bus = {.seed = seed}};
    lcdemu_hd44780_config config;
    assert_true(lcdemu_hd44780_config_of(names[seed % COUNT(names)], &config));
    config.fosc_hz = 190000 + random_below(&lcd.bus.seed, 160001);
    lcdemu_hd44780_power_on(&lcd.chip, &config, 0);
    lcd.bus.time_ns = config.reset_ns;
    return lcd;
}

static void drive_at_random(driven_chip *lcd, uint32_t bursts)
{
    for (; bursts > 0; bursts--) {
        traffic_for_hd44780(&lcd->bus, lcd->chip.four_bit, lcd->chip.busy_until_ns);
        for (size_t i = 0; i < lcd->bus.count; i++) {
            lcdemu_hd44780_set_pins(&lcd->chip, lcd->bus.changes[i].time_ns,
                                    lcd->bus.changes[i].levels);
        }
    }
}

/* Returns what the chip put on the bus. */
static lcdemu_pins strobe(driven_chip *lcd, lcdemu_pins levels, uint64_t then_wait_ns)
{
    lcdemu_pins answer = 0;
    lcdemu_hd44780_set_pins(&lcd->chip, lcd->bus.time_ns, levels | LCDEMU_E);
    lcd->bus.time_ns += 500;
    lcdemu_pins driven = lcdemu_hd44780_output(&lcd->chip, lcd->bus.time_ns, &answer);
    lcdemu_hd44780_set_pins(&lcd->chip, lcd->bus.time_ns, levels);
    lcd->bus.time_ns += then_wait_ns;
    return answer & driven;
}

/* With DB3-0 open, and a wait that suits any instruction. */
static lcdemu_pins send_nibbles(driven_chip *lcd, lcdemu_pins control, uint8_t byte)
{
    lcdemu_pins high = strobe(lcd, control | byte | LCDEMU_DB0_3, 500);
    return high | strobe(lcd, control | (uint8_t)(byte << 4) | LCDEMU_DB0_3, 2500000) >> 4;
}

static void four_and_eight_bit_traffic_give_the_same_screen_and_answers(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        driven_chip wide = power_on(seed);
        driven_chip narrow = wide;
        strobe(&narrow, FUNCTION_SET, 100000);
        for (int i = 0; i < 300; i++) {
            uint64_t *dice = &wide.bus.seed;
            lcdemu_pins control = random_below(dice, 2) * LCDEMU_RS;
            uint8_t byte =
                control ? (uint8_t)random_below(dice, 256) : random_hd44780_instruction(dice);
            uint8_t width = control == 0 && byte >> 5 == 1 ? EIGHT_BITS : 0;
            control |= random_below(dice, 5) == 0 ? LCDEMU_RW : 0;
            assert_int_equal(send_nibbles(&narrow, control, (uint8_t)(byte & ~width)),
                             strobe(&wide, control | byte | width, 2500000));
        }
        assert_true(narrow.chip.four_bit && !wide.chip.four_bit);
        narrow.chip.four_bit = false;
        assert_memory_equal(&narrow.chip, &wide.chip, offsetof(lcdemu_hd44780, high_nibble));
    }
}

static void the_nibbles_3_3_3_2_recover_from_any_state(void **state)
{
    (void)state;
    int starts[2][2] = {{0}};
    for (uint64_t seed = 0; seed < 5 * SEEDS; seed++) {
        driven_chip lcd = power_on(seed);
        drive_at_random(&lcd, random_below(&lcd.bus.seed, 100));
        lcdemu_hd44780_set_pins(&lcd.chip, lcd.bus.time_ns, 0);
        lcd.bus.time_ns += 15000000;
        if (seed % 3 == 0) {
            strobe(&lcd, random_below(&lcd.bus.seed, LCDEMU_E), 15000000); /* half a transfer */
        }
        starts[lcd.chip.four_bit][lcd.chip.low_nibble_next]++;

        lcdemu_pins low_pins = seed / 4 % 2 ? LCDEMU_DB0_3 : 0; /* open or grounded */
        strobe(&lcd, 0x30 | low_pins, 4100000);
        strobe(&lcd, 0x30 | low_pins, 100000);
        strobe(&lcd, 0x30 | low_pins, 100000);
        assert_false(lcd.chip.four_bit);
        strobe(&lcd, 0x20 | low_pins, 100000);
        send_nibbles(&lcd, 0, 0x28);
        send_nibbles(&lcd, 0, 0x01);
        send_nibbles(&lcd, LCDEMU_RS, 'A');
        assert_true(lcd.chip.four_bit && lcd.chip.two_lines);
        assert_memory_equal(lcd.chip.ddram, "A ", 2);
    }
    assert_true(starts[0][0] > 50 && starts[1][0] > 50 && starts[1][1] > 50);
}

/* The original's memory is reused first, so that a pointer into it, or a global, would show. */
static void a_copied_hd44780_carries_on_as_its_original_does(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        driven_chip original = power_on(seed);
        drive_at_random(&original, 100);
        driven_chip copy;
        memcpy(&copy, &original, sizeof copy);
        drive_at_random(&original, 100);
        lcdemu_hd44780 expected;
        memcpy(&expected, &original.chip, sizeof expected);
        original = power_on(seed + 1);
        drive_at_random(&original, 10);
        drive_at_random(&copy, 100);
        assert_memory_equal(&copy.chip, &expected, sizeof expected);
    }
}

static void drive_sed1520(lcdemu_sed1520 *chip, traffic *bus)
{
    for (int burst = 0; burst < 100; burst++) {
        traffic_for_sed1520(bus, chip->busy_until_ns);
        for (size_t i = 0; i < bus->count; i++) {
            lcdemu_sed1520_set_pins(chip, bus->changes[i].time_ns, bus->changes[i].levels);
        }
    }
}

static void a_copied_sed1520_carries_on_as_its_original_does(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        lcdemu_sed1520_config config;
        lcdemu_sed1520 original;
        lcdemu_sed1520 copy;
        traffic bus = {.seed = seed, .levels = LCDEMU_RES};
        lcdemu_sed1520_typical(&config);
        lcdemu_sed1520_power_on(&original, &config, 0, bus.levels);
        drive_sed1520(&original, &bus);
        memcpy(&copy, &original, sizeof copy);
        traffic same_bus = bus;
        drive_sed1520(&original, &bus);
        memset(&config, 0, sizeof config);
        drive_sed1520(&copy, &same_bus);
        assert_memory_equal(&copy, &original, sizeof copy);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_and_eight_bit_traffic_give_the_same_screen_and_answers),
        cmocka_unit_test(the_nibbles_3_3_3_2_recover_from_any_state),
        cmocka_unit_test(a_copied_hd44780_carries_on_as_its_original_does),
        cmocka_unit_test(a_copied_sed1520_carries_on_as_its_original_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
