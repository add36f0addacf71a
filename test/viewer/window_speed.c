/* Measures the processor time of a seek in a long trace, and a pump that has nothing to draw. */
#include "frontends/viewer/desktop.h"
#include "frontends/viewer/sources/playhead.h"
#include "lcdemu/window.h"
#include "test/support/random.h"
#include "test/viewer/traffic.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum {
    BATCH_WRITES = LCDEMU_SAMPLE_BATCH / WRITE_SAMPLES,
    CHANGES = 30000000,
    SEEKS = 500,
    PUMPS = 20000000
};

static double ms_since(clock_t start)
{
    return (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
}

static bool record(lcdemu_recording *recording, lcdemu_error *error)
{
    lcdemu_sample samples[LCDEMU_SAMPLE_BATCH];
    for (uint64_t write = 0; write < CHANGES / WRITE_SAMPLES;) {
        for (size_t i = 0; i < BATCH_WRITES; i++, write++) {
            write_samples(&samples[i * WRITE_SAMPLES], 50000 + write * WRITE_US, true,
                          (uint8_t)('A' + write % 26));
        }
        if (!lcdemu_recording_append(recording, samples, BATCH_WRITES * WRITE_SAMPLES, error)) {
            return false;
        }
    }
    lcdemu_recording_publish(recording);
    return true;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure_seeks(lcdemu_recording *recording)
{
    lcdemu_playhead *playhead = lcdemu_playhead_new(recording);
    double times_ms[SEEKS];
    uint64_t seed = 1;
    for (size_t i = 0; i < SEEKS; i++) {
        clock_t start = clock();
        lcdemu_playhead_seek(playhead,
                             playhead->digest.end_ns / CHANGES * random_below(&seed, CHANGES));
        times_ms[i] = ms_since(start);
    }
    qsort(times_ms, SEEKS, sizeof *times_ms, compare_times);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("seek in %d changes: median %.1f ms, slowest %.1f ms; peak memory %ld MB\n", CHANGES,
           times_ms[SEEKS / 2], times_ms[SEEKS - 1], usage.ru_maxrss / 1024);
    lcdemu_playhead_free(playhead);
}

static bool measure_pumps(lcdemu_module *module, lcdemu_error *error)
{
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    lcdemu_window *window = lcdemu_window_open(module, NULL, error);
    if (window == NULL) {
        return false;
    }
    lcdemu_window_pump(window, LCDEMU_PACE_FREE);
    clock_t start = clock();
    for (int i = 0; i < PUMPS; i++) {
        lcdemu_window_pump(window, LCDEMU_PACE_FREE);
    }
    printf("pump: %.0f ns\n", ms_since(start) * LCDEMU_MILLISECOND_NS / PUMPS);
    lcdemu_window_close(window);
    return true;
}

int main(void)
{
    static lcdemu_setup setup;
    lcdemu_error error;
    lcdemu_recording *recording = NULL;
    bool done = lcdemu_setup_load(&setup, "20x4", NULL, &error) &&
                (recording = lcdemu_recording_new(&setup, &error)) != NULL &&
                record(recording, &error);
    if (done) {
        measure_seeks(recording);
        done = measure_pumps(lcdemu_recording_module(recording), &error);
    }
    if (!done) {
        fprintf(stderr, "%s\n", error.message);
    }
    lcdemu_recording_free(recording);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
