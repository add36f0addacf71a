/* The benchmark's traces. */
#ifndef TEST_BENCH_INPUTS_H
#define TEST_BENCH_INPUTS_H

#include <stdint.h>

typedef struct input_plan {
    enum {
        INPUT_VCD,
        INPUT_CLOCKED_VCD, /* a simulator's: a 25 MHz clock and a counter beside the LCD's pins */
        INPUT_CSV,
        INPUT_SR
    } kind;
    uint64_t size;     /* in bytes; of a .sr, in samples at 24 MHz */
    uint64_t pause_ns; /* after each screen */
    unsigned unit_bytes;
    unsigned chunk_mib; /* real sessions have 4 or 10 */
} input_plan;

/* Writes the trace, and to `screen_path` what it leaves on the glass. */
void make_input(const input_plan *plan, const char *path, const char *screen_path);

#endif
