/* Times a frame of the 20x4 at 1280 pixels wide, with every dot moving. */
#include "lcdemu/glass.h"

#include "test/bench/figures.h"

#include <stdlib.h>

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

/* Every cell shows glyph 0, so turning that over moves every dot.  */
static double time_frame_ms(rig *bench, unsigned frame)
{
    send(bench, SET_CGRAM_ADDRESS);
    for (unsigned row = 0; row < GLYPH_ROWS; row++) {
        send(bench, LCDEMU_RS | (uint8_t)((row + frame) % 2 == 0 ? CHEQUER : ~CHEQUER));
    }
    bench->now_ns += FRAME_NS;
    lcdemu_module_advance(bench->module, bench->now_ns);

    double start_s = now_s();
    bool drawn = lcdemu_glass_update(bench->glass) &&
                 lcdemu_glass_draw(bench->glass, bench->pixels, WIDTH, bench->height, WIDTH);
    require(drawn, "frame %u was not drawn", frame);
    return (now_s() - start_s) * 1000;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void run(rig *bench)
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
    print_cost("A frame of the 20x4, every dot moving", times_ms[FRAMES / 2], "ms", (goal){4, 4});
    print_cost("Its first frame at a new size", first_ms, "ms", (goal){0, 0});
}

int main(void)
{
    lcdemu_error error;
    lcdemu_options options = {.start = LCDEMU_START_POWERED};
    rig bench = {.module = lcdemu_module_new("20x4", &options, &error)};
    require(bench.module != NULL, "%s", error.message);
    bench.glass = lcdemu_glass_new(bench.module);
    require(bench.glass != NULL, "no memory for the glass");
    bench.height = lcdemu_glass_height(bench.glass, WIDTH);
    bench.pixels = calloc((size_t)WIDTH * bench.height, sizeof *bench.pixels);
    require(bench.pixels != NULL, "no memory for the pixels");
    run(&bench);
    free(bench.pixels);
    lcdemu_glass_free(bench.glass);
    lcdemu_module_free(bench.module);
    return EXIT_SUCCESS;
}
