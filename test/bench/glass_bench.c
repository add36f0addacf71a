/* Times a frame of the 20x4 at 1280 pixels wide, with every dot moving. */
#include "lcdemu/glass.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    WIDTH = 1280,
    CELLS = 80,
    FRAMES = 1001,
    FRAME_NS = 16000000,
    TRANSFER_NS = 50000,
    TWO_LINES = 0x38,
    DISPLAY_ON = 0x0C,
    SET_CGRAM_ADDRESS = 0x40,
    GLYPH_ROWS = 8,
    CHEQUER = 0x15
};

typedef struct rig {
    lcdemu_module *module;
    lcdemu_glass *glass;
    uint32_t *pixels;
    unsigned height;
    uint64_t now_ns;
} rig;

static void send(rig *bench, lcdemu_pins levels)
{
    const lcdemu_pins driven = LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_E;
    lcdemu_module_set_pins(bench->module, bench->now_ns, levels, driven);
    lcdemu_module_set_pins(bench->module, bench->now_ns + 1000, levels | LCDEMU_E, driven);
    lcdemu_module_set_pins(bench->module, bench->now_ns + 2000, levels, driven);
    bench->now_ns += TRANSFER_NS;
}

static double processor_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* Every cell shows glyph 0, so turning that over moves every dot. Negative on failure. */
static double time_frame_ms(rig *bench, unsigned frame)
{
    send(bench, SET_CGRAM_ADDRESS);
    for (unsigned row = 0; row < GLYPH_ROWS; row++) {
        send(bench, LCDEMU_RS | (uint8_t)((row + frame) % 2 == 0 ? CHEQUER : ~CHEQUER));
    }
    bench->now_ns += FRAME_NS;
    lcdemu_module_advance(bench->module, bench->now_ns);

    double start_ms = processor_ms();
    bool drawn = lcdemu_glass_update(bench->glass) &&
                 lcdemu_glass_draw(bench->glass, bench->pixels, WIDTH, bench->height, WIDTH);
    return drawn ? processor_ms() - start_ms : -1;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool run(rig *bench)
{
    send(bench, TWO_LINES);
    send(bench, DISPLAY_ON);
    for (int cell = 0; cell < CELLS; cell++) {
        send(bench, LCDEMU_RS);
    }
    double first_ms = time_frame_ms(bench, 0);
    double times_ms[FRAMES];
    for (unsigned frame = 0; frame < FRAMES; frame++) {
        times_ms[frame] = time_frame_ms(bench, frame + 1);
    }
    qsort(times_ms, FRAMES, sizeof times_ms[0], compare_times);
    printf("glass: 20x4 at %d x %u, every dot moving: %.2f ms a frame (99th percentile %.2f ms); "
           "%.0f ms for the first\n",
           WIDTH, bench->height, times_ms[FRAMES / 2], times_ms[FRAMES * 99 / 100], first_ms);
    return first_ms >= 0 && times_ms[0] >= 0;
}

int main(void)
{
    rig bench = {.module = lcdemu_module_new(
                     "20x4", &(lcdemu_options){.start = LCDEMU_START_POWERED}, NULL)};
    bench.glass = bench.module != NULL ? lcdemu_glass_new(bench.module) : NULL;
    if (bench.glass != NULL) {
        bench.height = lcdemu_glass_height(bench.glass, WIDTH);
        bench.pixels = calloc((size_t)WIDTH * bench.height, sizeof *bench.pixels);
    }
    bool measured = bench.pixels != NULL && run(&bench);
    if (!measured) {
        fputs("glass: a frame was not drawn\n", stderr);
    }
    free(bench.pixels);
    lcdemu_glass_free(bench.glass);
    lcdemu_module_free(bench.module);
    return measured ? EXIT_SUCCESS : EXIT_FAILURE;
}
