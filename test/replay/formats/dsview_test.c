#include "test/replay/formats/reading.h"
#include "test/replay/formats/zip_writer.h"

#define HEADER(version, mode, samples)                                                             \
    "[version]\nversion = " #version "\n[header]\ndevice mode = " #mode                            \
    "\ntotal samples = " #samples "\nsamplerate = 10 MHz\nprobe1 = RS\nprobe4 = E\n"

static const reading *read_capture(const char *header)
{
    zip_writer zip;
    test_path path = scratch_path("capture.dsl");
    zip_writer_open(&zip, path.text, true);
    zip_writer_add_text(&zip, "header", header);
    zip_writer_add(&zip, "L-1/0", "\x01\0\0\0\0\0\0\0\0\0", 10);
    zip_writer_add(&zip, "L-1/1", "\x83\xf0", 2);
    zip_writer_add(&zip, "L-4/0", "\xff\xff\xff\xff\xff\xff\xff\xff\xfe\xff", 10);
    zip_writer_add(&zip, "L-4/1", "\xff\xff", 2);
    zip_writer_close(&zip);
    return read_trace(path.text, NULL);
}

static void samples_are_bits_from_the_lowest_up_to_the_total(void **state)
{
    (void)state;
    const reading *result = read_capture(HEADER(3, 0, 90));
    assert_string_equal(result->signals, "RS@0 E@1");
    assert_story(result, "0:11 100:01 6400:00 6500:01 8000:11 8200:01 8700:11 8800:01");
    assert_int_equal(result->end_ns, 9000);
}

static void what_is_not_a_whole_logic_capture_is_refused(void **state)
{
    (void)state;
    assert_refused(read_capture(HEADER(1, 0, 90)), "DSView .dsl version 1 is not supported");
    assert_refused(read_capture(HEADER(3, 1, 90)), "not a logic one");
    assert_refused(read_capture(HEADER(3, 0, 97)), "holds 96 of 97 samples");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_are_bits_from_the_lowest_up_to_the_total),
        cmocka_unit_test(what_is_not_a_whole_logic_capture_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
