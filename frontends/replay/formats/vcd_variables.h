/* A VCD's variables: found by their identifier codes, and tied to the channels that they feed. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_VCD_VARIABLES_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_VCD_VARIABLES_H

#include "frontends/replay/formats/reader.h"

#define LCDEMU_VCD_NO_CHANNEL UINT32_MAX

typedef struct lcdemu_vcd_variable {
    uint64_t routed;        /* the bits of the stream that it feeds in this pass */
    uint64_t lowest_routed; /* those that its least significant digit feeds */
    const char *id;
    uint32_t width; /* 0 if it is no wire: a real, a string, a parameter */
    uint32_t channel;
    uint32_t first_tap;
    uint32_t tap_count;
} lcdemu_vcd_variable;

/* One routed digit of a variable. */
typedef struct lcdemu_vcd_tap {
    uint64_t bits;
    uint32_t digit; /* from the right */
    uint32_t variable;
} lcdemu_vcd_tap;

/* From this channel on, the channels are the digits of this variable. */
typedef struct lcdemu_vcd_feed {
    uint32_t channel;
    uint32_t variable;
} lcdemu_vcd_feed;

/* Both tables hold a variable's index plus one. */
typedef struct lcdemu_vcd_variables {
    lcdemu_vcd_variable *items;
    size_t count;
    uint32_t by_short_id[256][256]; /* [second character, or 0][first] */
    uint32_t *by_hash;
    size_t hash_slots;
    lcdemu_vcd_feed *feeds;
    size_t feed_count;
    lcdemu_vcd_tap *taps;
} lcdemu_vcd_variables;

/* Each gives an index plus one, or 0 if there is no such variable. */
uint32_t lcdemu_vcd_find(const lcdemu_vcd_variables *variables, lcdemu_span id);
uint32_t lcdemu_vcd_declare(lcdemu_vcd_variables *variables, lcdemu_reader *reader, lcdemu_span id,
                            uint32_t width);

/* Whether `id` could be the start of a longer one. */
bool lcdemu_vcd_is_prefix(const lcdemu_vcd_variables *variables, lcdemu_span id);

/* Gives the variable at `index` new channels. They become its own if it had none. */
bool lcdemu_vcd_feed_channels(lcdemu_vcd_variables *variables, lcdemu_reader *reader,
                              uint32_t index);

bool lcdemu_vcd_route(lcdemu_vcd_variables *variables, const lcdemu_route *routes, size_t count,
                      lcdemu_error *error);
void lcdemu_vcd_variables_free(lcdemu_vcd_variables *variables);

#endif
