/* For formats that store each channel apart: reads the routed ones side by side, in time order. */
#ifndef LCDEMU_FRONTENDS_REPLAY_FORMATS_LANES_H
#define LCDEMU_FRONTENDS_REPLAY_FORMATS_LANES_H

#include "frontends/replay/formats/reader.h"

typedef struct lcdemu_lane {
    char label[64]; /* its file or member, for messages */

    /* Its bytes come from `input` if that is set, else from `members`. */
    lcdemu_input *input;
    lcdemu_members members;
    const uint8_t *at;
    const uint8_t *end;
    uint64_t end_offset;
    uint8_t *buffer; /* for `input` */

    /* Its next event: from `tick` on it has `level`, which need not be new. */
    uint64_t tick;
    char level; /* '0', '1' or 'x' */
    bool done;  /* there is no event; `tick` is where the lane ends */
    uint64_t bits;
} lcdemu_lane;

/* Sets the lane's next event. Its tick never falls, and does not overflow. */
typedef bool lcdemu_lane_step(lcdemu_reader *reader, size_t channel);

/* The first member of the format's state. */
typedef struct lcdemu_lanes {
    lcdemu_lane items[LCDEMU_MAX_PROBES]; /* by channel */
    uint64_t end_tick;                    /* of the capture, as far as it is known */

    lcdemu_lane_step *advance;
    size_t routed[LCDEMU_MAX_PROBES];
    size_t routed_count;
    lcdemu_change now;
} lcdemu_lanes;

/* `begin` opens a lane's bytes and sets its first event; `advance` sets each later one. */
bool lcdemu_lanes_start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count,
                        lcdemu_lane_step *begin, lcdemu_lane_step *advance);
bool lcdemu_lanes_read(lcdemu_reader *reader);
void lcdemu_lanes_close(lcdemu_reader *reader);

/* Forgets the bytes in view, for a lane that was opened again. */
void lcdemu_lane_reset(lcdemu_lane *lane);

/* These two fail, as cut short, at the end of the lane's bytes. */
bool lcdemu_lane_fill(lcdemu_lane *lane, lcdemu_error *error);
bool lcdemu_lane_take(lcdemu_lane *lane, void *bytes, size_t size, lcdemu_error *error);

static inline void lcdemu_lane_flip(lcdemu_lane *lane)
{
    lane->level = lane->level == '0' ? '1' : '0';
}

#endif
