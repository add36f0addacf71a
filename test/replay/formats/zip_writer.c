#include "test/replay/formats/zip_writer.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    ZIP_VERSION = 20,
    DEFAULT_MEMORY_LEVEL = 8
};

typedef struct member {
    uint32_t crc;
    size_t packed_size;
    size_t size;
    const char *name;
} member;

static void require(bool condition)
{
    if (!condition) {
        perror("writing a ZIP archive");
        abort();
    }
}

void put_little_endian(FILE *file, uint64_t value, int size)
{
    for (int i = 0; i < size; i++) {
        fputc((uint8_t)(value >> 8 * i), file);
    }
}

void zip_writer_open(zip_writer *zip, const char *path, bool deflates)
{
    *zip = (zip_writer){.file = fopen(path, "wb"), .deflates = deflates};
    zip->directory = open_memstream(&zip->directory_bytes, &zip->directory_size);
    require(zip->file != NULL && zip->directory != NULL);
}

/* With zlib at its default level, as sigrok does. */
static uint8_t *pack(const void *bytes, member *entry)
{
    z_stream stream = {.next_in = (Bytef *)bytes, .avail_in = (uInt)entry->size};
    require(deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, -MAX_WBITS,
                         DEFAULT_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK);
    stream.avail_out = (uInt)deflateBound(&stream, entry->size);
    uint8_t *packed = stream.next_out = malloc(stream.avail_out);
    require(packed != NULL && deflate(&stream, Z_FINISH) == Z_STREAM_END);
    entry->packed_size = stream.total_out;
    deflateEnd(&stream);
    return packed;
}

/* The fields that a member's own header and the directory have in common. */
static void put_description(FILE *file, const zip_writer *zip, const member *entry)
{
    put_little_endian(file, ZIP_VERSION, 2);
    put_little_endian(file, 0, 2); /* flags */
    put_little_endian(file, zip->deflates ? Z_DEFLATED : 0, 2);
    put_little_endian(file, 0, 4); /* date */
    put_little_endian(file, entry->crc, 4);
    put_little_endian(file, entry->packed_size, 4);
    put_little_endian(file, zip->false_size != 0 ? zip->false_size : entry->size, 4);
    put_little_endian(file, strlen(entry->name), 2);
    put_little_endian(file, 0, 2); /* extra fields */
}

void zip_writer_add(zip_writer *zip, const char *name, const void *bytes, size_t size)
{
    member entry = {(uint32_t)crc32(0, bytes, (uInt)size), size, size, name};
    uint8_t *packed = zip->deflates ? pack(bytes, &entry) : NULL;

    fputs("PK\1\2", zip->directory);
    put_little_endian(zip->directory, ZIP_VERSION, 2);
    put_description(zip->directory, zip, &entry);
    put_little_endian(zip->directory, 0, 6); /* comment, disk, internal attributes */
    put_little_endian(zip->directory, 0, 4); /* external attributes */
    put_little_endian(zip->directory, (uint64_t)ftell(zip->file), 4);
    fputs(name, zip->directory);

    fputs("PK\3\4", zip->file);
    put_description(zip->file, zip, &entry);
    fputs(name, zip->file);
    fwrite(packed != NULL ? packed : bytes, 1, entry.packed_size, zip->file);
    free(packed);
    zip->count++;
    zip->false_size = 0;
}

void zip_writer_add_text(zip_writer *zip, const char *name, const char *text)
{
    zip_writer_add(zip, name, text, strlen(text));
}

void zip_writer_close(zip_writer *zip)
{
    long offset = ftell(zip->file);
    require(fclose(zip->directory) == 0);
    fwrite(zip->directory_bytes, 1, zip->directory_size, zip->file);
    free(zip->directory_bytes);
    fputs("PK\5\6", zip->file);
    put_little_endian(zip->file, 0, 4); /* disks */
    put_little_endian(zip->file, zip->count, 2);
    put_little_endian(zip->file, zip->count, 2);
    put_little_endian(zip->file, zip->directory_size, 4);
    put_little_endian(zip->file, (uint64_t)offset, 4);
    put_little_endian(zip->file, 0, 2); /* comment */
    require(fclose(zip->file) == 0);
}
