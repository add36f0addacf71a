/* DSView captures (.dsl): a ZIP archive with one bit a sample, each channel in its own members. */
#include "frontends/replay/formats/bytes.h"
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/ini.h"
#include "frontends/replay/formats/lanes.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    OLDEST_VERSION = 2,
    NEWEST_VERSION = 3,
    LOGIC_MODE = 0
};

typedef struct capture {
    lcdemu_lanes lanes;
    uint64_t probes[LCDEMU_MAX_PROBES];
    uint64_t sample_count;
} capture;

static bool recognises(const lcdemu_reader *reader)
{
    return reader->archive != NULL && lcdemu_archive_has(reader->archive, "header");
}

static bool read_header(lcdemu_reader *reader, const char *ini)
{
    capture *self = reader->state;
    uint64_t version = 1;
    uint64_t mode = LOGIC_MODE;
    lcdemu_ini_number(ini, "version", &version);
    lcdemu_ini_number(ini, "device mode", &mode);
    if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
        return lcdemu_fail(&reader->error,
                           "DSView .dsl version %" PRIu64 " is not supported. In DSView, export "
                           "the capture as CSV or VCD.",
                           version);
    }
    if (mode != LOGIC_MODE) {
        return lcdemu_fail(&reader->error,
                           "this DSView capture is an oscilloscope's or analog, not a logic one");
    }
    if (!lcdemu_ini_number(ini, "total samples", &self->sample_count) || self->sample_count == 0) {
        return lcdemu_fail(&reader->error, "its header gives no valid \"total samples\"");
    }
    self->lanes.end_tick = self->sample_count;
    return lcdemu_ini_add_probes(reader, ini, 0, UINT64_MAX, self->probes) &&
           lcdemu_ini_set_rate(reader, ini) &&
           lcdemu_reader_check_length(reader, self->sample_count);
}

static bool open_blocks(lcdemu_reader *reader, size_t channel)
{
    capture *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    snprintf(lane->label, sizeof lane->label, "L-%" PRIu64 "/", self->probes[channel]);
    if (!lcdemu_members_open_numbered(&lane->members, reader->archive, lane->label, 0)) {
        return false;
    }
    return lane->members.size >= (self->sample_count - 1) / 8 + 1 ||
           lcdemu_fail(&reader->error,
                       "the archive is cut short: %s holds %" PRIu64 " of %" PRIu64 " samples",
                       lane->label, 8 * lane->members.size, self->sample_count);
}

static bool open_capture(lcdemu_reader *reader)
{
    char *ini = lcdemu_archive_text(reader->archive, "header");
    bool opened = ini != NULL && read_header(reader, ini);
    free(ini);
    for (size_t i = 0; opened && i < reader->signals.count; i++) {
        opened = open_blocks(reader, i);
    }
    return opened;
}

static char level_at(const lcdemu_lane *lane)
{
    return *lane->at >> lane->tick % 8 & 1 ? '1' : '0';
}

static bool begin(lcdemu_reader *reader, size_t channel)
{
    lcdemu_lane *lane = &((capture *)reader->state)->lanes.items[channel];
    if (!open_blocks(reader, channel) || !lcdemu_lane_fill(lane, &reader->error)) {
        return false;
    }
    lane->level = level_at(lane);
    return true;
}

/* The next event is an edge or the start of a block, so that a silent lane takes turns too. */
static bool advance(lcdemu_reader *reader, size_t channel)
{
    capture *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    uint64_t steady = lane->level == '1' ? UINT64_MAX : 0;
    while (lane->at < lane->end && level_at(lane) == lane->level) {
        if (!reader->options.portable && lane->tick % 8 == 0 && lane->end - lane->at >= 8 &&
            lcdemu_load_u64(lane->at) == steady) {
            lane->tick += 64;
            lane->at += 8;
        } else if (lane->tick % 8 == 0 && *lane->at == (uint8_t)steady) {
            lane->tick += 8;
            lane->at++;
        } else {
            lane->at += ++lane->tick % 8 == 0;
        }
    }
    if (lane->tick >= self->sample_count) {
        lane->tick = self->sample_count;
        lane->done = true;
        return true;
    }
    if (lane->at == lane->end && !lcdemu_lane_fill(lane, &reader->error)) {
        return false;
    }
    lane->level = level_at(lane);
    return true;
}

static bool start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count)
{
    return lcdemu_lanes_start(reader, routes, count, begin, advance);
}

const lcdemu_format lcdemu_format_dsview = {
    .name = "DSView capture",
    .state_size = sizeof(capture),
    .recognises = recognises,
    .open = open_capture,
    .start = start,
    .read = lcdemu_lanes_read,
    .close = lcdemu_lanes_close,
};
