#include "test/replay/formats/reading.h"
#include "test/replay/formats/zip_writer.h"
#include "test/support/random.h"

#include <stdlib.h>

#define DEVICE "[device 1]\ncapturefile=logic-1\n"
#define TWO_PROBES DEVICE "samplerate=1 MHz\nprobe1=RS\nprobe2=E\nunitsize=1\n"

static zip_writer zip;

static void begin_session(const char *metadata)
{
    zip_writer_open(&zip, scratch_path("session.sr").text, true);
    zip_writer_add_text(&zip, "version", "2");
    zip_writer_add_text(&zip, "metadata", metadata);
}

static const reading *end_session(const lcdemu_trace_options *options)
{
    zip_writer_close(&zip);
    return read_trace(scratch_path("session.sr").text, options);
}

/* In a sample written as a digit, the low bits are the digit's value. */
static const reading *read_session(const char *metadata, const char *samples)
{
    begin_session(metadata);
    zip_writer_add_text(&zip, "logic-1-1", samples);
    return end_session(NULL);
}

static void a_disabled_probe_keeps_its_bit(void **state)
{
    (void)state;
    const reading *result = read_session(
        DEVICE "samplerate = 1.5 MHz\r\nprobe1 = RS\nprobe3 = LCD E\nanalog4=A0\nunitsize=1",
        "02145");
    assert_string_equal(result->signals, "RS@0 LCD E@1");
    assert_story(result, "0:00 1333:10 2000:01 2667:11");
    assert_int_equal(result->info.resolution_ns, 667);
    assert_int_equal(result->end_ns, 3333);
}

static void chunks_are_joined_in_numeric_order(void **state)
{
    (void)state;
    begin_session(TWO_PROBES);
    for (int number = 11; number > 0; number--) {
        char name[32];
        snprintf(name, sizeof name, "logic-1-%d", number);
        zip_writer_add_text(&zip, name, number == 2 ? "1" : number == 10 ? "2" : "0");
    }
    assert_story(end_session(NULL), "0:00 1000:10 2000:00 9000:01 10000:00");
}

static void with_no_rate_it_is_untimed_unless_one_is_given(void **state)
{
    (void)state;
    assert_true(read_session(DEVICE "probe1=E\nunitsize=1", "01")->info.untimed);
    const reading *result =
        read_trace(scratch_path("session.sr").text, &(lcdemu_trace_options){.rate_hz = 200000});
    assert_false(result->info.untimed);
    assert_story(result, "0:0 5000:1");
}

static void a_member_too_large_to_hold_is_streamed(void **state)
{
    (void)state;
    const size_t size = 12000000;
    char *samples = calloc(size, 1);
    assert_non_null(samples);
    samples[size - 1] = 2;
    begin_session(DEVICE "samplerate=1 MHz\nprobe58=E\nunitsize=8");
    zip_writer_add(&zip, "logic-1", samples, size);
    free(samples);
    assert_story(end_session(NULL), "0:0 1499999000:1");
}

static void check_random_samples(size_t unit, uint64_t seed)
{
    enum {
        SAMPLES = 6000
    };
    static uint8_t bytes[8 * SAMPLES];
    static lcdemu_change expected[SAMPLES];
    size_t count = 0;
    uint32_t levels = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        if (i == 0 || random_below(&seed, i < SAMPLES / 4 ? 2 : 300) == 0) {
            levels ^= 1 + random_below(&seed, 3);
            expected[count++] = (lcdemu_change){.time_ns = i * 1000, .levels = levels};
        }
        for (size_t byte = 0; byte < unit; byte++) {
            bytes[i * unit + byte] = (uint8_t)(random_below(&seed, 64) << 1); /* unnamed probes */
        }
        bytes[i * unit] |= (uint8_t)(levels % 2);
        bytes[i * unit + unit - 1] |= (uint8_t)(levels / 2 << 7);
    }
    char metadata[128];
    snprintf(metadata, sizeof metadata, DEVICE "samplerate=1M\nprobe1=a\nprobe%zu=b\nunitsize=%zu",
             8 * unit, unit);
    begin_session(metadata);
    size_t cut = 1001; /* inside a sample */
    zip_writer_add(&zip, "logic-1-1", bytes, cut);
    zip_writer_add(&zip, "logic-1-2", bytes + cut, SAMPLES * unit - cut);
    const reading *result = end_session(NULL);
    assert_int_equal(result->count, count);
    assert_memory_equal(result->changes, expected, count * sizeof *expected);
}

static void random_samples_of_every_size_read_as_they_were_written(void **state)
{
    (void)state;
    for (size_t unit = 1; unit <= 8; unit++) {
        check_random_samples(unit, unit);
    }
}

static void faulty_metadata_is_refused(void **state)
{
    (void)state;
    assert_refused(read_session("[device 1]\nanalog1=A0", "0"), "no logic channels");
    assert_refused(read_session(DEVICE "probe1=E\nunitsize=0", "0"), "no valid unitsize");
    assert_refused(read_session(DEVICE "probe1=E\nunitsize=9", "0"), "passes the limit of 8");
    assert_refused(read_session(DEVICE "probe0=RS\nprobe9=E\nunitsize=1", "0"),
                   "no digital signals");
    assert_refused(read_session(DEVICE "probe1=E\nunitsize=1\nsamplerate=0 Hz", "0"), "--rate");
    assert_refused(read_session(TWO_PROBES, ""), "no samples");
}

static void a_missing_chunk_is_not_skipped(void **state)
{
    (void)state;
    begin_session(TWO_PROBES);
    zip_writer_add_text(&zip, "logic-1-1", "0");
    zip_writer_add_text(&zip, "logic-1-3", "1");
    assert_refused(end_session(NULL), "lacks its member logic-1-2");
}

static void a_member_that_lies_about_its_size_is_refused(void **state)
{
    (void)state;
    static const struct {
        uint32_t size;
        const char *cause;
    } CASES[] = {{3, "logic-1-1 does not unpack"},
                 {5, "logic-1-1 does not unpack"},
                 {4000000000, "passes the limit of 1100 to 1"}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        begin_session(TWO_PROBES);
        zip.false_size = CASES[i].size;
        zip_writer_add_text(&zip, "logic-1-1", "0123");
        assert_refused(end_session(NULL), CASES[i].cause);
    }
}

static void huge_metadata_is_refused(void **state)
{
    (void)state;
    static char metadata[(1 << 20) + 2];
    memset(metadata, '\n', sizeof metadata - 1);
    assert_refused(read_session(metadata, "0"), "metadata passes the limit of 1 MiB");
}

static void an_archive_that_is_cut_anywhere_is_refused(void **state)
{
    (void)state;
    size_t size;
    read_session(TWO_PROBES, "0123");
    char *whole = read_file(scratch_path("session.sr").text, &size);
    for (size_t kept = 4; kept < size; kept += 7) {
        assert_refused(read_trace(scratch_bytes("cut.sr", whole, kept).text, NULL), "cut short");
    }
    free(whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_disabled_probe_keeps_its_bit),
        cmocka_unit_test(chunks_are_joined_in_numeric_order),
        cmocka_unit_test(with_no_rate_it_is_untimed_unless_one_is_given),
        cmocka_unit_test(a_member_too_large_to_hold_is_streamed),
        cmocka_unit_test(random_samples_of_every_size_read_as_they_were_written),
        cmocka_unit_test(faulty_metadata_is_refused),
        cmocka_unit_test(a_missing_chunk_is_not_skipped),
        cmocka_unit_test(a_member_that_lies_about_its_size_is_refused),
        cmocka_unit_test(huge_metadata_is_refused),
        cmocka_unit_test(an_archive_that_is_cut_anywhere_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
