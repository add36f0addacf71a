/* Times lcdemu beside its peers. Runs the rows that the arguments or $BENCH_ROWS name, or all.
 * It works in the current folder, and fails only on a wrong result, never on a slow one. */
#include "test/bench/figures.h"
#include "test/bench/inputs.h"
#include "test/bench/process.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define COMMAND(...) ((const char *const[]){__VA_ARGS__, NULL})
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define TRACE "trace"
#define SCREEN "trace.screen"
#define OUTPUT "output"
#define ERRORS "errors"
#define PARALLEL "parallel:clk=E:d0=D4:d1=D5:d2=D6:d3=D7:d4=RS:clock_edge=falling"

enum {
    OUR_RUNS = 5,
    PEER_RUNS = 2,
    SIGROK_SHARE = 20, /* sigrok-cli gets this part of the input, and its time is scaled up */
    STROBES_PER_SCREEN = 68
};

static const input_plan VCD = {.kind = INPUT_VCD, .size = 100000000};
static const input_plan CLOCKED_VCD = {.kind = INPUT_CLOCKED_VCD, .size = 100000000};
static const input_plan CSV = {.kind = INPUT_CSV, .size = 100000000};
static const input_plan SR = {
    .kind = INPUT_SR, .size = 500000000, .pause_ns = 50000000, .unit_bytes = 1, .chunk_mib = 4};

static double peak_mb;

static void write_input(const void *plan)
{
    make_input(plan, TRACE, SCREEN);
}

static void prepare(input_plan plan, double factor)
{
    plan.size = (uint64_t)((double)plan.size * factor);
    unlink(TRACE);
    require(run_function(write_input, &plan).status == 0, "cannot make the input");
    run_program(COMMAND("sync", TRACE), NULL, NULL); /* or the disk would compete with the runs */
}

static measurement best_of(int runs, const char *const *command, const char *output)
{
    measurement best = {.wall_ms = INFINITY};
    for (int i = 0; i < runs; i++) {
        measurement run = run_program(command, output, ERRORS);
        require(run.status == 0, "%s ended with status %d; see test/bench/" ERRORS " in the build",
                command[0], run.status);
        run.peak_mb = best.peak_mb = fmax(run.peak_mb, best.peak_mb);
        best = run.wall_ms < best.wall_ms ? run : best;
    }
    return best;
}

/* With no option that would save it work. It fails on a wrong screen, and on any warning. */
static measurement replay(void)
{
    const char *lcdemu = PROGRAM_DIR "/lcdemu";
    measurement best =
        best_of(OUR_RUNS, COMMAND(lcdemu, "replay", TRACE, "--strict", "--expect", SCREEN), OUTPUT);
    peak_mb = fmax(peak_mb, best.peak_mb);
    return best;
}

static double megabytes(const char *path)
{
    struct stat status;
    require(stat(path, &status) == 0, "%s is missing", path);
    return (double)status.st_size / 1e6;
}

static void print_replay(const char *work, measurement ours, const char *peer, measurement theirs,
                         goal times)
{
    print_ratio(work, ours.wall_ms, peer, theirs.wall_ms, "ms", times);
    print_ratio("  the same in processor time", ours.processor_ms, "", theirs.processor_ms, "ms",
                (goal){0});
    print_cost("  its peak memory", ours.peak_mb, "MB", (goal){0});
}

static void bench_vcd(void)
{
    prepare(VCD, 1);
    measurement ours = replay();
    measurement theirs = best_of(PEER_RUNS, COMMAND("vcd2fst", TRACE, OUTPUT), "/dev/null");
    require(megabytes(OUTPUT) > 1, "vcd2fst wrote next to nothing");
    print_replay("VCD, 100 MB, all LCD traffic", ours, "vcd2fst", theirs, (goal){5, 15});
}

static void compare_with_unzip(const char *work, input_plan plan)
{
    prepare(plan, 1);
    measurement ours = replay();
    print_replay(work, ours, "unzip -p",
                 best_of(PEER_RUNS, COMMAND("unzip", "-p", TRACE), "/dev/null"), (goal){5, 10});
}

static void bench_sr(void)
{
    compare_with_unzip(".sr, 500 M samples, 19 screens a second", SR);
}

static void bench_other_sr(void)
{
    input_plan busy = SR;
    input_plan wide = SR;
    input_plan large_chunks = SR;
    busy.pause_ns = 0;
    wide.unit_bytes = 2;
    large_chunks.chunk_mib = 10;
    compare_with_unzip(".sr, 500 M samples, traffic throughout", busy);
    compare_with_unzip(".sr, 500 M samples of 16 channels", wide);
    compare_with_unzip(".sr, 500 M samples in 10 MiB chunks", large_chunks);
}

static size_t count_lines(const char *path)
{
    FILE *file = fopen(path, "r");
    require(file != NULL, "%s is missing", path);
    size_t count = 0;
    for (int character; (character = fgetc(file)) != EOF;) {
        count += character == '\n';
    }
    fclose(file);
    return count;
}

/* Its status proves nothing, since 0.7.2 aborts as it exits. The words that it decoded do. */
static void compare_with_sigrok(const char *work, input_plan plan, const char *const *command)
{
    prepare(plan, 1);
    measurement ours = replay();
    prepare(plan, 1.0 / SIGROK_SHARE);
    measurement theirs = run_program(command, OUTPUT, ERRORS);
    require(count_lines(OUTPUT) > 10 * (size_t)STROBES_PER_SCREEN,
            "sigrok-cli decoded next to nothing; see test/bench/" ERRORS " in the build");
    print_ratio(work, ours.wall_ms, "sigrok-cli, 1/20 x 20", theirs.wall_ms * SIGROK_SHARE, "ms",
                (goal){30, 100});
}

static void bench_sigrok(void)
{
    /* It would make a sample of every nanosecond, so it is spared all but each thousandth. */
    compare_with_sigrok(
        "VCD, 100 MB", VCD,
        COMMAND("sigrok-cli", "-I", "vcd:downsample=1000", "-i", TRACE, "-P", PARALLEL));
    compare_with_sigrok(".sr, 500 M samples", SR,
                        COMMAND("sigrok-cli", "-i", TRACE, "-P", PARALLEL));
}

static void compare_with_wc(const char *work, input_plan plan)
{
    prepare(plan, 1);
    measurement ours = replay();
    measurement theirs = best_of(PEER_RUNS, COMMAND("wc", "-l", TRACE), OUTPUT);
    print_ratio(work, ours.wall_ms, "wc -l", theirs.wall_ms, "ms", (goal){0});
    print_cost("  the same as a rate", megabytes(TRACE) / ours.wall_ms * 1e3, "MB/s", (goal){0});
}

static void bench_csv(void)
{
    compare_with_wc("CSV, 100 MB", CSV);
}

static void bench_clock(void)
{
    compare_with_wc("VCD, 100 MB, mostly clock", CLOCKED_VCD);
}

static void compare_with_tenth(const char *work, input_plan plan)
{
    prepare(plan, 1);
    measurement small = replay();
    prepare(plan, 10);
    measurement large = replay();
    print_ratio(work, large.wall_ms, "10 x the usual size", 10 * small.wall_ms, "ms", (goal){0});
    print_ratio("  its peak memory", large.peak_mb, "the usual size", small.peak_mb, "MB",
                (goal){0});
}

static void bench_scale(void)
{
    compare_with_tenth("VCD, 1 GB", VCD);
    compare_with_tenth(".sr, 5000 M samples", SR);
}

/* A row with no function is a program of its own, NAME_bench. */
static const struct {
    const char *name;
    void (*run)(void);
} ROWS[] = {
    {"vcd", bench_vcd},       {"sr", bench_sr},   {"other-sr", bench_other_sr},
    {"sigrok", bench_sigrok}, {"csv", bench_csv}, {"clock", bench_clock},
    {"scale", bench_scale},   {"pins", NULL},     {"double", NULL},
    {"glass", NULL},          {"avr", NULL},
};

static void run_row(size_t row)
{
    char program[1024];
    snprintf(program, sizeof program, BENCH_DIR "/%s_bench", ROWS[row].name);
    if (ROWS[row].run != NULL) {
        ROWS[row].run();
    } else if (access(program, X_OK) != 0) {
        printf("%s: not built, for want of its libraries\n", ROWS[row].name);
    } else {
        require(run_program(COMMAND(program), NULL, NULL).status == 0, "%s failed", program);
    }
}

static void run_named_row(const char *name)
{
    for (size_t row = 0; row < COUNT(ROWS); row++) {
        if (strcmp(name, ROWS[row].name) == 0) {
            run_row(row);
            return;
        }
    }
    fputs("The rows are:", stderr);
    for (size_t row = 0; row < COUNT(ROWS); row++) {
        fprintf(stderr, " %s", ROWS[row].name);
    }
    fputc('\n', stderr);
    give_up("there is no row \"%s\"", name);
}

int main(int count, char **arguments)
{
    char *listed = getenv("BENCH_ROWS");
    print_heading();
    if (count > 1) {
        for (int i = 1; i < count; i++) {
            run_named_row(arguments[i]);
        }
    } else if (listed != NULL && listed[0] != '\0') {
        for (char *name = strtok(listed, " ,"); name != NULL; name = strtok(NULL, " ,")) {
            run_named_row(name);
        }
    } else {
        for (size_t row = 0; row < COUNT(ROWS); row++) {
            run_row(row);
        }
    }
    if (peak_mb > 0) {
        print_cost("Peak memory of any replay above", peak_mb, "MB", (goal){64, 16});
    }
    unlink(TRACE);
    unlink(OUTPUT);
    return EXIT_SUCCESS;
}
