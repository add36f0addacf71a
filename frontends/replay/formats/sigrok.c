/* sigrok sessions (.sr): a ZIP archive of raw samples, one bit a probe. */
#include "frontends/replay/formats/bytes.h"
#include "frontends/replay/formats/formats.h"
#include "frontends/replay/formats/ini.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    NEWEST_VERSION = 2,
    MAX_UNIT_BYTES = 8,
    WORD_BYTES = 8,
    STRIDE_BYTES = 128
};

typedef struct session {
    char capture_name[64];
    size_t unit_bytes;
    uint64_t probes[LCDEMU_MAX_PROBES]; /* by channel; probe 1 is bit 0 of a sample */

    lcdemu_members chunks;
    const uint8_t *at;
    const uint8_t *end;
    uint64_t end_offset;
    uint8_t split[MAX_UNIT_BYTES]; /* a sample that lies across two blocks */
    size_t split_count;

    uint64_t watched; /* the bits of a sample that are routed */
    uint64_t sample;  /* those bits, as last seen */
    uint64_t spread;  /* times a sample, a word full of it; 0 if there is no fast path */
    uint64_t levels_of_byte[MAX_UNIT_BYTES][256];
} session;

static bool recognises(const lcdemu_reader *reader)
{
    return reader->archive != NULL && lcdemu_archive_has(reader->archive, "metadata") &&
           lcdemu_archive_has(reader->archive, "version");
}

static bool check_version(lcdemu_reader *reader)
{
    char *text = lcdemu_archive_text(reader->archive, "version");
    if (text == NULL) {
        return false;
    }
    lcdemu_span word = lcdemu_span_trim(lcdemu_span_of(text));
    uint64_t version;
    bool known = (lcdemu_span_number(word, 10, &version) && version <= NEWEST_VERSION) ||
                 lcdemu_fail(&reader->error,
                             "sigrok session version %.*s is not supported. Export the capture "
                             "as VCD.",
                             LCDEMU_QUOTE(word));
    free(text);
    return known;
}

static bool read_metadata(lcdemu_reader *reader, const char *ini)
{
    session *self = reader->state;
    lcdemu_span name;
    uint64_t unit_bytes;
    if (!lcdemu_ini_find(ini, "capturefile", &name)) {
        return lcdemu_fail(&reader->error, "this sigrok session has no logic channels");
    }
    snprintf(self->capture_name, sizeof self->capture_name, "%.*s", LCDEMU_QUOTE(name));
    if (!lcdemu_ini_number(ini, "unitsize", &unit_bytes) || unit_bytes == 0) {
        return lcdemu_fail(&reader->error, "its metadata gives no valid unitsize");
    }
    if (unit_bytes > MAX_UNIT_BYTES) {
        return lcdemu_fail(&reader->error, "its unitsize, %" PRIu64 ", passes the limit of %d",
                           unit_bytes, MAX_UNIT_BYTES);
    }
    self->unit_bytes = (size_t)unit_bytes;
    /* A probe that is named, but beyond the sample, was not captured. */
    return lcdemu_ini_add_probes(reader, ini, 1, 8 * unit_bytes, self->probes) &&
           lcdemu_ini_set_rate(reader, ini);
}

static bool open_chunks(lcdemu_reader *reader)
{
    session *self = reader->state;
    if (lcdemu_archive_has(reader->archive, self->capture_name)) {
        return lcdemu_members_open_one(&self->chunks, reader->archive, self->capture_name);
    }
    char prefix[sizeof self->capture_name + 1];
    snprintf(prefix, sizeof prefix, "%s-", self->capture_name);
    return lcdemu_members_open_numbered(&self->chunks, reader->archive, prefix, 1);
}

static bool open_session(lcdemu_reader *reader)
{
    session *self = reader->state;
    char *ini = check_version(reader) ? lcdemu_archive_text(reader->archive, "metadata") : NULL;
    bool opened = ini != NULL && read_metadata(reader, ini) && open_chunks(reader);
    free(ini);
    if (opened && self->chunks.size < self->unit_bytes) {
        return lcdemu_fail(&reader->error, "this sigrok session has no samples");
    }
    return opened && lcdemu_reader_check_length(reader, self->chunks.size / self->unit_bytes);
}

static bool start(lcdemu_reader *reader, const lcdemu_route *routes, size_t count)
{
    session *self = reader->state;
    memset(self->levels_of_byte, 0, sizeof self->levels_of_byte);
    self->watched = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t bit = self->probes[routes[i].channel] - 1;
        self->watched |= UINT64_C(1) << bit;
        for (unsigned byte = 0; byte < 256; byte++) {
            self->levels_of_byte[bit / 8][byte] |= byte >> bit % 8 & 1 ? routes[i].bits : 0;
        }
    }
    self->at = self->end = NULL;
    self->end_offset = self->split_count = self->spread = 0;
    if (!open_chunks(reader)) {
        return false;
    }
    if (!reader->options.portable) {
        lcdemu_members_prefer_whole(&self->chunks);
        if (WORD_BYTES % self->unit_bytes == 0) {
            self->spread = UINT64_MAX / (UINT64_MAX >> 8 * (WORD_BYTES - self->unit_bytes));
        }
    }
    return true;
}

static void take_sample(lcdemu_reader *reader, const uint8_t *bytes, uint64_t end_offset)
{
    session *self = reader->state;
    uint64_t sample = 0;
    lcdemu_change change = {0};
    size_t size = 0;
    do {
        sample |= (uint64_t)bytes[size] << 8 * size;
        change.levels |= self->levels_of_byte[size][bytes[size]];
    } while (++size < self->unit_bytes);
    self->sample = sample & self->watched;
    if (lcdemu_batch_is_news(&reader->batch, change)) {
        change.time_ns = lcdemu_timebase_ns(&reader->timebase, end_offset / size - 1);
        lcdemu_batch_add(&reader->batch, change);
    }
}

static bool stride_differs(const uint8_t *at, uint64_t expected, uint64_t watched)
{
    uint64_t difference = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < STRIDE_BYTES; i += WORD_BYTES) {
        difference |= lcdemu_load_u64(at + i) ^ expected;
    }
    return (difference & watched) != 0;
}

/* The fast path: passes over samples that equal the last, but for a few at the block's end. */
static const uint8_t *skip_unchanged(const session *self)
{
    uint64_t expected = self->sample * self->spread;
    uint64_t watched = self->watched * self->spread;
    const uint8_t *at = self->at;
    while (self->end - at >= STRIDE_BYTES) {
        for (const uint8_t *stop = at + STRIDE_BYTES; at < stop; at += WORD_BYTES) {
            uint64_t difference = (lcdemu_load_u64(at) ^ expected) & watched;
            if (difference != 0) {
                return at + ((size_t)__builtin_ctzll(difference) / 8 & ~(self->unit_bytes - 1));
            }
        }
        while (self->end - at >= STRIDE_BYTES && !stride_differs(at, expected, watched)) {
            at += STRIDE_BYTES;
        }
    }
    return at;
}

static uint64_t offset(const session *self)
{
    return self->end_offset - (uint64_t)(self->end - self->at);
}

static void scan_block(lcdemu_reader *reader)
{
    session *self = reader->state;
    while (self->at < self->end && lcdemu_batch_has_room(&reader->batch)) {
        if (self->split_count > 0 || (size_t)(self->end - self->at) < self->unit_bytes) {
            self->split[self->split_count++] = *self->at++;
            if (self->split_count == self->unit_bytes) {
                self->split_count = 0;
                take_sample(reader, self->split, offset(self));
            }
            continue;
        }
        self->at += self->unit_bytes;
        take_sample(reader, self->at - self->unit_bytes, offset(self));
        if (self->spread != 0) {
            self->at = skip_unchanged(self);
        }
    }
}

static bool read_samples(lcdemu_reader *reader)
{
    session *self = reader->state;
    assert(self->unit_bytes > 0);
    if (self->at == self->end) {
        ptrdiff_t size = lcdemu_members_read(&self->chunks, &self->at);
        if (size < 0) {
            return false;
        }
        self->end = self->at + size;
        self->end_offset += (uint64_t)size;
        reader->ended = size == 0;
    }
    scan_block(reader);
    uint64_t bytes = offset(self);
    lcdemu_reader_report(reader, lcdemu_timebase_ns(&reader->timebase, bytes / self->unit_bytes),
                         bytes, (double)bytes / (double)self->chunks.size);
    return true;
}

static void close_session(lcdemu_reader *reader)
{
    session *self = reader->state;
    lcdemu_members_close(&self->chunks);
}

const lcdemu_format lcdemu_format_sigrok = {
    .name = "sigrok session",
    .state_size = sizeof(session),
    .recognises = recognises,
    .open = open_session,
    .start = start,
    .read = read_samples,
    .close = close_session,
};
