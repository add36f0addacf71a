/* What holds for every format: routes, passes, limits, pipes, gzip, and files that are refused. */
#include "test/replay/formats/reading.h"
#include "test/replay/formats/zip_writer.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

#define HEADER                                                                                     \
    "$timescale 1ns $end $var wire 1 ! a $end $var wire 1 # b $end $enddefinitions $end\n"
#define SEED(name) SOURCE_DIR "/test/fuzz/seeds/" name

enum {
    TICKS = 40000
};

/* `a` changes at every tick, and `b` only at the last. */
static test_path write_long_trace(void)
{
    FILE *file = begin_file();
    fputs(HEADER, file);
    for (int tick = 0; tick < TICKS; tick++) {
        fprintf(file, "#%d %d! %d#\n", tick, tick % 2, tick == TICKS - 1);
    }
    return end_file(file);
}

static size_t count_changes(lcdemu_trace *trace)
{
    lcdemu_change changes[64];
    size_t total = 0;
    for (size_t count = 1; count > 0; total += count) {
        assert_true(lcdemu_trace_read(trace, changes, COUNT(changes), &count, NULL));
    }
    return total;
}

/* Makes standard input a pipe, and returns the end to write to. */
static int pipe_to_input(void)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    close(ends[0]);
    return ends[1];
}

static lcdemu_trace *open_through_pipe(const char *path)
{
    int end = pipe_to_input();
    if (fork() == 0) {
        size_t size;
        char *bytes = read_file(path, &size);
        close(STDIN_FILENO);
        _exit(write(end, bytes, size) < 0);
    }
    close(end);
    lcdemu_trace *trace = lcdemu_trace_open("-", NULL, NULL);
    assert_non_null(trace);
    return trace;
}

static void close_pipe(lcdemu_trace *trace)
{
    lcdemu_trace_close(trace);
    wait(NULL);
}

/* In two members, as `cat a.gz b.gz` leaves them. */
static test_path gzip(const char *path)
{
    size_t size;
    char *bytes = read_file(path, &size);
    test_path packed = scratch_path("packed");
    for (size_t half = 0; half < 2; half++) {
        gzFile file = gzopen(packed.text, half == 0 ? "wb" : "ab");
        gzwrite(file, bytes + half * (size / 2), (unsigned)(size + half) / 2);
        assert_int_equal(gzclose(file), Z_OK);
    }
    free(bytes);
    return packed;
}

static void only_routed_channels_make_changes_and_one_may_feed_several_bits(void **state)
{
    (void)state;
    lcdemu_trace *trace = lcdemu_trace_open(write_long_trace().text, NULL, NULL);
    lcdemu_change changes[2];
    size_t count;
    assert_true(lcdemu_trace_select(trace, &(lcdemu_route){1, 0x30}, 1, true, NULL));
    assert_true(lcdemu_trace_read(trace, changes, 1, &count, NULL));
    assert_true(lcdemu_trace_read(trace, changes + 1, 1, &count, NULL));
    assert_memory_equal(changes, ((lcdemu_change[]){{0}, {TICKS - 1, 0x30, 0, 0}}), sizeof changes);
    assert_int_equal(count_changes(trace), 0);
    assert_true(lcdemu_trace_tell(trace).fraction == 1);
    lcdemu_trace_close(trace);
}

static void a_limit_ends_a_silent_pass_and_a_pipe_can_then_start_again(void **state)
{
    (void)state;
    lcdemu_trace *trace = open_through_pipe(write_long_trace().text);
    assert_true(lcdemu_trace_select(trace, &(lcdemu_route){1, 1}, 1, false, NULL));
    lcdemu_trace_limit(trace, 100000);
    assert_int_equal(count_changes(trace), 1);
    lcdemu_trace_progress progress = lcdemu_trace_tell(trace);
    assert_in_range(progress.bytes, 100000, 200000);
    assert_null(progress.note);
    assert_true(progress.fraction < 0);

    assert_true(select_all(trace, true, NULL));
    assert_int_equal(count_changes(trace), TICKS);
    lcdemu_error error;
    assert_false(select_all(trace, true, &error));
    assert_contains(error.message, "standard input: a pipe cannot be read again");
    close_pipe(trace);
}

static void every_kind_reads_the_same_gzipped_and_from_a_pipe(void **state)
{
    (void)state;
    static const char *const FILES[] = {SEED("vcd/simulator.vcd"), SEED("csv/spreadsheet.csv"),
                                        SEED("i2c/frames.csv"), SEED("packing/session.sr"),
                                        SEED("saleae_export/version-1.bin")};
    for (size_t i = 0; i < COUNT(FILES); i++) {
        reading plain = *read_trace(FILES[i], NULL);
        test_path packed = gzip(FILES[i]);
        assert_true(plain.count > 1);
        assert_story(read_trace(packed.text, NULL), plain.story);
        for (int gzipped = 0; gzipped < 2; gzipped++) {
            lcdemu_trace *trace = open_through_pipe(gzipped ? packed.text : FILES[i]);
            for (int pass = 0; pass < 2; pass++) {
                assert_true(select_all(trace, pass == 1, NULL));
                assert_int_equal(count_changes(trace), plain.count);
            }
            close_pipe(trace);
        }
    }
}

static void gzip_that_is_cut_or_damaged_is_an_error(void **state)
{
    (void)state;
    size_t size;
    char *bytes = read_file(gzip(write_long_trace().text).text, &size);
    assert_refused(read_trace(scratch_bytes("a", bytes, size - 100).text, NULL), "cut short");
    bytes[size - 5] ^= 1; /* its checksum */
    assert_refused(read_trace(scratch_bytes("a", bytes, size).text, NULL), "damaged");
    free(bytes);
}

static void gzip_that_unpacks_beyond_reason_is_refused_by_name(void **state)
{
    (void)state;
    static char blanks[8 << 20];
    memset(blanks, ' ', sizeof blanks);
    size_t header_size;
    size_t blank_size;
    char *header = read_file(gzip(scratch_text("a", HEADER).text).text, &header_size);
    char *blank = read_file(gzip(scratch_bytes("a", blanks, sizeof blanks).text).text, &blank_size);
    FILE *file = begin_file();
    fwrite(header, 1, header_size, file);
    for (int i = 0; i < 100; i++) {
        fwrite(blank, 1, blank_size, file);
    }
    free(header);
    free(blank);
    lcdemu_error error;
    size_t count;
    lcdemu_trace *trace = lcdemu_trace_open(end_file(file).text, NULL, NULL);
    assert_true(select_all(trace, true, NULL));
    assert_false(lcdemu_trace_read(trace, &(lcdemu_change){0}, 1, &count, &error));
    assert_contains(error.message, "passes the limit of 900 times its packed size");
    lcdemu_trace_close(trace);
}

static void send_text(int pipe_end, const char *text)
{
    assert_int_equal(write(pipe_end, text, strlen(text)), strlen(text));
}

static uint64_t next_time_ns(lcdemu_trace *trace)
{
    lcdemu_change changes[64];
    size_t count;
    assert_true(lcdemu_trace_read(trace, changes, COUNT(changes), &count, NULL));
    assert_int_equal(count, 1);
    return changes[0].time_ns;
}

/* The pipe stays open, so a read that waited for more would never return. */
static void a_live_trace_gives_what_has_arrived(void **state)
{
    (void)state;
    int end = pipe_to_input();
    alarm(60);
    send_text(end, HEADER "#0 0! 0#\n#10 1!\n");
    lcdemu_trace *trace = lcdemu_trace_open("-", &(lcdemu_trace_options){.live = true}, NULL);
    assert_true(select_all(trace, true, NULL));
    assert_int_equal(next_time_ns(trace), 0);
    assert_int_equal(next_time_ns(trace), 10);
    send_text(end, "#20 0!\n#30 b1 ");
    assert_int_equal(next_time_ns(trace), 20);
    send_text(end, "#\n");
    close(end);
    assert_int_equal(next_time_ns(trace), 30);
    assert_int_equal(count_changes(trace), 0);
    lcdemu_trace_close(trace);
    alarm(0);
}

static void what_came_before_a_fault_is_given_first(void **state)
{
    (void)state;
    const reading *result = read_text(HEADER "#0 0! 0# #5 1! #9 #2\n");
    assert_string_equal(result->story, "0:00 5:10");
    assert_refused(result, "backwards");
}

static void a_file_that_is_no_trace_is_refused_with_its_name(void **state)
{
    (void)state;
    assert_refused(read_trace("missing.vcd", NULL), "missing.vcd: No such file");
    assert_refused(read_text(""), "/trace: the file is empty");
    assert_refused(read_text("Dear reader,\nthis is a letter of 2 lines.\n"), "not a trace");
    assert_int_equal(mkdir(scratch_path("folder").text, 0777), 0);
    assert_refused(read_trace(scratch_path("folder").text, NULL), "this is a folder");
}

static void a_known_format_that_is_not_read_is_named_with_the_way_out(void **state)
{
    (void)state;
    assert_refused(read_trace(scratch_bytes("a", "\0\0\0\0\0\0\0\x01\x49\0", 10).text, NULL),
                   "FST waveform, which lcdemu does not read. Convert it: fst2vcd");
    assert_refused(read_trace(scratch_text("a.kvdat", "\x01\x02").text, NULL), "KingstVIS");
    assert_refused(read_text("\x7f\x01\x0a\x01\x0a"
                             "Data save2\x01"),
                   "Saleae Logic 1");

    zip_writer zip;
    zip_writer_open(&zip, scratch_path("a").text, true);
    zip_writer_add_text(&zip, "xl/workbook.xml", "<workbook/>");
    zip_writer_close(&zip);
    assert_refused(read_trace(scratch_path("a").text, NULL), "Excel workbook");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_routed_channels_make_changes_and_one_may_feed_several_bits),
        cmocka_unit_test(a_limit_ends_a_silent_pass_and_a_pipe_can_then_start_again),
        cmocka_unit_test(every_kind_reads_the_same_gzipped_and_from_a_pipe),
        cmocka_unit_test(gzip_that_is_cut_or_damaged_is_an_error),
        cmocka_unit_test(gzip_that_unpacks_beyond_reason_is_refused_by_name),
        cmocka_unit_test(a_live_trace_gives_what_has_arrived),
        cmocka_unit_test(what_came_before_a_fault_is_given_first),
        cmocka_unit_test(a_file_that_is_no_trace_is_refused_with_its_name),
        cmocka_unit_test(a_known_format_that_is_not_read_is_named_with_the_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
