/* Saleae Logic 2's binary export: a folder with a file of edge times for each channel. */
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/saleae_header.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum {
    CHUNKED_VERSION = 1 /* version 0 is one chunk, with no sample rate */
};

typedef struct edge_cursor {
    bool chunked;
    bool in_gap; /* the lane's event is the end of a chunk */
    uint64_t chunks_left;
    uint64_t edges_left;
    double begin_s; /* of this chunk */
    double end_s;
    char first_level;
} edge_cursor;

typedef struct binary_export {
    lcdemu_lanes lanes;
    edge_cursor cursors[LCDEMU_MAX_PROBES];
    double origin_s;
    double rate_hz;
} binary_export;

static bool find_file(const char *folder, unsigned number, char path[PATH_MAX])
{
    static const char *const EXTENSIONS[] = {"bin", "bin.gz"};
    for (size_t i = 0; i < sizeof EXTENSIONS / sizeof EXTENSIONS[0]; i++) {
        snprintf(path, PATH_MAX, "%s/digital_%u.%s", folder, number, EXTENSIONS[i]);
        if (access(path, F_OK) == 0) {
            return true;
        }
    }
    return false;
}

static bool recognises(const lcdemu_reader *reader)
{
    char path[PATH_MAX];
    for (unsigned number = 0; reader->input == NULL && number < LCDEMU_MAX_PROBES; number++) {
        if (find_file(reader->info.name, number, path)) {
            return true;
        }
    }
    return lcdemu_span_starts(reader->head, LCDEMU_SALEAE_MAGIC);
}

static bool take_u64(lcdemu_reader *reader, lcdemu_lane *lane, uint64_t *value)
{
    uint8_t field[8] = {0};
    bool taken = lcdemu_lane_take(lane, field, sizeof field, &reader->error);
    *value = lcdemu_load_u64(field);
    return taken;
}

static bool take_f64(lcdemu_reader *reader, lcdemu_lane *lane, double *value)
{
    uint8_t field[8] = {0};
    bool taken = lcdemu_lane_take(lane, field, sizeof field, &reader->error);
    *value = lcdemu_load_f64(field);
    return taken;
}

static bool take_chunk_header(lcdemu_reader *reader, size_t channel)
{
    binary_export *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    edge_cursor *cursor = &self->cursors[channel];
    uint8_t level[4];
    cursor->chunks_left--;
    if (!lcdemu_lane_take(lane, level, sizeof level, &reader->error)) {
        return false;
    }
    cursor->first_level = lcdemu_load_u32(level) != 0 ? '1' : '0';
    return (!cursor->chunked || take_f64(reader, lane, &self->rate_hz)) &&
           take_f64(reader, lane, &cursor->begin_s) && take_f64(reader, lane, &cursor->end_s) &&
           take_u64(reader, lane, &cursor->edges_left);
}

static bool check_kind(lcdemu_reader *reader, const lcdemu_lane *lane, lcdemu_saleae_header header)
{
    if (header.type == LCDEMU_SALEAE_ANALOG_EXPORT) {
        return lcdemu_fail(&reader->error,
                           "%s is a Saleae analog export. Export the digital "
                           "channels, and name their folder.",
                           lane->label);
    }
    if (header.type == LCDEMU_SALEAE_CAPTURE_MEMBER) {
        return lcdemu_fail(&reader->error, "%s is a member of a Saleae .sal. Name the .sal itself.",
                           lane->label);
    }
    return (header.type == LCDEMU_SALEAE_DIGITAL_EXPORT && header.version <= CHUNKED_VERSION) ||
           lcdemu_fail(&reader->error,
                       "Saleae binary export version %" PRIu32 ", type %" PRIu32
                       ", is not supported. Export the capture as CSV.",
                       header.version, header.type);
}

/* Reads up to the first edge. */
static bool rewind_lane(lcdemu_reader *reader, size_t channel)
{
    binary_export *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    edge_cursor *cursor = &self->cursors[channel];
    lcdemu_saleae_header header;
    lcdemu_lane_reset(lane);
    if (!lcdemu_input_rewind(lane->input) ||
        !lcdemu_saleae_take_header(lane, &header, &reader->error) ||
        !check_kind(reader, lane, header)) {
        return false;
    }
    *cursor = (edge_cursor){.chunked = header.version == CHUNKED_VERSION, .chunks_left = 1};
    if (cursor->chunked && !take_u64(reader, lane, &cursor->chunks_left)) {
        return false;
    }
    lane->done = cursor->chunks_left == 0;
    return lane->done || take_chunk_header(reader, channel);
}

/* The file holds no name, but its own tells the channel's number. */
static bool add_file(lcdemu_reader *reader, const char *path)
{
    binary_export *self = reader->state;
    size_t channel = reader->signals.count;
    lcdemu_lane *lane = &self->lanes.items[channel];
    const char *slash = strrchr(path, '/');
    lcdemu_span name = lcdemu_span_of(slash != NULL ? slash + 1 : path);
    snprintf(lane->label, sizeof lane->label, "%s", reader->input != NULL ? "it" : name.text);
    uint64_t number = 0;
    if (lcdemu_span_take(&name, "digital_")) {
        lcdemu_span_number(lcdemu_span_split(&name, '.'), 10, &number);
    }
    if (!lcdemu_reader_add_probe(reader, lcdemu_span_of(""), number)) {
        return false;
    }
    lane->input = reader->input != NULL ? reader->input : lcdemu_input_open(path, &reader->error);
    if (lane->input == NULL) {
        return lcdemu_fail(&reader->error, "%s: %s", lane->label, reader->error.message);
    }
    if (!rewind_lane(reader, channel)) {
        return false;
    }
    self->origin_s = fmin(self->origin_s, self->cursors[channel].begin_s);
    return true;
}

static bool to_ns(lcdemu_reader *reader, const char *label, double time_s, uint64_t *time_ns)
{
    double scale = reader->options.time_scale > 0 ? reader->options.time_scale : 1;
    double exact_ns = fmax(time_s * LCDEMU_NS_PER_S * scale, 0);
    if (isnan(time_s) || exact_ns > (double)reader->timebase.last_tick) {
        return lcdemu_fail(&reader->error, "%s has a time, %g s, that " LCDEMU_TIME_OVERFLOWS,
                           label, time_s);
    }
    *time_ns = (uint64_t)llround(exact_ns);
    return true;
}

static bool open_export(lcdemu_reader *reader)
{
    binary_export *self = reader->state;
    char path[PATH_MAX];
    if (reader->input != NULL && !add_file(reader, reader->info.name)) {
        return false;
    }
    for (unsigned number = 0; reader->input == NULL && number < LCDEMU_MAX_PROBES; number++) {
        if (find_file(reader->info.name, number, path) && !add_file(reader, path)) {
            return false;
        }
    }
    if (lcdemu_is_rate(self->rate_hz)) {
        lcdemu_reader_set_rate(reader, self->rate_hz);
    }
    reader->timebase = lcdemu_timebase_make(1, 1, 1); /* to_ns does the scaling */
    uint64_t before_zero_ns = 0;
    if (!to_ns(reader, "it", -self->origin_s, &before_zero_ns)) {
        return false;
    }
    reader->info.origin_ns = -(int64_t)before_zero_ns;
    return true;
}

static bool move_to(lcdemu_reader *reader, lcdemu_lane *lane, double time_s)
{
    const binary_export *self = reader->state;
    uint64_t tick = 0;
    if (!to_ns(reader, lane->label, time_s - self->origin_s, &tick)) {
        return false;
    }
    if (tick < lane->tick) {
        return lcdemu_fail(&reader->error, "%s has time that runs backwards, to %.9f s",
                           lane->label, time_s);
    }
    lane->tick = tick;
    return true;
}

static bool enter_chunk(lcdemu_reader *reader, size_t channel)
{
    binary_export *self = reader->state;
    self->cursors[channel].in_gap = false;
    self->lanes.items[channel].level = self->cursors[channel].first_level;
    return move_to(reader, &self->lanes.items[channel], self->cursors[channel].begin_s);
}

static bool begin(lcdemu_reader *reader, size_t channel)
{
    return rewind_lane(reader, channel) && enter_chunk(reader, channel);
}

static bool leave_chunk(lcdemu_reader *reader, size_t channel)
{
    binary_export *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    edge_cursor *cursor = &self->cursors[channel];
    double end_s = cursor->end_s;
    if (cursor->chunks_left == 0) {
        lane->done = true;
        return move_to(reader, lane, end_s);
    }
    if (!take_chunk_header(reader, channel)) {
        return false;
    }
    if (cursor->begin_s <= end_s) {
        return enter_chunk(reader, channel);
    }
    cursor->in_gap = true;
    lane->level = 'x';
    return move_to(reader, lane, end_s);
}

static bool advance(lcdemu_reader *reader, size_t channel)
{
    binary_export *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    edge_cursor *cursor = &self->cursors[channel];
    if (cursor->in_gap) {
        return enter_chunk(reader, channel);
    }
    if (cursor->edges_left == 0) {
        return leave_chunk(reader, channel);
    }
    double time_s;
    cursor->edges_left--;
    lcdemu_lane_flip(lane);
    if (!take_f64(reader, lane, &time_s)) {
        return false;
    }
    cursor->end_s = fmax(cursor->end_s, time_s);
    return move_to(reader, lane, time_s);
}

static bool start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count)
{
    return lcdemu_lanes_start(reader, routes, count, begin, advance);
}

const lcdemu_format lcdemu_format_saleae_export = {
    .name = "Saleae binary export",
    .state_size = sizeof(binary_export),
    .recognises = recognises,
    .open = open_export,
    .start = start,
    .read = lcdemu_lanes_read,
    .close = lcdemu_lanes_close,
};
