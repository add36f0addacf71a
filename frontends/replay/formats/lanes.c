#include "frontends/replay/formats/lanes.h"

#include <stdlib.h>

enum {
    BUFFER_BYTES = 32 << 10,
    TICKS_PER_READ = 256 /* each may cost a block of every lane */
};

void lcdemu_lane_reset(lcdemu_lane *lane)
{
    lane->at = lane->end = NULL;
    lane->end_offset = lane->tick = 0;
    lane->done = false;
}

bool lcdemu_lane_fill(lcdemu_lane *lane, lcdemu_error *error)
{
    if (lane->input != NULL && lane->buffer == NULL) {
        lane->buffer = malloc(BUFFER_BYTES);
        if (lane->buffer == NULL) {
            return lcdemu_out_of_memory(error);
        }
    }
    const uint8_t *block = lane->buffer;
    ptrdiff_t size = lane->input != NULL
                         ? lcdemu_input_read(lane->input, lane->buffer, BUFFER_BYTES)
                         : lcdemu_members_read(&lane->members, &block);
    if (size <= 0) {
        return size == 0 && lcdemu_fail(error, "%s is cut short", lane->label);
    }
    lane->at = block;
    lane->end = block + size;
    lane->end_offset += (uint64_t)size;
    return true;
}

bool lcdemu_lane_take(lcdemu_lane *lane, void *bytes, size_t size, lcdemu_error *error)
{
    for (size_t i = 0; i < size; i++) {
        if (lane->at == lane->end && !lcdemu_lane_fill(lane, error)) {
            return false;
        }
        ((uint8_t *)bytes)[i] = *lane->at++;
    }
    return true;
}

bool lcdemu_lanes_start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count,
                        lcdemu_lane_step *begin, lcdemu_lane_step *advance)
{
    lcdemu_lanes *lanes = reader->state;
    lanes->advance = advance;
    lanes->now = (lcdemu_change){.unknown = reader->routed};
    lanes->routed_count = 0;
    for (size_t channel = 0; channel < reader->signals.count; channel++) {
        lcdemu_lane *lane = &lanes->items[channel];
        lane->bits = 0;
        for (size_t i = 0; i < count; i++) {
            lane->bits |= routes[i].channel == channel ? routes[i].bits : 0;
        }
        if (lane->bits != 0) {
            lanes->routed[lanes->routed_count++] = channel;
            lcdemu_lane_reset(lane);
            if (!begin(reader, channel)) {
                return false;
            }
        }
    }
    return true;
}

static bool find_next_tick(const lcdemu_lanes *lanes, uint64_t *tick)
{
    bool found = false;
    for (size_t i = 0; i < lanes->routed_count; i++) {
        const lcdemu_lane *lane = &lanes->items[lanes->routed[i]];
        if (!lane->done && (!found || lane->tick < *tick)) {
            *tick = lane->tick;
            found = true;
        }
    }
    return found;
}

static bool take_tick(lcdemu_lanes *lanes, lcdemu_reader *reader, uint64_t tick)
{
    for (size_t i = 0; i < lanes->routed_count; i++) {
        lcdemu_lane *lane = &lanes->items[lanes->routed[i]];
        if (!lane->done && lane->tick == tick) {
            lcdemu_change_set(&lanes->now, lane->bits, lane->level);
            if (!lanes->advance(reader, lanes->routed[i])) {
                return false;
            }
            lanes->end_tick = lane->tick > lanes->end_tick ? lane->tick : lanes->end_tick;
        }
    }
    lanes->now.time_ns = lcdemu_timebase_ns(&reader->timebase, tick);
    lcdemu_batch_add(&reader->batch, lanes->now);
    return true;
}

static void report(const lcdemu_lanes *lanes, lcdemu_reader *reader)
{
    uint64_t bytes = 0;
    double fraction = 0;
    for (size_t i = 0; i < lanes->routed_count; i++) {
        const lcdemu_lane *lane = &lanes->items[lanes->routed[i]];
        uint64_t offset = lane->end_offset - (uint64_t)(lane->end - lane->at);
        bytes += offset;
        fraction += (lane->input != NULL ? lcdemu_input_fraction(lane->input)
                                         : (double)offset / (double)lane->members.size) /
                    (double)lanes->routed_count;
    }
    uint64_t end_ns = lcdemu_timebase_ns(&reader->timebase, lanes->end_tick);
    lcdemu_reader_report(reader, reader->ended ? end_ns : lanes->now.time_ns, bytes,
                         reader->ended ? 1 : fraction);
}

bool lcdemu_lanes_read(lcdemu_reader *reader)
{
    lcdemu_lanes *lanes = reader->state;
    uint64_t tick = 0;
    for (int i = 0; i < TICKS_PER_READ && lcdemu_batch_has_room(&reader->batch); i++) {
        if (!find_next_tick(lanes, &tick)) {
            lcdemu_batch_add(&reader->batch, lanes->now); /* the first, if nothing is routed */
            reader->ended = true;
            break;
        }
        if (!take_tick(lanes, reader, tick)) {
            return false;
        }
    }
    report(lanes, reader);
    return true;
}

void lcdemu_lanes_close(lcdemu_reader *reader)
{
    lcdemu_lanes *lanes = reader->state;

    for (size_t i = 0; i < reader->signals.count; i++) {
        lcdemu_members_close(&lanes->items[i].members);
        free(lanes->items[i].buffer);
        if (lanes->items[i].input != reader->input) {
            lcdemu_input_close(lanes->items[i].input);
        }
    }
}
