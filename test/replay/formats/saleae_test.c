#include "test/replay/formats/reading.h"
#include "test/replay/formats/zip_writer.h"

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#define BYTES(text) text, sizeof(text) - 1

static void put_double(FILE *file, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_little_endian(file, bits, 8);
}

static void put_header(FILE *file, unsigned version, unsigned type)
{
    fputs("<SALEAE>", file);
    put_little_endian(file, version, 4);
    put_little_endian(file, type, 4);
}

/* A .sal at 1 MHz whose channel 3 has one chunk, which starts high. */
static const reading *read_capture(unsigned version, unsigned flags, uint64_t samples,
                                   const char *runs, size_t size)
{
    FILE *file = begin_file();
    put_header(file, version, 100);
    fputc(1, file);
    put_double(file, 1e6);
    put_little_endian(file, 0, 8); /* the date */
    put_double(file, 0);
    put_little_endian(file, flags, 2);
    put_little_endian(file, 1, 8);
    put_little_endian(file, 0, 8);
    put_little_endian(file, samples, 8);
    put_little_endian(file, 1, 2);
    put_little_endian(file, size, 8);
    fwrite(runs, 1, size, file);
    char *member = read_file(end_file(file).text, &size);

    zip_writer zip;
    test_path path = scratch_path("capture.sal");
    zip_writer_open(&zip, path.text, true);
    zip_writer_add(&zip, "digital-3.bin", member, size);
    zip_writer_add_text(
        &zip, "meta.json",
        "{\"data\":{\"rowsSettings\":["
        "{\"name\":\"V\",\"channel\":{\"type\":\"Analog\",\"deviceChannel\":3}},"
        "{\"name\":\"E\",\"channel\":{\"type\":\"Digital\",\"deviceChannel\":3}}]}}");
    zip_writer_close(&zip);
    free(member);
    return read_trace(path.text, NULL);
}

static void a_run_is_its_value_and_one_sample(void **state)
{
    (void)state;
    const reading *result =
        read_capture(2, 0, 1 + 78 + 32440320, BYTES("\0\x40\x4d\x4f\xbb\xff\x7f"));
    assert_string_equal(result->signals, "E@0");
    assert_story(result, "0:1 1000:0 79000:1");
    assert_int_equal(result->end_ns, 32440399000);
}

static void a_capture_of_an_unverified_kind_is_refused_with_the_way_to_export(void **state)
{
    (void)state;
    const reading *result = read_capture(3, 0, 1, BYTES("\0"));
    assert_refused(result, "Saleae .sal version 3 is not supported");
    assert_refused(result, "as CSV or binary");
    assert_refused(read_capture(2, 1, 1, BYTES("\0")), "trimmed");
    assert_refused(read_capture(2, 0, 3, BYTES("\0\0")), "do not add up");
    assert_refused(read_capture(2, 0, 1, BYTES("\1")), "do not add up");
    assert_refused(read_capture(2, 0, 99, BYTES("\x40")), "do not add up");
}

/* `times` has the begin, the end and then the edges. A rate of 0 is left out, as in version 0. */
static void put_chunk(FILE *file, unsigned level, double rate_hz, const double *times, size_t count)
{
    put_little_endian(file, level, 4);
    if (rate_hz > 0) {
        put_double(file, rate_hz);
    }
    for (size_t i = 0; i < count; i++) {
        put_double(file, times[i]);
        if (i == 1) {
            put_little_endian(file, count - 2, 8);
        }
    }
}

static test_path write_export(const char *name, unsigned level, const double *times, size_t count)
{
    FILE *file = begin_file();
    put_header(file, 0, 0);
    put_chunk(file, level, 0, times, count);
    test_path path = scratch_path(name);
    assert_int_equal(rename(end_file(file).text, path.text), 0);
    return path;
}

static void an_export_is_a_folder_of_channels_in_numeric_order(void **state)
{
    (void)state;
    assert_int_equal(mkdir(scratch_path("export").text, 0777), 0);
    write_export("export/digital_10.bin", 1, (double[]){-1e-6, 9e-6, 2e-6, 3e-6}, 4);
    write_export("export/digital_2.bin", 0, (double[]){-1e-6, 9e-6, 0, 2e-6}, 4);
    const reading *result = read_trace(scratch_path("export").text, NULL);
    assert_string_equal(result->signals, "Channel 2@0 Channel 10@1");
    assert_story(result, "0:01 1000:11 3000:00 4000:01");
    assert_int_equal(result->info.origin_ns, -1000);
    assert_int_equal(result->end_ns, 10000);
}

static void between_the_chunks_of_version_1_nothing_is_known(void **state)
{
    (void)state;
    FILE *file = begin_file();
    put_header(file, 1, 0);
    put_little_endian(file, 2, 8);
    put_chunk(file, 0, 4e6, (double[]){0, 2e-6, 1e-6}, 3);
    put_chunk(file, 1, 4e6, (double[]){5e-6, 8e-6, 6e-6}, 3);
    const reading *result = read_trace(end_file(file).text, NULL);
    assert_story(result, "0:0 1000:1 2000:x 5000:1 6000:0");
    assert_int_equal(result->info.resolution_ns, 250);
}

static void a_faulty_export_is_refused(void **state)
{
    (void)state;
    assert_refused(read_trace(write_export("a", 0, (double[]){0, 9, 2, 1}, 4).text, NULL),
                   "runs backwards");
    assert_refused(read_trace(write_export("a", 0, (double[]){0, 9, 1e300}, 3).text, NULL),
                   "overflows");
    assert_refused(read_trace(write_export("a", 0, (double[]){0, 9, NAN}, 3).text, NULL), "nan");
    assert_refused(read_trace(write_export("a", 0, (double[]){0}, 1).text, NULL), "cut short");
    assert_refused(read_trace(scratch_bytes("a", BYTES("<SALEAE>\0\0\0\0\1\0\0\0")).text, NULL),
                   "analog");
    assert_refused(read_trace(scratch_bytes("a", BYTES("<SALEAE>\2\0\0\0\0\0\0\0")).text, NULL),
                   "version 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_is_its_value_and_one_sample),
        cmocka_unit_test(a_capture_of_an_unverified_kind_is_refused_with_the_way_to_export),
        cmocka_unit_test(an_export_is_a_folder_of_channels_in_numeric_order),
        cmocka_unit_test(between_the_chunks_of_version_1_nothing_is_known),
        cmocka_unit_test(a_faulty_export_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
