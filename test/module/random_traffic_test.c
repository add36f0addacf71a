/* Seeded random pin changes, legal and not: the checks must never alter what the chips do. */
#include "lcdemu/hd44780.h"
#include "test/support/host.h"
#include "test/support/random.h"
#include "test/support/testing.h"

enum {
    SEEDS = 12,
    CHANGES = 3000
};

static uint64_t random_gap_ns(uint64_t *seed)
{
    static const uint32_t limits_ns[] = {1, 50, 600, 3000, 60000, 60000, 2500000};
    return random_below(seed, limits_ns[random_below(seed, COUNT(limits_ns))]);
}

/* Mostly strobes and data; now and then any of `rare`. */
static lcdemu_pins random_flips(uint64_t *seed, lcdemu_pins rare)
{
    lcdemu_pins any = random_below(seed, UINT32_MAX);
    switch (random_below(seed, 10)) {
    case 0:
    case 1:
        return any & (LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_CS1 | LCDEMU_CS2);
    case 2:
        return any & (LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW | LCDEMU_E | LCDEMU_E2);
    case 3:
        return random_below(seed, 20) == 0 ? any & rare : LCDEMU_E2;
    default:
        return LCDEMU_E;
    }
}

static void a_modules_chip_does_what_a_chip_alone_does(void **state)
{
    (void)state;
    for (uint64_t number = 0; number < SEEDS; number++) {
        uint64_t seed = number;
        lcdemu_setup setup = host_setup("16x2", NULL);
        host h = host_on(&setup, LCDEMU_DB0_7);
        lcdemu_hd44780_config config;
        lcdemu_hd44780 alone;
        assert_true(lcdemu_hd44780_config_of("hd44780u", &config));
        lcdemu_hd44780_power_on(&alone, &config, 0);
        const lcdemu_hd44780 *inside = lcdemu_module_hd44780(h.module, 0);
        for (unsigned i = 0; i < CHANGES; i++) {
            h.now_ns += random_gap_ns(&seed);
            /* A module forgives an RS or R/W that comes late, where the chip alone does not. */
            lcdemu_pins flips = random_flips(&seed, 0) & h.driven;
            bool under_e = (h.levels & ~flips & LCDEMU_E) != 0;
            host_set(&h, under_e ? flips & LCDEMU_DB0_7 : flips, ~h.levels);
            lcdemu_hd44780_set_pins(&alone, h.now_ns, h.levels);
            assert_int_equal(lcdemu_hd44780_status(inside, h.now_ns),
                             lcdemu_hd44780_status(&alone, h.now_ns));
        }
        assert_memory_equal(inside->ddram, alone.ddram, sizeof alone.ddram);
        assert_memory_equal(inside->cgram, alone.cgram, sizeof alone.cgram);
        host_close(&h);
    }
}

static void assert_same_outcome(const lcdemu_module *a, const lcdemu_module *b)
{
    static lcdemu_screen screens[2];
    lcdemu_module_screen(a, &screens[0]);
    lcdemu_module_screen(b, &screens[1]);
    assert_true(lcdemu_screen_equal(&screens[0], &screens[1]));

    static lcdemu_finding findings[2][LCDEMU_FINDING_COUNT];
    size_t count = lcdemu_module_findings(a, findings[0]);
    assert_int_equal(lcdemu_module_findings(b, findings[1]), count);
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(findings[0][i].cause, findings[1][i].cause);
        assert_int_equal(findings[0][i].count, findings[1][i].count);
    }

    lcdemu_margin margins[2][LCDEMU_MAX_MARGINS];
    count = lcdemu_module_margins(a, margins[0]);
    assert_int_equal(lcdemu_module_margins(b, margins[1]), count);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(margins[0][i].measured_ns, margins[1][i].measured_ns);
    }
}

static void count_change(void *context)
{
    ++*(unsigned *)context;
}

/* An observer of the pins makes every change take the long way. */
static void the_short_way_of_a_pin_change_agrees_with_the_long_way(void **state)
{
    (void)state;
    const char *const profiles[] = {"16x1", "20x4", "40x4", "122x32", "gb12232c"};
    for (uint64_t number = 0; number < SEEDS * COUNT(profiles); number++) {
        uint64_t seed = number;
        lcdemu_setup setup = host_setup(profiles[number % COUNT(profiles)], NULL);
        setup.start = (lcdemu_start)random_below(&seed, LCDEMU_START_MID_BYTE + 1);
        setup.evidence.recorded = number % 2 == 1;
        setup.evidence.mid_stream.active = number % 3 == 1;
        host quick = host_on(&setup, 0);
        lcdemu_module *slow = lcdemu_module_make(&setup);
        unsigned changes = 0;
        lcdemu_module_observe(slow, &(lcdemu_observer){.pins = count_change, .context = &changes});

        lcdemu_sample sample = {.levels = LCDEMU_RES | LCDEMU_VDD, .driven = LCDEMU_SCL - 1};
        sample.driven |= LCDEMU_VDD | LCDEMU_LED;
        for (unsigned i = 0; i < CHANGES; i++) {
            sample.time_ns += random_gap_ns(&seed);
            sample.levels ^= random_flips(&seed, LCDEMU_RES | LCDEMU_CL | LCDEMU_LED);
            sample.levels = i % 1000 == 500 ? sample.levels & ~(lcdemu_pins)LCDEMU_VDD
                                            : sample.levels | LCDEMU_VDD;
            sample.driven ^= random_below(&seed, 30) == 0 ? LCDEMU_DB0_7 : 0;
            sample.unknown = random_below(&seed, 50) == 0 ? random_flips(&seed, 0) : 0;
            lcdemu_module_feed(quick.module, &sample, 1);
            lcdemu_module_feed(slow, &sample, 1);
            lcdemu_pins read = random_below(&seed, 8) == 0 ? LCDEMU_DB0_7 : LCDEMU_RS;
            assert_int_equal(lcdemu_module_read_pins(quick.module, sample.time_ns, read),
                             lcdemu_module_read_pins(slow, sample.time_ns, read));
        }
        assert_int_equal(changes, CHANGES);
        assert_same_outcome(quick.module, slow);
        assert_string_not_equal(host_findings(&quick), "");
        lcdemu_module_free(slow);
        host_close(&quick);
    }
}

/* Noise never gets far enough for the quick way of a routine write, so this is a driver that is
 * right but for a rare slip. */
static void drive_with_slips(host *h, uint64_t seed)
{
    host_initialise(h);
    for (unsigned i = 0; i < CHANGES / 4; i++) {
        uint32_t choice = random_below(&seed, 400);
        uint8_t byte = (uint8_t)random_below(&seed, 256);
        if (choice == 0) {
            host_strobe(h, DATA, byte);
        } else if (choice < 4) {
            host_set(h, h->data_pins | LCDEMU_RS, DATA | byte);
            host_wait(h, random_below(&seed, 100));
            host_set(h, LCDEMU_E, LCDEMU_E);
            host_wait(h, random_below(&seed, 400));
            host_set(h, random_flips(&seed, 0) & h->data_pins, ~h->levels);
            host_wait(h, random_below(&seed, 200));
            host_set(h, LCDEMU_E, 0);
        } else if (choice < 20) {
            host_read(h, choice % 2 == 0 ? DATA : INSTRUCTION);
        } else if (choice < 40) {
            host_send(h, byte | 0x40);
        } else {
            host_write(h, DATA, byte);
        }
        host_wait(h, 33900 + random_below(&seed, 60000));
    }
}

static void the_quick_way_of_a_routine_write_agrees_with_the_general_one(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS * 2; seed++) {
        lcdemu_setup setup = host_setup("20x4", NULL);
        host quick = host_on(&setup, seed % 2 == 0 ? LCDEMU_DB4_7 : LCDEMU_DB0_7);
        host slow = host_on(&setup, quick.data_pins);
        unsigned changes = 0;
        lcdemu_module_observe(slow.module,
                              &(lcdemu_observer){.pins = count_change, .context = &changes});
        drive_with_slips(&quick, seed);
        drive_with_slips(&slow, seed);
        assert_same_outcome(quick.module, slow.module);
        host_close(&quick);
        host_close(&slow);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_modules_chip_does_what_a_chip_alone_does),
        cmocka_unit_test(the_short_way_of_a_pin_change_agrees_with_the_long_way),
        cmocka_unit_test(the_quick_way_of_a_routine_write_agrees_with_the_general_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
