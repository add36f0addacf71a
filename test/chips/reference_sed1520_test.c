/* The core leaps from one pin change to the next. Here it is held against a chip that does not. */
#include "test/chips/reference_sed1520.h"
#include "test/chips/reference_traffic.h"
#include "test/support/random.h"
#include "test/support/testing.h"

enum {
    BURSTS = 6000,
    POWER_ON_NS = 12345
};

static void compare_state(const lcdemu_sed1520 *core, const reference_sed1520 *reference)
{
    uint64_t now_ns = reference->now_ns;
    assert_agree(core->page, reference->page, now_ns);
    assert_agree(core->column, reference->column, now_ns);
    assert_agree(core->saved_column, reference->saved_column, now_ns);
    assert_agree(core->start_line, reference->start_line, now_ns);
    assert_agree(core->bus_holder, reference->holder, now_ns);
    assert_agree(core->display_on, reference->on, now_ns);
    assert_agree(core->adc_reversed, reference->reversed, now_ns);
    assert_agree(core->static_drive, reference->static_drive, now_ns);
    assert_agree(core->duty_32, reference->duty_32, now_ns);
    assert_agree(core->read_modify_write, reference->rmw, now_ns);
    assert_agree(memcmp(core->ram, reference->ram, sizeof core->ram) != 0, 0, now_ns);
}

static void compare_at(const lcdemu_sed1520 *core, reference_sed1520 *reference, uint64_t now_ns)
{
    reference_sed1520_run_to(reference, now_ns);
    lcdemu_pins levels = 0;
    lcdemu_pins expected_levels = 0;
    lcdemu_pins driven = lcdemu_sed1520_output(core, now_ns, &levels);
    assert_agree(lcdemu_sed1520_status(core, now_ns), reference_sed1520_status(reference), now_ns);
    assert_agree(driven, reference_sed1520_output(reference, &expected_levels), now_ns);
    assert_agree(levels & driven, expected_levels, now_ns);
    assert_agree(lcdemu_sed1520_scan_row(core, now_ns), reference_sed1520_scan_row(reference),
                 now_ns);
}

static void compare_dots(const lcdemu_sed1520 *core, const reference_sed1520 *reference,
                         unsigned segment)
{
    for (unsigned row = 0; row < 32; row++) {
        assert_agree(lcdemu_sed1520_dot(core, reference->now_ns, segment, row),
                     reference_sed1520_dot(reference, segment, row), reference->now_ns);
    }
}

static void drive_at_random(const lcdemu_sed1520_config *config, lcdemu_pins levels, uint64_t seed)
{
    lcdemu_sed1520 core;
    reference_sed1520 reference;
    traffic bus = {.seed = seed, .time_ns = POWER_ON_NS, .levels = levels};
    lcdemu_sed1520_power_on(&core, config, POWER_ON_NS, levels);
    reference_sed1520_power_on(&reference, config, POWER_ON_NS, levels);
    for (unsigned burst = 0; burst < BURSTS; burst++) {
        traffic_for_sed1520(&bus, core.busy_until_ns);
        for (const pin_change *change = bus.changes; change < bus.changes + bus.count; change++) {
            uint32_t gap_ns = (uint32_t)(change->time_ns - reference.now_ns);
            compare_at(&core, &reference, reference.now_ns + random_below(&bus.seed, gap_ns + 1));
            compare_at(&core, &reference, change->time_ns);
            lcdemu_sed1520_set_pins(&core, change->time_ns, change->levels);
            reference_sed1520_set_pins(&reference, change->levels);
            compare_state(&core, &reference);
            compare_at(&core, &reference, change->time_ns);
        }
        compare_dots(&core, &reference, burst % 61);
    }
}

static void drive_on_both_buses(uint32_t clock_hz, bool own_oscillator)
{
    lcdemu_sed1520_config config;
    lcdemu_sed1520_typical(&config);
    config.clock_hz = clock_hz;
    config.own_oscillator = own_oscillator;
    drive_at_random(&config, LCDEMU_RES, clock_hz);
    config.reset_page = 0;
    config.ram_fill = 0x5A;
    drive_at_random(&config, LCDEMU_RD | LCDEMU_WR, clock_hz + 1);
}

static void on_its_own_oscillator_it_equals_a_chip_that_steps_each_cycle(void **state)
{
    (void)state;
    drive_on_both_buses(15000, true);
    drive_on_both_buses(18000, true);
    drive_on_both_buses(21000, true);
}

static void with_a_steady_outside_clock_it_equals_a_chip_that_steps_each_cycle(void **state)
{
    (void)state;
    drive_on_both_buses(2000, false);
    drive_on_both_buses(2731, false);
}

static void clocked_by_the_edges_on_cl_it_equals_a_chip_that_steps_each_cycle(void **state)
{
    (void)state;
    drive_on_both_buses(0, false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_its_own_oscillator_it_equals_a_chip_that_steps_each_cycle),
        cmocka_unit_test(with_a_steady_outside_clock_it_equals_a_chip_that_steps_each_cycle),
        cmocka_unit_test(clocked_by_the_edges_on_cl_it_equals_a_chip_that_steps_each_cycle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
