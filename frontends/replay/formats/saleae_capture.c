/* Saleae Logic 2 captures (.sal): a ZIP archive with the lengths of each channel's runs.
 * The format is not published, so whatever has not been seen in a real file is refused. */
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/saleae_header.h"

#include <cJSON.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define EXPORT_ADVICE "In Logic 2, choose File, Export Raw Data, as CSV or binary."

enum {
    KNOWN_VERSION = 2,
    FIRST_RUN_BITS = 6, /* in a run's first byte; the bit above them says that more follow */
    LATER_RUN_BITS = 7
};

typedef struct run_cursor {
    uint64_t chunks_left;
    uint64_t bytes_left; /* of this chunk */
    uint64_t chunk_end;
} run_cursor;

typedef struct capture {
    lcdemu_lanes lanes;
    run_cursor cursors[LCDEMU_MAX_PROBES];
    double rate_hz;
} capture;

static bool recognises(const lcdemu_reader *reader)
{
    return reader->archive != NULL && lcdemu_archive_has(reader->archive, "meta.json");
}

static bool fail_damaged(lcdemu_reader *reader, const lcdemu_lane *lane, const char *cause)
{
    return lcdemu_fail(&reader->error, "%s is damaged or of an unknown kind: %s. " EXPORT_ADVICE,
                       lane->label, cause);
}

static bool open_member(lcdemu_reader *reader, size_t channel)
{
    capture *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    lcdemu_saleae_header header;
    struct {
        uint8_t unknown;
        uint8_t rate_hz[8];
        uint8_t date[16];
        uint8_t trimmed[2];
        uint8_t chunk_count[8];
    } fields;
    lcdemu_lane_reset(lane);
    if (!lcdemu_members_open_one(&lane->members, reader->archive, lane->label) ||
        !lcdemu_saleae_take_header(lane, &header, &reader->error)) {
        return false;
    }
    if (header.version != KNOWN_VERSION || header.type != LCDEMU_SALEAE_CAPTURE_MEMBER) {
        return lcdemu_fail(&reader->error,
                           "Saleae .sal version %" PRIu32 " is not supported. " EXPORT_ADVICE,
                           header.version);
    }
    if (!lcdemu_lane_take(lane, &fields, sizeof fields, &reader->error)) {
        return false;
    }
    if (fields.trimmed[0] != 0 || fields.trimmed[1] != 0) {
        return lcdemu_fail(&reader->error,
                           "a trimmed Saleae .sal is not supported. " EXPORT_ADVICE);
    }
    double rate_hz = lcdemu_load_f64(fields.rate_hz);
    if (!lcdemu_is_rate(rate_hz) || (channel > 0 && rate_hz != self->rate_hz)) {
        return fail_damaged(reader, lane, "its sample rate is wrong");
    }
    self->rate_hz = rate_hz;
    self->cursors[channel] = (run_cursor){.chunks_left = lcdemu_load_u64(fields.chunk_count)};
    return true;
}

static const cJSON *member_of(const cJSON *object, const char *key)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

static const char *string_of(const cJSON *object, const char *key)
{
    const cJSON *value = member_of(object, key);
    return cJSON_IsString(value) ? value->valuestring : "";
}

static bool is_digital_channel(const cJSON *channel, int number)
{
    const cJSON *device_channel = member_of(channel, "deviceChannel");
    return strcmp(string_of(channel, "type"), "Digital") == 0 && cJSON_IsNumber(device_channel) &&
           device_channel->valueint == number;
}

static const char *name_of(const cJSON *meta, int number)
{
    const cJSON *rows = member_of(member_of(meta, "data"), "rowsSettings");
    const cJSON *row;
    cJSON_ArrayForEach(row, rows)
    {
        if (is_digital_channel(member_of(row, "channel"), number)) {
            return string_of(row, "name");
        }
    }
    return "";
}

static bool is_listed(const cJSON *meta, int number)
{
    const cJSON *files = member_of(meta, "binData");
    const cJSON *file;
    cJSON_ArrayForEach(file, files)
    {
        if (is_digital_channel(file, number)) {
            return true;
        }
    }
    return false;
}

static bool add_channels(lcdemu_reader *reader, const cJSON *meta)
{
    capture *self = reader->state;
    for (int number = 0; number < LCDEMU_MAX_PROBES; number++) {
        size_t channel = reader->signals.count;
        lcdemu_lane *lane = &self->lanes.items[channel];
        snprintf(lane->label, sizeof lane->label, "digital-%d.bin", number);
        if ((lcdemu_archive_has(reader->archive, lane->label) || is_listed(meta, number)) &&
            !(lcdemu_reader_add_probe(reader, lcdemu_span_of(name_of(meta, number)),
                                      (uint64_t)number) &&
              open_member(reader, channel))) {
            return false;
        }
    }
    lcdemu_reader_set_rate(reader, self->rate_hz);
    return true;
}

static bool open_capture(lcdemu_reader *reader)
{
    char *text = lcdemu_archive_text(reader->archive, "meta.json");
    if (text == NULL) {
        return false;
    }
    cJSON *meta = cJSON_Parse(text);
    free(text);
    bool opened = meta != NULL ? add_channels(reader, meta)
                               : lcdemu_fail(&reader->error,
                                             "its meta.json is not JSON, or its nesting passes "
                                             "the limit of %d levels",
                                             CJSON_NESTING_LIMIT);
    cJSON_Delete(meta);
    return opened;
}

static bool begin_chunk(lcdemu_reader *reader, lcdemu_lane *lane, run_cursor *cursor, bool is_first)
{
    struct {
        uint8_t first[8];
        uint8_t end[8];
        uint8_t level[2];
        uint8_t size[8];
    } fields;
    if (cursor->chunks_left == 0) {
        lane->done = true;
        return true;
    }
    if (!lcdemu_lane_take(lane, &fields, sizeof fields, &reader->error)) {
        return false;
    }
    uint64_t first = lcdemu_load_u64(fields.first);
    cursor->chunks_left--;
    cursor->chunk_end = lcdemu_load_u64(fields.end);
    cursor->bytes_left = lcdemu_load_u64(fields.size);
    if ((!is_first && first != lane->tick) || first > cursor->chunk_end) {
        return fail_damaged(reader, lane, "its chunks do not follow each other");
    }
    lane->tick = first;
    lane->level = fields.level[0] != 0 ? '1' : '0';
    return lcdemu_reader_check_length(reader, cursor->chunk_end);
}

static bool begin(lcdemu_reader *reader, size_t channel)
{
    capture *self = reader->state;
    return open_member(reader, channel) &&
           begin_chunk(reader, &self->lanes.items[channel], &self->cursors[channel], true);
}

static bool fail_sum(lcdemu_reader *reader, const lcdemu_lane *lane)
{
    return fail_damaged(reader, lane, "its runs do not add up to their chunk");
}

/* A run is stored as its length less one, high bits first. */
static bool take_run(lcdemu_reader *reader, lcdemu_lane *lane, run_cursor *cursor)
{
    uint64_t value = 0;
    bool more = true;
    for (unsigned bits = FIRST_RUN_BITS; more; bits = LATER_RUN_BITS) {
        uint8_t byte;
        if (cursor->bytes_left-- == 0 || value > UINT64_MAX >> bits) {
            return fail_sum(reader, lane);
        }
        if (!lcdemu_lane_take(lane, &byte, 1, &reader->error)) {
            return false;
        }
        if (byte >> bits > 1) {
            return fail_damaged(reader, lane, "a run has an unknown form");
        }
        value = value << bits | (byte & ((1U << bits) - 1));
        more = byte >> bits != 0;
    }
    if (value >= cursor->chunk_end - lane->tick) {
        return fail_sum(reader, lane);
    }
    lane->tick += value + 1;
    return true;
}

static bool advance(lcdemu_reader *reader, size_t channel)
{
    capture *self = reader->state;
    lcdemu_lane *lane = &self->lanes.items[channel];
    run_cursor *cursor = &self->cursors[channel];
    if (cursor->bytes_left > 0 && !take_run(reader, lane, cursor)) {
        return false;
    }
    if (cursor->bytes_left > 0) {
        lcdemu_lane_flip(lane);
        return true;
    }
    return lane->tick == cursor->chunk_end ? begin_chunk(reader, lane, cursor, false)
                                           : fail_sum(reader, lane);
}

static bool start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count)
{
    return lcdemu_lanes_start(reader, routes, count, begin, advance);
}

const lcdemu_format lcdemu_format_saleae_capture = {
    .name = "Saleae capture",
    .state_size = sizeof(capture),
    .recognises = recognises,
    .open = open_capture,
    .start = start,
    .read = lcdemu_lanes_read,
    .close = lcdemu_lanes_close,
};
