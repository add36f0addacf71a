/* A trace's signals, with one of each kind that --wire must cope with. */
#ifndef TEST_REPLAY_SAMPLE_SIGNALS_H
#define TEST_REPLAY_SAMPLE_SIGNALS_H

#include "frontends/replay/trace.h"

static const lcdemu_signal sample_signals[] = {
    {"", "D4", 1, 0, 0, 0},         {"", "D5", 1, 0, 0, 1},        {"", "D6", 1, 0, 0, 2},
    {"", "D7", 1, 0, 0, 3},         {"", "Channel 3", 1, 0, 0, 4}, {"tb", "rs", 1, 0, 0, 5},
    {"tb.uut", "rs", 1, 0, 0, 6},   {"", "a,b\033", 1, 0, 0, 7},   {"tb", "data", 8, 0, 7, 8},
    {"tb.uut", "data", 8, 0, 7, 8}, {"tb", "nibble", 4, 4, 7, 16}, {"tb", "rising", 4, 3, 0, 20},
    {"", "1", 1, 0, 0, 24},         {"tb.a", "en", 1, 0, 0, 25},   {"tb.b", "en", 1, 0, 0, 26},
};

static const lcdemu_trace_info sample_info = {
    .name = "sample.vcd",
    .signals = sample_signals,
    .signal_count = sizeof sample_signals / sizeof sample_signals[0],
    .channel_count = 27,
};

#endif
