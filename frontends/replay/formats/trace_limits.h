/* What a trace may not exceed. Each is far above real use, and bounds time or memory. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_TRACE_LIMITS_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_TRACE_LIMITS_H

enum {
    LCDEMU_MAX_LINE_BYTES = 1 << 20, /* in a VCD, which has no lines, a word */
    LCDEMU_MAX_NAME_BYTES = 4096,
    LCDEMU_MAX_ALL_NAMES_BYTES = 16 << 20,
    LCDEMU_MAX_SIGNALS = 250000,
    LCDEMU_MAX_SIGNAL_WIDTH = 1000000,
    LCDEMU_MAX_CHANNELS = 1 << 24,
    LCDEMU_MAX_SCOPE_DEPTH = 256,
    LCDEMU_MAX_COLUMNS = 1024,
    LCDEMU_MAX_PROBES = 64, /* of a logic analyser */
    LCDEMU_MAX_METADATA_BYTES = 1 << 20,
    LCDEMU_MAX_PACKING_RATIO = 1100, /* an idle capture comes close to deflate's best, 1032 */
    /* Text packs this well only if it says nothing. */
    LCDEMU_MAX_GZIP_RATIO = 900,
    LCDEMU_GZIP_ALLOWANCE_BYTES = 256 << 20
};

#endif
