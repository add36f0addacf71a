/* Each rule of the bus, 1 ns outside its datasheet limit and at it. */
#include "test/support/host.h"
#include "test/support/testing.h"

#include <stdlib.h>

typedef enum rule {
    CYCLE,
    PULSE,
    ADDRESS_SETUP,
    ADDRESS_HOLD,
    DATA_SETUP,
    DATA_HOLD,
    READ_DELAY,
    RULES
} rule;

static const char *const names[RULES] = {"e-cycle-time",  "e-pulse-width", "address-setup",
                                         "address-hold",  "data-setup",    "data-hold",
                                         "read-too-early"};

static const struct datasheet {
    const char *profile;
    lcdemu_options options;
    bool bus_80;
    uint64_t limits_ns[RULES];
} datasheets[] = {
    {"16x2", {0}, false, {500, 230, 40, 10, 80, 10, 160}},
    {"16x2", {.vdd_mv = 3300}, false, {1000, 450, 60, 20, 195, 10, 360}},
    {"16x2", {.chip = "ks0066u"}, false, {500, 230, 40, 10, 80, 10, 120}},
    {"16x2", {.chip = "st7066u", .vdd_mv = 3000}, false, {1200, 460, 0, 10, 80, 10, 320}},
    {"gb202a", {0}, false, {500, 230, 40, 10, 80, 10, 120}},
    {"gcb1602e", {0}, false, {500, 230, 40, 10, 80, 10, 120}},
    {"displaytech-202g", {0}, false, {1200, 140, 0, 10, 40, 10, 100}},
    {"jhd629-204a", {0}, false, {1000, 450, 60, 20, 195, 10, 360}},
    {"gb12232c", {0}, false, {1000, 80, 20, 10, 80, 10, 90}},
    {"gb12232c", {0}, true, {1000, 200, 20, 10, 80, 10, 90}},
    {"gb12232c", {.vdd_mv = 3000}, true, {2000, 400, 40, 20, 160, 20, 180}},
};

typedef struct edge {
    int64_t time_ns;
    lcdemu_pins flips; /* or 0: the host samples the bus */
} edge;

static int by_time(const void *a, const void *b)
{
    int64_t apart = ((const edge *)a)->time_ns - ((const edge *)b)->time_ns;
    return (apart > 0) - (apart < 0);
}

static void play(host *h, edge *edges, size_t count)
{
    uint64_t origin_ns = h->now_ns + 100 * US;
    qsort(edges, count, sizeof *edges, by_time);
    lcdemu_pins flips = 0;
    for (size_t i = 0; i < count; i++) {
        h->now_ns = origin_ns + (uint64_t)edges[i].time_ns;
        flips ^= edges[i].flips;
        if (edges[i].flips == 0) {
            lcdemu_module_read_pins(h->module, h->now_ns, LCDEMU_DB0_7);
        }
        if (i + 1 == count || edges[i + 1].time_ns != edges[i].time_ns) {
            host_set(h, flips, ~h->levels);
            flips = 0;
        }
    }
}

/* A command that changes nothing, and status reads, with one time cut to `time_ns`. */
static void exercise(host *h, const struct datasheet *sheet, rule tested, int64_t time_ns)
{
    int64_t t[RULES] = {5000, 1000, 1000, 1000, 2000, 1000, 900};
    t[tested] = time_ns;
    lcdemu_pins write = sheet->bus_80 ? LCDEMU_WR : LCDEMU_E;
    if (tested != CYCLE && tested != READ_DELAY) {
        host_set(h, LCDEMU_RS | LCDEMU_DB0_7, LCDEMU_RS | 0x39);
        edge edges[] = {
            {-t[ADDRESS_SETUP], LCDEMU_RS},          {0, write},
            {t[PULSE] - t[DATA_SETUP], LCDEMU_DB7},  {t[PULSE], write},
            {t[PULSE] + t[ADDRESS_HOLD], LCDEMU_RS}, {t[PULSE] + t[DATA_HOLD], LCDEMU_DB0}};
        play(h, edges, COUNT(edges));
        return;
    }
    int64_t pulse_ns = tested == CYCLE ? (int64_t)sheet->limits_ns[PULSE] + 20 : 1000;
    host_release(h, LCDEMU_DB0_7);
    host_set(h, LCDEMU_RW, LCDEMU_RW);
    edge edges[] = {{0, LCDEMU_E},
                    {pulse_ns, LCDEMU_E},
                    {t[CYCLE], LCDEMU_E},
                    {t[CYCLE] + t[READ_DELAY], 0},
                    {t[CYCLE] + 1000, LCDEMU_E}};
    play(h, edges, COUNT(edges));
}

static host idle_host(const struct datasheet *sheet, uint64_t resolution_ns)
{
    lcdemu_setup setup = host_setup(sheet->profile, &sheet->options);
    setup.evidence.resolution_ns = resolution_ns;
    host h = host_on(&setup, LCDEMU_DB0_7);
    if (setup.profile.chip_selects) {
        host_set(&h, LCDEMU_CS1 | LCDEMU_CS2 | LCDEMU_RES | LCDEMU_RD | LCDEMU_WR,
                 LCDEMU_CS2 | (sheet->bus_80 ? LCDEMU_RD | LCDEMU_WR : LCDEMU_RES));
    }
    host_wait(&h, 50 * MS);
    return h;
}

static void each_rule_is_broken_1_ns_outside_its_limit_and_kept_at_it(void **state)
{
    (void)state;
    for (const struct datasheet *sheet = datasheets; sheet < datasheets + COUNT(datasheets);
         sheet++) {
        for (unsigned i = 0; i < RULES * 2; i++) {
            rule tested = (rule)(i / 2);
            uint64_t limit_ns = sheet->limits_ns[tested];
            bool broken = i % 2 == 1 && limit_ns > 0;
            host h = idle_host(sheet, 0);
            exercise(&h, sheet, tested, (int64_t)limit_ns - (broken ? 1 : 0));
            assert_string_equal(host_findings(&h), broken ? names[tested] : "");
            lcdemu_finding finding;
            if (lcdemu_module_finding(h.module, 0, &finding)) {
                assert_int_equal(finding.measured_ns, limit_ns - 1);
                assert_int_equal(finding.needed_ns, limit_ns);
            }
            host_close(&h);
        }
    }
}

static void a_sampled_time_proves_a_fault_only_if_a_whole_sample_short(void **state)
{
    (void)state;
    const int64_t pulses_ns[] = {130, 131};
    for (size_t i = 0; i < COUNT(pulses_ns); i++) {
        host h = idle_host(&datasheets[0], 100);
        exercise(&h, &datasheets[0], PULSE, pulses_ns[i]);
        assert_string_equal(host_findings(&h), i == 0 ? "e-pulse-width" : "");
        host_close(&h);
    }
}

static void a_strobe_of_one_coarse_sample_is_noted(void **state)
{
    (void)state;
    const struct {
        uint64_t resolution_ns;
        int64_t pulse_ns;
        const char *findings;
    } cases[] = {{500, 500, "coarse-sampling"}, {500, 1000, ""}, {230, 230, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = idle_host(&datasheets[0], cases[i].resolution_ns);
        exercise(&h, &datasheets[0], PULSE, cases[i].pulse_ns);
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void rs_that_changes_under_e_is_blamed_on_the_nearer_edge_and_taken_as_meant(void **state)
{
    (void)state;
    for (int64_t change_ns = 100; change_ns <= 900; change_ns += 800) {
        host h = host_ready("16x2", LCDEMU_DB0_7);
        host_set(&h, LCDEMU_DB0_7, 0xC1);
        edge edges[] = {{0, LCDEMU_E}, {change_ns, LCDEMU_RS}, {1000, LCDEMU_E}};
        play(&h, edges, COUNT(edges));
        assert_string_equal(host_findings(&h), change_ns == 100 ? "address-setup" : "address-hold");
        assert_string_equal(host_row(&h, 0), change_ns == 100 ? "ﾁ" : "");
        host_close(&h);
    }
}

static void in_4_bit_mode_db0_to_db3_may_do_as_they_like(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB4_7);
    edge edges[] = {{0, LCDEMU_E}, {999, LCDEMU_DB0}, {1000, LCDEMU_E}, {1001, LCDEMU_DB1}};
    play(&h, edges, COUNT(edges));
    assert_string_equal(host_findings(&h), "");
    host_close(&h);
}

static void a_chip_select_needs_set_up_unless_it_is_itself_the_strobe(void **state)
{
    (void)state;
    const struct {
        int64_t select_ns, deselect_ns;
        const char *findings;
    } cases[] = {
        {-20, 1010, ""}, {-19, 1010, "address-setup"}, {-20, 1009, "address-hold"}, {100, 900, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host h = idle_host(&datasheets[8], 0);
        host_set(&h, LCDEMU_CS1 | LCDEMU_DB0_7, LCDEMU_CS1 | 0xB9);
        edge edges[] = {{cases[i].select_ns, LCDEMU_CS1},
                        {0, LCDEMU_E},
                        {1000, LCDEMU_E},
                        {cases[i].deselect_ns, LCDEMU_CS1}};
        play(&h, edges, COUNT(edges));
        assert_string_equal(host_findings(&h), cases[i].findings);
        host_close(&h);
    }
}

static void a_host_that_still_drives_the_bus_at_the_read_delay_fights_the_chip(void **state)
{
    (void)state;
    for (uint64_t held_ns = 159; held_ns <= 160; held_ns++) {
        host h = host_ready("16x2", LCDEMU_DB0_7);
        host_set(&h, LCDEMU_RW, LCDEMU_RW);
        host_wait(&h, US);
        host_set(&h, LCDEMU_E, LCDEMU_E);
        host_wait(&h, held_ns);
        assert_int_equal(lcdemu_module_probe(h.module).unknown, held_ns == 160 ? 0xFF : 0);
        host_release(&h, LCDEMU_DB0_7);
        host_wait(&h, US);
        host_set(&h, LCDEMU_E, 0);
        assert_string_equal(host_findings(&h), held_ns == 160 ? "bus-contention" : "");
        host_close(&h);
    }
}

static void data_pins_left_as_inputs_in_a_write_are_an_unknown_level(void **state)
{
    (void)state;
    host h = host_ready("16x2", LCDEMU_DB0_7);
    host_read(&h, INSTRUCTION);
    h.data_pins = 0;
    host_write(&h, DATA, 'A');
    assert_string_equal(host_findings(&h), "unknown-level");
    assert_string_equal(host_row(&h, 0), "█");
    host_close(&h);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_is_broken_1_ns_outside_its_limit_and_kept_at_it),
        cmocka_unit_test(a_sampled_time_proves_a_fault_only_if_a_whole_sample_short),
        cmocka_unit_test(a_strobe_of_one_coarse_sample_is_noted),
        cmocka_unit_test(rs_that_changes_under_e_is_blamed_on_the_nearer_edge_and_taken_as_meant),
        cmocka_unit_test(in_4_bit_mode_db0_to_db3_may_do_as_they_like),
        cmocka_unit_test(a_chip_select_needs_set_up_unless_it_is_itself_the_strobe),
        cmocka_unit_test(a_host_that_still_drives_the_bus_at_the_read_delay_fights_the_chip),
        cmocka_unit_test(data_pins_left_as_inputs_in_a_write_are_an_unknown_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
