#include "frontends/replay/formats/input.h"

#include "frontends/replay/formats/source.h"
#include "frontends/replay/formats/storage.h"
#include "frontends/replay/formats/trace_limits.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum {
    PACKED_BYTES = 32 << 10,
    GZIP_WINDOW_BITS = MAX_WBITS + 16 /* how zlib is asked for gzip's wrapper */
};

static const uint8_t GZIP_MAGIC[] = {0x1f, 0x8b};

struct lcdemu_input {
    lcdemu_source source;
    lcdemu_error *error;
    bool gzipped;
    bool between_members; /* a gzip file may be several, joined */
    uint64_t unpacked_bytes;
    z_stream stream;
    uint8_t packed[PACKED_BYTES];
};

static bool detect_gzip(lcdemu_input *input)
{
    uint8_t magic[sizeof GZIP_MAGIC] = {0};
    for (size_t i = 0; i < sizeof magic; i++) {
        if (lcdemu_source_read(&input->source, &magic[i], 1, input->error) < 0) {
            return false;
        }
    }
    if (memcmp(magic, GZIP_MAGIC, sizeof magic) == 0) {
        if (inflateInit2(&input->stream, GZIP_WINDOW_BITS) != Z_OK) {
            return lcdemu_out_of_memory(input->error);
        }
        input->gzipped = true;
    }
    return lcdemu_input_rewind(input);
}

lcdemu_input *lcdemu_input_open(const char *path, lcdemu_error *error)
{
    lcdemu_input *input = calloc(1, sizeof *input);
    if (input == NULL) {
        lcdemu_out_of_memory(error);
        return NULL;
    }
    input->error = error;
    if (!lcdemu_source_open(&input->source, path, error)) {
        free(input);
        return NULL;
    }
    if (!detect_gzip(input)) {
        lcdemu_input_close(input);
        return NULL;
    }
    return input;
}

void lcdemu_input_close(lcdemu_input *input)
{
    if (input != NULL) {
        if (input->gzipped) {
            inflateEnd(&input->stream);
        }
        lcdemu_source_close(&input->source);
        free(input);
    }
}

/* Unpacks what there is, which may give nothing yet. */
static bool inflate_some(lcdemu_input *input)
{
    z_stream *stream = &input->stream;
    while (input->between_members && stream->avail_in > 0 && *stream->next_in == 0) {
        stream->next_in++; /* padding, as tar and tapes leave it */
        stream->avail_in--;
    }
    if (input->between_members && stream->avail_in == 0) {
        return true;
    }
    int status = inflate(stream, Z_SYNC_FLUSH);
    input->between_members = status == Z_STREAM_END;
    if (status == Z_STREAM_END) {
        status = inflateReset(stream);
    }
    return status == Z_OK || status == Z_BUF_ERROR ||
           lcdemu_fail(input->error, "its gzip data is damaged (%s)",
                       stream->msg != NULL ? stream->msg : zError(status));
}

static bool check_ratio(lcdemu_input *input)
{
    return input->unpacked_bytes <= LCDEMU_GZIP_ALLOWANCE_BYTES ||
           input->unpacked_bytes / LCDEMU_MAX_GZIP_RATIO <= input->source.position ||
           lcdemu_fail(input->error,
                       "its unpacked size passes the limit of %d times its packed size. If it is a "
                       "real trace, unpack it with gunzip first.",
                       LCDEMU_MAX_GZIP_RATIO);
}

static ptrdiff_t read_gzip(lcdemu_input *input, void *bytes, uInt size)
{
    z_stream *stream = &input->stream;
    stream->next_out = bytes;
    stream->avail_out = size;
    while (inflate_some(input)) {
        if (stream->avail_out < size) {
            input->unpacked_bytes += size - stream->avail_out;
            return check_ratio(input) ? (ptrdiff_t)(size - stream->avail_out) : -1;
        }
        if (stream->avail_in > 0) {
            continue;
        }
        ptrdiff_t count =
            lcdemu_source_read(&input->source, input->packed, PACKED_BYTES, input->error);
        if (count == 0 && !input->between_members) {
            lcdemu_fail(input->error, "its gzip data is cut short");
            break;
        }
        if (count <= 0) {
            return count;
        }
        stream->next_in = input->packed;
        stream->avail_in = (uInt)count;
    }
    return -1;
}

ptrdiff_t lcdemu_input_read(lcdemu_input *input, void *bytes, size_t size)
{
    return input->gzipped ? read_gzip(input, bytes, (uInt)size)
                          : lcdemu_source_read(&input->source, bytes, size, input->error);
}

bool lcdemu_input_rewind(lcdemu_input *input)
{
    if (input->gzipped) {
        inflateReset(&input->stream);
        input->stream.avail_in = 0;
        input->unpacked_bytes = 0;
        input->between_members = false;
    }
    return lcdemu_source_rewind(&input->source, input->error);
}

void lcdemu_input_last_pass(lcdemu_input *input)
{
    input->source.last_pass = true;
}

bool lcdemu_input_paused(const lcdemu_input *input)
{
    return !input->gzipped && lcdemu_source_paused(&input->source);
}

double lcdemu_input_fraction(const lcdemu_input *input)
{
    const lcdemu_source *source = &input->source;
    if (source->pipe >= 0) {
        return -1;
    }
    return source->position < source->size ? (double)source->position / (double)source->size : 1;
}

uint64_t lcdemu_input_packed_size(const lcdemu_input *input)
{
    return input->source.size;
}

/* Reads to the end, which also completes a pipe's own spool. `copy` may be -1. */
static bool drain(lcdemu_input *input, int copy)
{
    uint8_t bytes[PACKED_BYTES];
    ptrdiff_t count = lcdemu_input_rewind(input) ? 1 : -1;
    while (count > 0) {
        count = lcdemu_input_read(input, bytes, sizeof bytes);
        if (count > 0 && copy >= 0 &&
            !lcdemu_spool_append(copy, bytes, (size_t)count, input->error)) {
            return false;
        }
    }
    return count == 0;
}

int lcdemu_input_as_file(lcdemu_input *input)
{
    if (input->gzipped) {
        int copy = lcdemu_spool_create(input->error);
        if (copy >= 0 && !drain(input, copy)) {
            close(copy);
            return -1;
        }
        return copy;
    }
    if (input->source.pipe >= 0 && !drain(input, -1)) {
        return -1;
    }
    int file = dup(input->source.file);
    if (file < 0) {
        lcdemu_fail(input->error, "%s", strerror(errno));
    }
    return file;
}
