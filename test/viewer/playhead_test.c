#include "frontends/viewer/sources/playhead.h"
#include "lcdemu/hd44780.h"
#include "test/support/random.h"
#include "test/support/testing.h"
#include "test/viewer/traffic.h"

#include <stdlib.h>

enum {
    WRITES = 200000, /* enough for the snapshots to be thinned twice */
    SAMPLES = WRITES * WRITE_SAMPLES,
    MOMENTS = 150
};

typedef struct fixture {
    lcdemu_setup setup;
    lcdemu_sample samples[SAMPLES];
    lcdemu_recording *recording;
    lcdemu_playhead *playhead;
} fixture;

static void append(fixture *with, size_t from, size_t to)
{
    uint64_t seed = from;
    while (from < to) {
        size_t count = 1 + random_below(&seed, LCDEMU_SAMPLE_BATCH);
        count = count < to - from ? count : to - from;
        assert_true(lcdemu_recording_append(with->recording, &with->samples[from], count, NULL));
        from += count;
    }
    lcdemu_recording_publish(with->recording);
    assert_true(lcdemu_playhead_refresh(with->playhead));
}

/* Random writes on an 8-bit bus, some of them too soon. */
static int set_up(void **state)
{
    fixture *with = *state = calloc(1, sizeof *with);
    assert_true(lcdemu_setup_load(&with->setup, "20x4", NULL, NULL));
    uint64_t seed = 7;
    uint64_t time_us = 50000;
    for (size_t i = 0; i < WRITES; i++) {
        bool data = random_below(&seed, 8) != 0;
        uint8_t value = (uint8_t)random_below(&seed, 256);
        bool function_set = !data && value >> 5 == 1;
        time_us += 30 + random_below(&seed, 200);
        write_samples(&with->samples[i * WRITE_SAMPLES], time_us, data,
                      function_set ? 0x38 : value);
    }
    with->recording = lcdemu_recording_new(&with->setup, NULL);
    with->playhead = lcdemu_playhead_new(with->recording);
    return 0;
}

static int tear_down(void **state)
{
    fixture *with = *state;
    lcdemu_playhead_free(with->playhead);
    lcdemu_recording_free(with->recording);
    free(with);
    return 0;
}

static void assert_same(const lcdemu_module *actual, const lcdemu_module *expected)
{
    assert_int_equal(lcdemu_module_now_ns(actual), lcdemu_module_now_ns(expected));
    assert_memory_equal(lcdemu_module_hd44780(actual, 0), lcdemu_module_hd44780(expected, 0),
                        offsetof(lcdemu_hd44780, high_nibble));
    assert_int_equal(lcdemu_module_status(actual, 0).busy, lcdemu_module_status(expected, 0).busy);
    assert_int_equal(lcdemu_module_probe(actual).levels, lcdemu_module_probe(expected).levels);
    lcdemu_source bytes[2];
    assert_true(lcdemu_module_source(actual, 3, 2, &bytes[0]));
    assert_true(lcdemu_module_source(expected, 3, 2, &bytes[1]));
    assert_int_equal(bytes[0].written_ns, bytes[1].written_ns);
}

static void seeks_in_any_order_agree_with_a_straight_replay(void **state)
{
    fixture *with = *state;
    append(with, 0, SAMPLES);
    uint64_t seed = 11;
    lcdemu_module *straight = lcdemu_module_make(&with->setup);
    lcdemu_module *moments[MOMENTS];
    size_t fed = 0;
    for (size_t i = 0; i < MOMENTS; i++) {
        size_t count = 1 + random_below(&seed, i % 2 == 0 ? 9 : 2 * SAMPLES / MOMENTS);
        lcdemu_module_feed(straight, &with->samples[fed], count);
        fed += count;
        lcdemu_module_advance(straight, with->samples[fed - 1].time_ns + i % 3 * 400);
        moments[i] = lcdemu_module_clone(straight);
    }
    for (size_t i = 0, at = 0; i < 3 * MOMENTS; i++) {
        at = (at + (i % 2 == 0 ? random_below(&seed, MOMENTS) : 1)) % MOMENTS;
        lcdemu_playhead_seek(with->playhead, lcdemu_module_now_ns(moments[at]));
        assert_same(with->playhead->module, moments[at]);
    }
    for (size_t i = 0; i < MOMENTS; i++) {
        lcdemu_module_free(moments[i]);
    }
    lcdemu_module_free(straight);
}

static void the_end_of_a_growing_recording_agrees_with_a_straight_replay(void **state)
{
    fixture *with = *state;
    lcdemu_module *straight = lcdemu_module_make(&with->setup);
    for (size_t from = 0, to = 1; to <= SAMPLES; from = to, to += to / 3 + 1) {
        append(with, from, to);
        lcdemu_module_feed(straight, &with->samples[from], to - from);
        lcdemu_playhead_seek(with->playhead, LCDEMU_NEVER);
        assert_same(with->playhead->module, straight);
    }
    lcdemu_module_free(straight);
}

static void steps_visit_each_transfer_and_each_change_in_both_directions(void **state)
{
    fixture *with = *state;
    lcdemu_playhead *playhead = with->playhead;
    const size_t count = 700 * WRITE_SAMPLES;
    append(with, 0, count);
    for (size_t i = WRITE_SAMPLES - 1; i < count; i += WRITE_SAMPLES) {
        assert_int_equal(lcdemu_playhead_transfer_ns(playhead, 1), with->samples[i].time_ns);
        lcdemu_playhead_seek(playhead, with->samples[i].time_ns);
        assert_int_equal(lcdemu_playhead_transfer_ns(playhead, -1),
                         i < WRITE_SAMPLES ? 0 : with->samples[i - WRITE_SAMPLES].time_ns);
        assert_int_equal(lcdemu_playhead_change_ns(playhead, -1), with->samples[i - 1].time_ns);
        assert_int_equal(lcdemu_playhead_change_ns(playhead, 1),
                         with->samples[i + 1 < count ? i + 1 : i].time_ns);
    }
}

static void a_run_of_status_reads_is_one_line(void **state)
{
    (void)state;
    static lcdemu_entries entries;
    for (uint64_t i = 0; i < 1000; i++) {
        lcdemu_transfer transfer = {.time_ns = i, .kind = LCDEMU_TRANSFER_STATUS_READ};
        lcdemu_entries_add(&entries, &transfer);
    }
    lcdemu_entries_add(&entries, &(lcdemu_transfer){.time_ns = 1000});
    assert_int_equal(entries.count, 2);
    assert_int_equal(entries.at[0].count, 1000);
    assert_int_equal(entries.at[0].transfer.time_ns, 999);
}

static void lost_nibbles_are_paired_as_the_driver_sent_them(void **state)
{
    (void)state;
    static lcdemu_entries entries;
    /* The driver sends 0x41, 0x42 and 0x43, and the chip takes only the first 4. */
    static const uint8_t nibbles[] = {0x40, 0x10, 0x40, 0x20, 0x40};
    for (size_t i = 0; i < COUNT(nibbles); i++) {
        lcdemu_entries_add(&entries, &(lcdemu_transfer){.time_ns = i,
                                                        .kind = LCDEMU_TRANSFER_DATA_WRITE,
                                                        .part = LCDEMU_PART_HIGH_NIBBLE,
                                                        .value = nibbles[i],
                                                        .lost = i > 0});
    }
    assert_int_equal(entries.count, 3);
    assert_string_equal(lcdemu_transfer_digits(&entries.at[0].transfer).text, "1·");
    assert_string_equal(lcdemu_transfer_digits(&entries.at[1].transfer).text, "42");
    assert_string_equal(lcdemu_transfer_digits(&entries.at[2].transfer).text, "4·");
}

static void however_many_findings_there_are_each_lies_in_a_mark(void **state)
{
    (void)state;
    static lcdemu_overview overview;
    static lcdemu_findings findings = {
        .at = {{.id = LCDEMU_WRITE_WHILE_BUSY, .severity = LCDEMU_ERROR},
               {.id = LCDEMU_DATA_HOLD, .severity = LCDEMU_WARNING},
               {.id = LCDEMU_DISPLAY_OFF, .time_ns = 5, .count = 1}},
        .count = 3};
    uint64_t seed = 3;
    uint64_t time_ns = 1000;
    for (size_t i = 0; i < WRITES; i++) {
        lcdemu_overview_add_finding(
            &overview, i % 5 == 0 ? LCDEMU_DATA_HOLD : LCDEMU_WRITE_WHILE_BUSY, time_ns);
        lcdemu_overview_add_finding(&overview, LCDEMU_STALE_READ, time_ns);
        time_ns += 1ULL << random_below(&seed, 36);
    }
    lcdemu_overview_conclude(&overview, &findings);
    uint64_t total = 0;
    for (size_t i = 0; i < overview.mark_count; i++) {
        total += overview.marks[i].count;
        assert_true(i == 0 || overview.marks[i - 1].first_ns <= overview.marks[i].first_ns);
    }
    assert_int_equal(total, WRITES + 1);
    assert_int_equal(overview.marks[0].id, LCDEMU_DISPLAY_OFF);
    assert_int_equal(overview.marks[1].first_ns, 1000);
}

#define RECORDED_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        RECORDED_TEST(seeks_in_any_order_agree_with_a_straight_replay),
        RECORDED_TEST(the_end_of_a_growing_recording_agrees_with_a_straight_replay),
        RECORDED_TEST(steps_visit_each_transfer_and_each_change_in_both_directions),
        cmocka_unit_test(a_run_of_status_reads_is_one_line),
        cmocka_unit_test(lost_nibbles_are_paired_as_the_driver_sent_them),
        cmocka_unit_test(however_many_findings_there_are_each_lies_in_a_mark),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
